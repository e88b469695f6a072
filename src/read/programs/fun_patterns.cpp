#include "descent/src/read/programs/fun_patterns.hpp"

#include "descent/model/interpreter.hpp"
#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::FunParser;

bool is_literal(Tree::SequenceContext* tree) {
  Tree::SimplePatternContext* const first = tree->simplePattern(0);
  return tree->children.size() == 1 &&
         (as<Tree::IntegerPatternContext>(first) != nullptr || as<Tree::CharacterPatternContext>(first) != nullptr);
}

/// Builds one way through some patterns.
class PatternBuilder {
 public:
  PatternBuilder(FunContext& context, RuleChoices& choices)
      : context_(context),
        source_(context.source),
        program_(context.program),
        names_(context.names),
        choices_(choices),
        start_(names_.scope_depth()) {}

  Index build(Tree::PatternContext* tree) { return pattern(tree); }

  /// What must hold beside the patterns.
  std::vector<Index> tests;

 private:
  Index constructor_pattern(Index constructor, std::vector<Index> parts = {}) {
    return program_.add(Pattern{Pattern::Kind::constructor, constructor, std::move(parts)});
  }

  Index list_pattern(const std::vector<Index>& items, Index rest) {
    for (auto item = items.rbegin(); item != items.rend(); ++item)
      rest = constructor_pattern(cons_constructor, {*item, rest});
    return rest;
  }

  std::vector<Index> patterns(const std::vector<Tree::PatternContext*>& trees) {
    std::vector<Index> built;
    built.reserve(trees.size());
    for (Tree::PatternContext* tree : trees) built.push_back(pattern(tree));
    return built;
  }

  Index pattern(Tree::PatternContext* tree) {
    if (tree->children.size() == 1) return sequence(tree->sequence(0));
    const std::vector<Tree::SequenceContext*> alternatives = tree->sequence();
    if (!std::ranges::all_of(alternatives, is_literal))
      return sequence(alternatives[choices_.choose(count_of(alternatives))]);
    // One test stands for them all, or each of the ten digits would have an arm of its own.
    const Span span = span_of(tree);
    const auto truth = [&](Index which) {
      return program_.add(Expression{Expression::Kind::construct, which, {}, span});
    };
    std::vector<Arm> arms;
    for (Tree::SequenceContext* each : alternatives)
      arms.push_back({sequence(each), no_index, truth(true_constructor)});
    arms.push_back({program_.add(Pattern{}), no_index, truth(false_constructor)});
    const Index slot = names_.bind_word({});
    tests.push_back(match_slots({slot}, std::move(arms), span, context_));
    return program_.add(Pattern{Pattern::Kind::bind, slot});
  }

  Index variable(Span name, std::vector<Index> parts = {}) {
    return program_.add(
        Pattern{Pattern::Kind::bind, names_.bind(name, start_), std::move(parts), std::string(source_.text(name))});
  }

  Index sequence(Tree::SequenceContext* tree) {
    std::vector<Index> items;
    for (Tree::SimplePatternContext* item : tree->simplePattern()) items.push_back(simple_pattern(item));
    const Index last = items.back();
    items.pop_back();
    Index whole = list_pattern(items, last);
    for (Tree::NameContext* name : tree->name()) {
      context_.count_part(span_of(name));
      whole = variable(span_of(name), {whole});
    }
    return whole;
  }

