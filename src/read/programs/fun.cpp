#include "descent/src/read/programs/fun.hpp"

#include <FunLexer.h>
#include <fmt/format.h>
#include "descent/src/read/lower/specialise.hpp"
#include "descent/src/read/programs/fun_expressions.hpp"
#include "descent/src/read/programs/fun_hints.hpp"
#include "descent/src/read/programs/fun_kinds.hpp"
#include "descent/src/read/text/antlr.hpp"
#include "descent/src/read/text/letters.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::FunParser;
using Batches = BatchParser<descent_grammar::FunLexer, Tree>;
using Kind = Expression::Kind;

std::size_t classify_name(std::size_t type, std::string_view text) {
  if ((type != Tree::LOWER && type != Tree::UPPER) || count_characters(text) == text.size()) return type;
  if (!is_made_of_letters(text)) return Tree::STRAY;
  return begins_with_capital(text) ? Tree::UPPER : Tree::LOWER;
}

/// Turns declarations into the program model.
class ProgramBuilder {
 public:
  ProgramBuilder(const Source& source, Program& program, FunctionValues& values, Budget& budget)
      : source_(source),
        program_(program),
        names_(source, program, values),
        kinds_(source, program, names_),
        context_{source, program, names_,
                 values, budget,  [this](Tree::LocalContext* tree) { return local_function(tree); }} {}

  void declare(Tree::DeclarationContext* declaration) {
    reserve_for_rest(span_of(declaration).begin);
    context_.parts = 0;
    if (declaration->function() != nullptr) return define(declaration->function());
    if (declaration->lemma() != nullptr) return state(declaration->lemma());
    const std::string type(source_.text(type_name(declaration->dataType())));
    for (Tree::VariantContext* variant : declaration->dataType()->variant()) {
      std::vector<std::optional<KindText>> fields;
      for (Tree::FieldNameContext* field : variant->fieldName()) {
        fields.push_back(field->kind() == nullptr ? std::nullopt : std::optional(kind(field->kind())));
        if (field->kind() == nullptr) kinds_.note_bare_field(span_of(field));
      }
      names_.declare_constructor(span_of(variant->UPPER()), fields.size());
      kinds_.declare_constructor(type, count_of(program_.constructors) - 1, std::move(fields));
    }
  }

  Query query(Tree::ExpressionContext* tree) {
    const Index root = expression(tree);
    return {root, names_.take_slots()};
  }

  /// What the reader makes comes after all that is written, so that it does not change the numbers of functions and
  /// calls.
  void finish() {
    names_.resolve();
    kinds_.resolve();
    if (hint_functions_.empty()) return;
    for (Hint& hint : program_.hints) {
      for (Index& part : hint.parts) part += count_of(program_.functions);
    }
    std::move(hint_functions_.begin(), hint_functions_.end(), std::back_inserter(program_.functions));
  }

 private:
  // Doubling copies the tables of a long file into fresh pages again and again, so they are sized once, from its start.
  void reserve_for_rest(std::size_t bytes_read) {
    constexpr std::size_t sampled_share = 16;
    if (bytes_read * sampled_share < source_.text().size() || std::exchange(has_reserved_, true)) return;
    const std::size_t factor = source_.text().size() / bytes_read + 2;
    program_.functions.reserve(factor * program_.functions.size());
    program_.expressions.reserve(factor * program_.expressions.size());
    program_.patterns.reserve(factor * program_.patterns.size());
  }

  static Span type_name(Tree::DataTypeContext* tree) {
    return tree->name() != nullptr ? span_of(tree->name()) : span_of(tree->UPPER());
  }

  Index expression(Tree::ExpressionContext* tree) { return build_expression(tree, context_); }

  KindText kind(Tree::KindContext* tree) {
    const std::string_view first = source_.text(span_of(tree->start));
    KindText text{first == "(" ? "" : std::string(first), {}, span_of(tree)};
    for (Tree::KindContext* part : tree->kind()) text.parts.push_back(kind(part));
    kinds_.note_kind(text);
    return text.name.empty() && text.parts.size() == 1 ? std::move(text.parts[0]) : std::move(text);
  }

