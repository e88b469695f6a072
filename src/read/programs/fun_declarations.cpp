#include "descent/src/read/programs/fun_declarations.hpp"

#include <fmt/format.h>
#include "descent/src/read/programs/fun_expressions.hpp"
#include "descent/src/read/programs/fun_patterns.hpp"
#include "descent/src/read/programs/unclear.hpp"
#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using Kind = Expression::Kind;

Index keep_for_hint(Function function, std::vector<Function>& parts) {
  function.name = fmt::format("hint {}", parts.size() + 1);
  function.role = Function::Role::hint;
  parts.push_back(std::move(function));
  return count_of(parts) - 1;
}

}  // namespace

ProgramBuilder::ProgramBuilder(const Source& source, const FunFile& file, bool is_in_prelude)
    : source_(source),
      program_(file.program),
      faults_(file.faults),
      names_(source, file, is_in_prelude),
      kinds_(source, program_, names_),
      context_{source,      program_,    names_,
               file.values, file.budget, [this](Tree::DefinitionContext* tree) { return local_function(tree); }},
      is_in_prelude_(is_in_prelude) {}

void ProgramBuilder::declare(Tree::DeclarationContext* declaration) {
  reserve_for_rest(span_of(declaration).begin);
  context_.parts = 0;
  names_.owner = no_index;
  try {
    if (declaration->function() != nullptr) define(declaration->function());
    if (declaration->lemma() != nullptr) state(declaration->lemma());
    if (declaration->dataType() != nullptr) declare_type(declaration->dataType());
  } catch (const InputError& error) {
    faults_.add(error, names_.owner);
    names_.leave_scope(0);
    names_.is_in_hint = false;
    if (declaration->function() != nullptr)
      declare_broken(span_of(declaration->function()->definition()->name()), span_of(declaration));
  }
  hint_owners_.resize(hint_functions_.size(), names_.owner);
}

void ProgramBuilder::declare_broken(Span name, Span whole) {
  const Index id = names_.declare_broken_function(name);
  Function& function = program_.functions[id];
  function = {.name = function.name,
              .clauses = {{{}, 0, function.clauses.empty() ? whole : function.clauses.front().span}},
              .span = function.span};
  faults_.broken.insert(id);
}

Query ProgramBuilder::query(Tree::ExpressionContext* tree) {
  const Index root = build_expression(tree, context_);
  return {root, names_.take_slots()};
}

// What the reader makes comes after all that is written, so that it does not change the numbers of functions and calls.
void ProgramBuilder::finish() {
  names_.resolve();
  kinds_.resolve();
  if (!faults_.broken.empty() && !is_in_prelude_) set_broken_aside();
  if (hint_functions_.empty()) return;
  for (Hint& hint : program_.hints) {
    for (Index& part : hint.parts) part += count_of(program_.functions);
  }
  std::move(hint_functions_.begin(), hint_functions_.end(), std::back_inserter(program_.functions));
}

// A broken function might do anything. So it calls an unclear one, which leaves its callers unknown.
void ProgramBuilder::set_broken_aside() {
  const auto is_broken = [&](Index owner) { return faults_.broken.contains(owner); };
  for (Index f = 0, count = count_of(program_.functions); f < count; ++f) {
    if (!is_broken(f) || program_.functions[f].role > Function::Role::hidden) continue;
    const Span name = program_.functions[f].span;
    const Index unclear =
        unclear_function(fmt::format("the rest of {}", program_.functions[f].name),
                         fmt::format("'{}' cannot be read", program_.functions[f].name), name, program_);
    Function& function = program_.functions[f];
    function.clauses.front().body = program_.add(Expression{Kind::call, unclear, {}, name});
    function.checked_body = no_index;
    function.role = Function::Role::ordinary;  // Else it would count as ending, if nothing calls it.
  }
  for (std::size_t h = 0; h < hint_functions_.size(); ++h) {
    if (!is_broken(hint_owners_[h])) continue;
    hint_functions_[h].clauses.front().body = program_.add(Expression{Kind::construct, true_constructor});
    hint_functions_[h].checked_body = no_index;
  }
  std::erase_if(program_.hints, [&](const Hint& hint) { return is_broken(hint_owners_[hint.parts.front()]); });
}

