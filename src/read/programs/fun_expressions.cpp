#include "descent/src/read/programs/fun_expressions.hpp"

#include "descent/src/read/programs/fun_patterns.hpp"
#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::FunParser;

using Kind = Expression::Kind;

std::optional<Primitive> primitive_of(std::size_t token) {
  switch (token) {
    case Tree::PLUS: return Primitive::add;
    case Tree::MINUS: return Primitive::subtract;
    case Tree::TIMES: return Primitive::multiply;
    case Tree::DIVIDE: return Primitive::divide;
    case Tree::MODULO: return Primitive::modulo;
    case Tree::EQUAL: return Primitive::equal;
    case Tree::UNEQUAL: return Primitive::unequal;
    case Tree::LESS: return Primitive::less;
    case Tree::AT_MOST: return Primitive::at_most;
    case Tree::GREATER: return Primitive::greater;
    case Tree::AT_LEAST: return Primitive::at_least;
    default: return std::nullopt;
  }
}

bool is_comparison(Tree::ExpressionContext* expression) {
  const auto* const binary = as<Tree::BinaryContext>(expression);
  return binary != nullptr && primitive_of(binary->op->getType()) >= Primitive::equal;
}

/// Turns parse trees into the program model.
class ExpressionBuilder {
 public:
  explicit ExpressionBuilder(FunContext& context)
      : context_(context),
        source_(context.source),
        program_(context.program),
        budget_(context.budget),
        names_(context.names) {}

  Index build(Tree::ExpressionContext* tree) { return expression(tree); }

 private:
  Index construct(Index constructor, std::vector<Index> fields, Span span) {
    return program_.add(Expression{Kind::construct, constructor, std::move(fields), span});
  }
  Index boolean(bool value, Span span) { return construct(value ? true_constructor : false_constructor, {}, span); }
  Index conditional(Index condition, Index then, Index otherwise, Span span) {
    return program_.add(Expression{Kind::conditional, 0, {condition, then, otherwise}, span});
  }

  std::vector<Index> expressions(const std::vector<Tree::ExpressionContext*>& trees) {
    std::vector<Index> built;
    built.reserve(trees.size());
    for (Tree::ExpressionContext* tree : trees) built.push_back(expression(tree));
    return built;
  }

  std::vector<Index> arguments(Tree::ArgumentsContext* tree) {
    if (tree == nullptr) return {};
    if (tree->FOR() != nullptr)
      throw source_.error(span_of(tree->FOR()), "only 'sum', 'count' and 'any' in a hint take 'for'",
                          "write 'map(\\x -> ..., xs)'");
    return expressions(tree->expression());
  }

  Index application(FunNames::Use use, Span name, Tree::ArgumentsContext* tree, Span span) {
    const Index node =
        program_.add(Expression{use == FunNames::Use::call ? Kind::call : Kind::construct, 0, arguments(tree), span});
    names_.use(use, name, node);
    return node;
  }

  /// A call of a function of the prelude, whatever the file defines.
  Index notation(std::string function, Span place, std::vector<Index> operands, Span span) {
    const Index node = program_.add(Expression{Kind::call, 0, std::move(operands), span});
    names_.use(FunNames::Use::notation, place, node, std::move(function));
    return node;
  }

  void require_hint(Span span, const std::string& message, const std::string& otherwise) const {
    if (!names_.is_in_hint) throw source_.error(span, message, otherwise);
  }

  Index call(Tree::ApplicationContext* tree, Span span) {
    const Span name = span_of(tree->start);
    const std::string word(source_.text(name));
    Tree::ArgumentsContext* const inside = tree->arguments();
    if (inside->FOR() == nullptr || !names_.is_in_hint || (word != "sum" && word != "count" && word != "any"))
      return application(FunNames::Use::call, name, inside, span);
    const Index container = expression(inside->expression(1));
    const Index depth = names_.scope_depth();
    FunctionValue weight{{program_.add(Pattern{Pattern::Kind::bind, names_.bind(span_of(inside->name()), depth)})}};
    weight.body = expression(inside->expression(0));
    names_.leave_scope(depth);
    const Index function = context_.values.add(std::move(weight), span_of(inside->expression(0)), program_);
    return notation(word + "_of_items", name, {function, container}, span);
  }