  Index simple_pattern(Tree::SimplePatternContext* tree) {
    const Span span = span_of(tree);
    context_.count_part(span);
    if (as<Tree::VariableContext>(tree) != nullptr) return variable(span);
    if (as<Tree::WildcardContext>(tree) != nullptr) return program_.add(Pattern{});
    if (auto* const node = as<Tree::IntegerPatternContext>(tree))
      return program_.add(
          Pattern{Pattern::Kind::integer, context_.literal(span_of(node->INTEGER()), node->MINUS() != nullptr)});
    if (auto* const node = as<Tree::ListPatternContext>(tree))
      return list_pattern(patterns(node->pattern()), constructor_pattern(nil_constructor));
    if (auto* const node = as<Tree::ConstructorPatternContext>(tree)) {
      const Index built = constructor_pattern(0, patterns(node->pattern()));
      names_.use(FunNames::Use::pattern, span_of(node->UPPER()), built);
      return built;
    }
    if (auto* const node = as<Tree::BracketsPatternContext>(tree)) {
      const std::vector<Index> items = patterns(node->pattern());
      return items.size() == 1 ? items.front() : constructor_pattern(names_.tuple(items.size(), span), items);
    }
    if (as<Tree::BooleanPatternContext>(tree) != nullptr)
      return constructor_pattern(source_.text(span) == "true" ? true_constructor : false_constructor);
    std::vector<Index> items = context_.code_points(span);
    for (Index& item : items) item = program_.add(Pattern{Pattern::Kind::integer, item});
    if (as<Tree::CharacterPatternContext>(tree) != nullptr) return items.front();
    return list_pattern(items, constructor_pattern(nil_constructor));
  }

  FunContext& context_;
  const Source& source_;
  Program& program_;
  FunNames& names_;
  RuleChoices& choices_;
  Index start_;
};

}  // namespace

std::vector<Arm> build_arms(const std::vector<Tree::PatternContext*>& patterns, Span span, FunContext& context,
                            const std::function<Arm()>& rest) {
  Program& program = context.program;
  const Index depth = context.names.scope_depth();
  std::vector<Arm> arms;
  std::vector<std::string_view> names;
  RuleChoices choices;
  do {
    PatternBuilder builder(context, choices);
    Pattern whole{Pattern::Kind::constructor};
    for (Tree::PatternContext* each : patterns) whole.parts.push_back(builder.build(each));
    if (const std::vector<std::string_view> bound = context.names.bound_since(depth);
        std::exchange(names, bound) != bound && !arms.empty())
      throw context.source.error(span, "the alternatives of this pattern do not bind the same names",
                                 "write '_' for a part that only one of them has");
    if (patterns.size() > 1) whole.index = context.names.tuple(patterns.size(), span);
    Arm arm = rest();
    arm.pattern = patterns.size() == 1 ? whole.parts.front() : program.add(std::move(whole));
    for (const Index test : builder.tests) {
      const Index no = program.add(Expression{Expression::Kind::construct, false_constructor, {}, span});
      arm.guard = arm.guard == no_index
                      ? test
                      : program.add(Expression{Expression::Kind::conditional, 0, {test, arm.guard, no}, span});
    }
    arms.push_back(arm);
    context.names.leave_scope(depth);
  } while (choices.advance());
  return arms;
}

Index match_slots(const std::vector<Index>& slots, std::vector<Arm> arms, Span span, FunContext& context) {
  std::vector<Index> values;
  values.reserve(slots.size());
  for (const Index slot : slots)
    values.push_back(context.program.add(Expression{Expression::Kind::variable, slot, {}, span}));
  if (values.size() > 1)
    values = {context.program.add(
        Expression{Expression::Kind::construct, context.names.tuple(values.size(), span), values, span})};
  return context.program.add(Expression{
      .kind = Expression::Kind::match, .operands = std::move(values), .span = span, .arms = std::move(arms)});
}

bool has_alternatives(antlr4::tree::ParseTree* tree) {
  return (dynamic_cast<Tree::PatternContext*>(tree) != nullptr && tree->children.size() > 1) ||
         std::ranges::any_of(tree->children, has_alternatives);
}

std::vector<Tree::PatternContext*> items_of_tuple(Tree::PatternContext* tree) {
  Tree::SequenceContext* const first = tree->sequence(0);
  auto* const brackets = as<Tree::BracketsPatternContext>(first->simplePattern(0));
  if (brackets == nullptr || tree->children.size() > 1 || first->children.size() > 1 || brackets->pattern().size() < 2)
    return {};
  return brackets->pattern();
}

}  // namespace descent