// Doubling copies the tables of a long file into fresh pages again and again, so they are sized once, from its start.
void ProgramBuilder::reserve_for_rest(std::size_t bytes_read) {
  constexpr std::size_t sampled_share = 16;
  if (is_in_prelude_ || bytes_read * sampled_share < source_.text().size() || std::exchange(has_reserved_, true))
    return;
  const std::size_t factor = source_.text().size() / bytes_read + 2;
  program_.functions.reserve(factor * program_.functions.size());
  program_.expressions.reserve(factor * program_.expressions.size());
  program_.patterns.reserve(factor * program_.patterns.size());
}

void ProgramBuilder::declare_type(Tree::DataTypeContext* tree) {
  const std::string type(source_.text(tree->name() != nullptr ? span_of(tree->name()) : span_of(tree->UPPER())));
  for (Tree::VariantContext* variant : tree->variant()) {
    std::vector<std::optional<KindText>> fields;
    for (Tree::FieldNameContext* field : variant->fieldName()) {
      fields.push_back(field->kind() == nullptr ? std::nullopt : std::optional(kind(field->kind())));
      if (field->kind() == nullptr) kinds_.note_bare_field(span_of(field));
    }
    try {
      names_.declare_constructor(span_of(variant->UPPER()), fields.size());
      kinds_.declare_constructor(type, count_of(program_.constructors) - 1, std::move(fields));
    } catch (const InputError& error) {
      faults_.add(error, no_index);
      faults_.lost_names.insert({type, std::string(source_.text(span_of(variant->UPPER())))});
      faults_.has_broken_type = true;
    }
  }
}

KindText ProgramBuilder::kind(Tree::KindContext* tree) {
  const std::string_view first = source_.text(span_of(tree->start));
  KindText text{first == "(" ? "" : std::string(first), {}, span_of(tree)};
  for (Tree::KindContext* part : tree->kind()) text.parts.push_back(kind(part));
  kinds_.note_kind(text);
  return text.name.empty() && text.parts.size() == 1 ? std::move(text.parts[0]) : std::move(text);
}

Function ProgramBuilder::head(Tree::DefinitionContext* tree, Unpacking& unpacking) {
  const Span name = span_of(tree->name());
  Function function{.name = std::string(source_.text(name)),
                    .clauses = {{{}, 0, span_of(tree)}},
                    .span = name,
                    .head_end = tree->close == nullptr ? 0 : span_of(tree->close).end,
                    .is_constant = tree->open == nullptr};
  const Index depth = names_.scope_depth();
  for (Tree::ParameterContext* parameter : tree->parameter()) {
    Tree::PatternContext* const pattern = parameter->pattern();
    const Span span = span_of(pattern);
    const bool is_variable =
        pattern->start == pattern->stop && as<Tree::VariableContext>(pattern->sequence(0)->simplePattern(0)) != nullptr;
    source_.require_at_most(function.arity() + 1, limits::arity, "parameters", span);
    // Unless it has an `as`, a pattern gets a name, by which reports and hints can speak of the whole argument.
    Tree::SequenceContext* const first = pattern->sequence(0);
    std::string word = is_variable ? std::string(source_.text(span)) : fmt::format("_{}", function.arity() + 1);
    const std::string slot_name = word;
    if (!first->name().empty()) word = source_.text(span_of(first->name().back()));
    function.parameters.push_back({std::move(word),
                                   parameter->kind() != nullptr && kind(parameter->kind()).name == "nat",
                                   {},
                                   is_variable ? span_of(parameter) : Span()});
    const Index slot = is_variable ? names_.bind(span, depth) : names_.bind_made_word(slot_name);
    function.clauses[0].patterns.push_back(program_.add(Pattern{Pattern::Kind::bind, slot}));
    if (is_variable) continue;
    unpacking.patterns.push_back(pattern);
    unpacking.slots.push_back(slot);
  }
  return function;
}

Index ProgramBuilder::inside(const Unpacking& unpacking, const std::function<Index()>& build) {
  if (unpacking.patterns.empty()) return build();
  const Span span{span_of(unpacking.patterns.front()).begin, span_of(unpacking.patterns.back()).end};
  std::vector<Arm> arms = build_arms(unpacking.patterns, span, context_, [&] { return Arm{0, no_index, build()}; });
  return match_slots(unpacking.slots, std::move(arms), span, context_);
}

Index ProgramBuilder::expression_inside(const Unpacking& unpacking, Tree::ExpressionContext* tree) {
  return inside(unpacking, [&] { return build_expression(tree, context_); });
}