  Index expression(Tree::ExpressionContext* tree) {
    const Span span = span_of(tree);
    context_.count_part(span);
    if (as<Tree::MentionContext>(tree) != nullptr) return names_.variable(span);
    if (auto* const node = as<Tree::ApplicationContext>(tree)) return application(node, span);
    if (auto* const node = as<Tree::BinaryContext>(tree)) return binary(node, span);
    if (as<Tree::IntegerLiteralContext>(tree) != nullptr)
      return program_.add(Expression{Kind::integer, context_.literal(span, false), {}, span});
    if (auto* const node = as<Tree::ConditionalContext>(tree))
      return program_.add(Expression{Kind::conditional, 0, expressions(node->expression()), span});
    if (as<Tree::ConstructionContext>(tree) != nullptr)
      return application(FunNames::Use::bare_constructor, span, nullptr, span);
    if (auto* const node = as<Tree::ListLiteralContext>(tree)) return list(expressions(node->expression()), span);
    if (auto* const node = as<Tree::MatchContext>(tree)) return match(node, span);
    if (auto* const node = as<Tree::BracketsContext>(tree)) {
      std::vector<Index> items = expressions(node->expression());
      if (items.size() == 1) return items.front();
      const Index constructor = names_.tuple(items.size(), span);
      return construct(constructor, std::move(items), span);
    }
    if (auto* const node = as<Tree::LetContext>(tree)) {
      const Index value = expression(node->expression(0));
      return program_.add(Expression{.kind = Kind::match,
                                     .operands = {value},
                                     .span = span,
                                     .arms = arms(node->pattern(), nullptr, node->expression(1))});
    }
    if (auto* const node = as<Tree::NegationContext>(tree))
      return program_.add(Expression{Kind::primitive, 0, {expression(node->expression())}, span, Primitive::negate});
    if (auto* const node = as<Tree::NotContext>(tree)) {
      const Index operand = expression(node->expression());
      return conditional(operand, boolean(false, span), boolean(true, span), span);
    }
    return rarer_expression(tree, span);
  }

  Index rarer_expression(Tree::ExpressionContext* tree, Span span) {
    if (auto* const node = as<Tree::LambdaContext>(tree)) return lambda(node, span);
    if (auto* const node = as<Tree::LocalContext>(tree)) return local_function(node, span);
    if (auto* const node = as<Tree::SelectionContext>(tree)) {
      const Span field = span_of(node->FIELD());
      require_hint(field, "only a hint can select a field",
                   "take the value apart with a pattern: 'let (a, b) = ... in'");
      return notation(std::string(source_.text(field)), field, {expression(node->expression())}, span);
    }
    if (auto* const node = as<Tree::TestContext>(tree)) return test(node, span);
    if (as<Tree::BooleanLiteralContext>(tree) != nullptr) return boolean(source_.text(span) == "true", span);
    std::vector<Index> items = context_.code_points(span);
    for (Index& item : items) item = program_.add(Expression{Kind::integer, item, {}, span});
    return as<Tree::CharacterLiteralContext>(tree) != nullptr ? items.front() : list(items, span);
  }

  Index application(Tree::ApplicationContext* tree, Span span) {
    if (as<Tree::MentionContext>(tree->expression()) != nullptr) return call(tree, span);
    if (as<Tree::ConstructionContext>(tree->expression()) != nullptr)
      return application(FunNames::Use::construction, span_of(tree->start), tree->arguments(), span);
    std::vector<Index> operands{expression(tree->expression())};
    const Expression& callee = program_.expressions[operands.front()];
    if (callee.kind == Kind::integer || callee.kind == Kind::primitive)
      source_.warn(span, "this calls what is no function; to multiply, write '*'");
    for (const Index argument : arguments(tree->arguments())) operands.push_back(argument);
    context_.values.are_used = true;
    return program_.add(Expression{Kind::call, no_index, std::move(operands), span});
  }

  Index shape(Tree::ShapeContext* tree) {
    const std::string_view first = source_.text(span_of(tree->start));
    Pattern pattern{Pattern::Kind::constructor, first == "[" ? nil_constructor : cons_constructor};
    for (antlr4::tree::ParseTree* child : tree->children) {
      if (child->getText() == "_") pattern.parts.push_back(program_.add(Pattern{}));
    }
    if (first == "true" || first == "false") pattern.index = first == "true" ? true_constructor : false_constructor;
    if (first == "(") pattern.index = names_.tuple(pattern.parts.size(), span_of(tree));
    const Index built = program_.add(std::move(pattern));
    if (tree->UPPER() != nullptr) names_.use(FunNames::Use::pattern, span_of(tree->UPPER()), built);
    return built;
  }

  Index test(Tree::TestContext* tree, Span span) {
    require_hint(span_of(tree->IS()), "only a hint can test with 'is'", "write '==', or a 'match'");
    const bool wanted = tree->negated == nullptr;
    Expression node{Kind::match, 0, {expression(tree->expression())}, span};
    node.arms.push_back({shape(tree->shape()), no_index, boolean(wanted, span)});
    node.arms.push_back({program_.add(Pattern{}), no_index, boolean(!wanted, span)});
    return program_.add(std::move(node));
  }