  /// A function without a body yet. Its parameters are in scope.
  Function head(std::string name, Span span, const std::vector<Tree::ParameterContext*>& parameters) {
    Function function{.name = std::move(name), .clauses = {{}}, .span = span};
    const Index depth = names_.scope_depth();
    for (Tree::ParameterContext* parameter : parameters) {
      const Span word = span_of(parameter->name());
      function.parameters.push_back({std::string(source_.text(word)),
                                     parameter->kind() != nullptr && kind(parameter->kind()).name == "nat",
                                     {},
                                     span_of(parameter)});
      source_.require_at_most(function.arity(), limits::arity, "parameters", word);
      function.clauses[0].patterns.push_back(program_.add(Pattern{Pattern::Kind::bind, names_.bind(word, depth)}));
    }
    return function;
  }

  /// Gives it its body, inside the tests of its contract, and ends its scope.
  template <class Context>
  void complete(Function& function, Context* tree, Tree::ExpressionContext* body_tree) {
    const Index depth = names_.scope_depth() - function.arity();
    struct Check {
      Index passes;
      Failure failure;
      Span span;
    };
    std::vector<Check> checks;
    const std::vector<Tree::ParameterContext*> parameters = tree->parameter();
    for (Index p = 0; p < parameters.size(); ++p) {
      Tree::KindContext* const wanted = parameters[p]->kind();
      if (wanted != nullptr && !function.parameters[p].is_nat)
        checks.push_back({kinds_.test_later(kind(wanted), depth + p), Failure::wrong_kind, span_of(parameters[p])});
    }
    for (Tree::ClauseContext* clause : tree->clause()) {
      if (clause->REQUIRES() == nullptr) continue;
      const Span span = span_of(clause->expression(0));
      const Index yes = program_.add(Expression{Kind::construct, true_constructor, {}, span});
      checks.push_back({program_.add(Expression{
                            Kind::primitive, 0, {expression(clause->expression(0)), yes}, span, Primitive::equal}),
                        Failure::requirement, span});
    }
    Index body = expression(body_tree);
    if (!checks.empty()) function.checked_body = body;
    for (auto check = checks.rbegin(); check != checks.rend(); ++check) {
      const Index failure = program_.add(
          Expression{Kind::primitive, static_cast<Index>(check->failure), {}, check->span, Primitive::error});
      body = program_.add(Expression{Kind::conditional, 0, {check->passes, body, failure}, check->span});
    }
    names_.leave_scope(depth);
    if (depth == 0) function.slots = names_.take_slots();
    function.clauses[0].body = body;
    function.clauses[0].span = span_of(tree);
    for (antlr4::tree::ParseTree* child : tree->children) {
      auto* const token = dynamic_cast<antlr4::tree::TerminalNode*>(child);
      if (token != nullptr && source_.text(span_of(token)) == ")") function.head_end = span_of(token).end;
    }
  }

  FunctionValue local_function(Tree::LocalContext* tree) {
    Function function =
        head(std::string(source_.text(span_of(tree->name()))), span_of(tree->name()), tree->parameter());
    FunctionValue value;
    add_hints(value.hints, value.hint_parts, tree->clause(), no_index, function);
    complete(function, tree, tree->body);
    value.parameters = function.clauses[0].patterns;
    value.body = function.clauses[0].body;
    value.local = std::move(function);
    return value;
  }

  Index keep_for_hint(Function function, std::vector<Function>& parts) {
    function.name = fmt::format("hint {}", parts.size() + 1);
    function.role = Function::Role::hint;
    parts.push_back(std::move(function));
    return count_of(parts) - 1;
  }

  /// Each expression becomes a function with the parameters of its owner, which are in scope.
  void add_parts(Hint& hint, std::vector<Function>& parts, Tree::ClauseContext* clause, const Function& owner) {
    const Index depth = names_.scope_depth();
    for (Tree::ExpressionContext* tree : clause->expression()) {
      Function part = owner;
      for (Parameter& parameter : part.parameters) parameter.is_nat = false;
      if (clause->ENSURES() != nullptr || clause->SHRINKS() != nullptr) {
        const std::string_view extra = clause->ENSURES() != nullptr ? "result" : source_.text(span_of(clause->name()));
        part.parameters.push_back({std::string(extra)});
        part.clauses[0].patterns.push_back(program_.add(Pattern{Pattern::Kind::bind, names_.bind_word(extra)}));
      }
      const bool was_in_hint = std::exchange(names_.is_in_hint, true);
      part.clauses[0].body = expression(tree);
      names_.is_in_hint = was_in_hint;
      names_.leave_scope(depth);
      part.slots = names_.most_slots();
      hint.parts.push_back(keep_for_hint(std::move(part), parts));
    }
  }