void ProgramBuilder::complete(Function& function, Tree::DefinitionContext* tree, const Unpacking& unpacking) {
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
    const Index value = expression_inside(unpacking, clause->expression(0));
    checks.push_back({program_.add(Expression{Kind::primitive, 0, {value, yes}, span, Primitive::equal}),
                      Failure::requirement, span});
  }
  Index body = inside(unpacking, [&] {
    if (!unpacking.patterns.empty()) names_.require_distinct(depth, span_of(unpacking.patterns.front()));
    return build_expression(tree->expression(), context_);
  });
  if (!checks.empty()) function.checked_body = body;
  for (auto check = checks.rbegin(); check != checks.rend(); ++check) {
    const Index failure = program_.add(
        Expression{Kind::primitive, static_cast<Index>(check->failure), {}, check->span, Primitive::error});
    body = program_.add(Expression{Kind::conditional, 0, {check->passes, body, failure}, check->span});
  }
  names_.leave_scope(depth);
  if (depth == 0) function.slots = names_.take_slots();
  function.clauses[0].body = body;
}

FunctionValue ProgramBuilder::local_function(Tree::DefinitionContext* tree) {
  if (tree->open == nullptr)
    throw source_.error(span_of(tree->name()), "a local function needs brackets after its name",
                        "for a value, write 'let x = ... in ...'");
  Unpacking unpacking;
  Function function = head(tree, unpacking);
  FunctionValue value;
  add_hints(value.hints, value.hint_parts, tree, no_index, function, unpacking);
  complete(function, tree, unpacking);
  value.parameters = function.clauses[0].patterns;
  value.body = function.clauses[0].body;
  value.local = std::move(function);
  return value;
}

// Each expression becomes a function with the parameters of its owner, which are in scope.
void ProgramBuilder::add_parts(Hint& hint, std::vector<Function>& parts, Tree::ClauseContext* clause,
                               const Function& owner, const Unpacking& unpacking) {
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
    part.clauses[0].body = expression_inside(unpacking, tree);
    names_.is_in_hint = was_in_hint;
    names_.leave_scope(depth);
    part.slots = names_.most_slots();
    hint.parts.push_back(keep_for_hint(std::move(part), parts));
  }
}

void ProgramBuilder::add_hints(std::vector<Hint>& hints, std::vector<Function>& parts, Tree::DefinitionContext* tree,
                               Index id, const Function& owner, const Unpacking& unpacking) {
  for (Tree::ClauseContext* clause : tree->clause()) {
    if (clause->REQUIRES() != nullptr) continue;
    Hint hint{Hint::Kind::decreases, id, {}, span_of(clause)};
    if (clause->ENSURES() != nullptr) hint.kind = Hint::Kind::ensures;
    if (clause->SHRINKS() != nullptr) hint.kind = Hint::Kind::shrinks;
    if (clause->INVARIANT() != nullptr) hint.kind = Hint::Kind::invariant;
    add_parts(hint, parts, clause, owner, unpacking);
    hints.push_back(std::move(hint));
  }
}

void ProgramBuilder::define(Tree::FunctionContext* tree) {
  Tree::DefinitionContext* const definition = tree->definition();
  const Index id = names_.declare_function(span_of(definition->name()));
  Unpacking unpacking;
  Function function = head(definition, unpacking);
  function.clauses[0].span = span_of(tree);
  if (tree->PRIVATE() != nullptr) function.role = Function::Role::hidden;
  add_hints(program_.hints, hint_functions_, definition, id, function, unpacking);
  complete(function, definition, unpacking);
  program_.functions[id] = std::move(function);
}

void ProgramBuilder::state(Tree::LemmaContext* tree) {
  Tree::DefinitionContext* const definition = tree->definition();
  names_.owner = --last_lemma_;
  Unpacking unpacking;
  Function claim = head(definition, unpacking);
  Hint hint{Hint::Kind::lemma, no_index, {}, {span_of(tree).begin, claim.span.end}};
  for (Tree::ClauseContext* clause : definition->clause()) {
    if (clause->ENSURES() != nullptr)
      throw source_.error(span_of(clause), "a lemma has no result", "write its claim after '='");
    if (clause->SHRINKS() != nullptr || clause->INVARIANT() != nullptr)
      throw source_.error(span_of(clause), "a lemma makes no calls", "write 'decreases' to choose its induction");
    if (clause->DECREASES() != nullptr) add_parts(hint, hint_functions_, clause, claim, unpacking);
  }
  names_.is_in_hint = true;
  complete(claim, definition, unpacking);
  names_.is_in_hint = false;
  hint.parts.insert(hint.parts.begin(), keep_for_hint(std::move(claim), hint_functions_));
  program_.hints.push_back(std::move(hint));
}

}  // namespace descent