  Index lambda(Tree::LambdaContext* tree, Span span) {
    if (tree->pattern() == nullptr) return context_.values.add({{}, expression(tree->expression())}, span, program_);
    const std::vector<Tree::PatternContext*> items = items_of_tuple(tree->pattern());
    FunctionValue value;
    if (!has_alternatives(tree->pattern())) {
      const Arm only = arms(tree->pattern(), nullptr, tree->expression()).front();
      value = {{only.pattern}, only.body};
    } else {
      const Index depth = names_.scope_depth();
      std::vector<Index> arguments;
      for (std::size_t p = 0; p < std::max<std::size_t>(items.size(), 1); ++p) {
        arguments.push_back(names_.bind_word({}));
        value.parameters.push_back(program_.add(Pattern{Pattern::Kind::bind, arguments.back()}));
      }
      if (!items.empty())
        value.parameters = {
            program_.add(Pattern{Pattern::Kind::constructor, names_.tuple(items.size(), span), value.parameters})};
      value.body = match_slots(arguments, arms(tree->pattern(), nullptr, tree->expression()), span, context_);
      names_.leave_scope(depth);
    }
    if (!items.empty()) {
      value.tuple = value.parameters.front();
      value.parameters = program_.patterns[value.tuple].parts;
    }
    return context_.values.add(std::move(value), span, program_);
  }

  Index local_function(Tree::LocalContext* tree, Span span) {
    const Index depth = names_.scope_depth();
    const std::vector<Tree::DefinitionContext*> definitions = tree->definition();
    std::vector<std::pair<Index, Index>> group;
    for (Tree::DefinitionContext* each : definitions)
      group.emplace_back(names_.bind_local_function(span_of(each->name()), depth), no_index);
    for (std::size_t d = 0; d < definitions.size(); ++d)
      group[d].second =
          context_.values.add(context_.local_function(definitions[d]), span_of(definitions[d]->name()), program_);
    Index rest = expression(tree->expression());
    names_.leave_scope(depth);
    for (auto member = group.rbegin(); member != group.rend(); ++member) {
      budget_.spend(group.size());
      context_.values.values.at(member->second).group = group;
      const Arm arm{program_.add(Pattern{Pattern::Kind::bind, member->first}), no_index, rest};
      rest = program_.add(Expression{.kind = Kind::match, .operands = {member->second}, .span = span, .arms = {arm}});
    }
    return rest;
  }

  Index list(const std::vector<Index>& items, Span span) {
    Index rest = construct(nil_constructor, {}, span);
    for (auto item = items.rbegin(); item != items.rend(); ++item)
      rest = construct(cons_constructor, {*item, rest}, span);
    return rest;
  }

  Index binary(Tree::BinaryContext* tree, Span span) {
    const std::vector<Tree::ExpressionContext*> sides = tree->expression();
    if (is_comparison(tree) && is_comparison(sides[0])) {
      throw source_.error(span_of(tree->op), "comparisons do not chain", "write 'a < b and b < c'");
    }
    std::vector<Index> operands = expressions(sides);
    const std::size_t token = tree->op->getType();
    if (const std::optional<Primitive> primitive = primitive_of(token))
      return program_.add(Expression{Kind::primitive, 0, std::move(operands), span, *primitive});
    if (token == Tree::CONS) return construct(cons_constructor, std::move(operands), span);
    if (token == Tree::APPEND) return notation("append", span_of(tree->op), std::move(operands), span);
    if (token == Tree::POWER) {
      require_hint(span_of(tree->op), "only a hint can use '^'", "there is no power operator: define a function");
      return notation("^", span_of(tree->op), std::move(operands), span);
    }
    const Index yes = boolean(true, span);
    const Index no = boolean(false, span);
    const Index right = conditional(operands[1], yes, no, span);  // It too must be a Boolean.
    return token == Tree::AND ? conditional(operands[0], right, no, span) : conditional(operands[0], yes, right, span);
  }

  Index match(Tree::MatchContext* tree, Span span) {
    Expression node{Kind::match, 0, {expression(tree->expression())}, span};
    for (Tree::ArmContext* each : tree->arm()) {
      for (const Arm& arm : arms(each->pattern(), each->guard, each->body)) node.arms.push_back(arm);
    }
    return program_.add(std::move(node));
  }

  std::vector<Arm> arms(Tree::PatternContext* head, Tree::ExpressionContext* guard, Tree::ExpressionContext* body) {
    return build_arms({head}, span_of(head), context_, [&] {
      return Arm{0, guard == nullptr ? no_index : expression(guard), expression(body)};
    });
  }

  FunContext& context_;
  const Source& source_;
  Program& program_;
  Budget& budget_;
  FunNames& names_;
};

}  // namespace

Index build_expression(Tree::ExpressionContext* tree, FunContext& context) {
  return ExpressionBuilder(context).build(tree);
}

}  // namespace descent