  void add_hints(std::vector<Hint>& hints, std::vector<Function>& parts,
                 const std::vector<Tree::ClauseContext*>& clauses, Index id, const Function& owner) {
    for (Tree::ClauseContext* clause : clauses) {
      if (clause->REQUIRES() != nullptr) continue;
      Hint hint{Hint::Kind::decreases, id, {}, span_of(clause)};
      if (clause->ENSURES() != nullptr) hint.kind = Hint::Kind::ensures;
      if (clause->SHRINKS() != nullptr) hint.kind = Hint::Kind::shrinks;
      if (clause->INVARIANT() != nullptr) hint.kind = Hint::Kind::invariant;
      add_parts(hint, parts, clause, owner);
      hints.push_back(std::move(hint));
    }
  }

  void define(Tree::FunctionContext* tree) {
    const Index id = names_.declare_function(span_of(tree->name()));
    Function function = head(program_.functions[id].name, span_of(tree->name()), tree->parameter());
    if (tree->PRIVATE() != nullptr) function.role = Function::Role::hidden;
    add_hints(program_.hints, hint_functions_, tree->clause(), id, function);
    complete(function, tree, tree->expression());
    program_.functions[id] = std::move(function);
  }

  void state(Tree::LemmaContext* tree) {
    Function claim = head({}, span_of(tree->name()), tree->parameter());
    Hint hint{Hint::Kind::lemma, no_index, {}, {span_of(tree).begin, claim.span.end}};
    for (Tree::ClauseContext* clause : tree->clause()) {
      if (clause->ENSURES() != nullptr)
        throw source_.error(span_of(clause), "a lemma has no result", "write its claim after '='");
      if (clause->SHRINKS() != nullptr || clause->INVARIANT() != nullptr)
        throw source_.error(span_of(clause), "a lemma makes no calls", "write 'decreases' to choose its induction");
      if (clause->DECREASES() != nullptr) add_parts(hint, hint_functions_, clause, claim);
    }
    names_.is_in_hint = true;
    complete(claim, tree, tree->expression());
    names_.is_in_hint = false;
    hint.parts.insert(hint.parts.begin(), keep_for_hint(std::move(claim), hint_functions_));
    program_.hints.push_back(std::move(hint));
  }

  const Source& source_;
  Program& program_;

  FunNames names_;
  FunKinds kinds_;
  std::vector<Function> hint_functions_;
  FunContext context_;
  bool has_reserved_ = false;
};

Program read_declarations(const Source& source, FunctionValues& values, Budget& budget) {
  Program program;
  ProgramBuilder builder(source, program, values, budget);
  Batches batches(
      source, budget,
      [](std::size_t previous, std::size_t next) {
        return (next == Tree::DEF && previous != Tree::PRIVATE && previous != Tree::LET) || next == Tree::DATA;
      },
      classify_name);
  try {
    while (Tree* const parser = batches.next()) {
      for (Tree::DeclarationContext* declaration : parser->program()->declaration()) builder.declare(declaration);
    }
  } catch (const SyntaxError& error) {
    throw describe_fun_error(error, source);
  }
  builder.finish();
  if (program.functions.empty() || !program.functions.front().is_written())
    throw source.error({}, "the file has no functions", "define one, as in 'def f(x) = x'");
  return program;
}

Query read_call(const Source& source, Program& program, FunctionValues& values, Budget& budget) {
  ProgramBuilder builder(source, program, values, budget);
  Batches batches(source, budget, nullptr, classify_name);
  try {
    const Query query = builder.query(batches.next()->query()->expression());
    builder.finish();
    return query;
  } catch (const SyntaxError& error) {
    throw describe_fun_error(error, source);
  }
}

}  // namespace

Program read_fun(const Source& source, Budget& budget) {
  FunctionValues values;
  Program program = read_declarations(source, values, budget);
  return specialise(std::move(program), values, Texts(source), budget);
}

Query read_fun_query(const Source& file, const Source& call, Program& program, Budget& budget) {
  FunctionValues values;
  program = read_declarations(file, values, budget);
  const Texts texts(file, &call);
  const std::size_t first = program.expressions.size();
  const Index function =
      add_as_function(Texts::reading_call([&] { return read_call(call, program, values, budget); }), program);
  texts.move_into_call(program, first);
  program = specialise(std::move(program), values, texts, budget);
  return as_query(program.functions[function]);
}

}  // namespace descent
