#include <fmt/core.h>
#include "descent/src/read/smtlib/terms.hpp"

namespace descent {

// The applications of variables, and of the symbols that a script declares.

using Kind = Expression::Kind;

void SmtTerms::require_operands(std::string_view name, Operands operands, std::size_t least, std::size_t most,
                                Span span) const {
  if (operands.size() < least || operands.size() > most)
    throw source_.error(
        span, fmt::format("'{}' takes {}{}, but is given {}", shortened(name, 60), least < most ? "at least " : "",
                          counted(least, "argument"), operands.size()));
}

SmtTerms::Typed SmtTerms::application(const Sexp& head, Operands operands, Span span) {
  if (head.has_head("_") || head.has_head("as")) return indexed(head, operands, span);
  if (head.kind == Sexp::Kind::list) return apply(term(head), terms(operands), span);
  const std::string_view name = symbol_of(head, source_);
  if (const Variable* const local = variable(name)) {
    const Variable* const here = std::exchange(innermost_, local->term != nullptr ? local->around_term : innermost_);
    Typed value = local->term != nullptr ? Typed{term_of(*local->term, local->sort), local->sort}
                                         : Typed{add({Kind::variable, local->slot, {}, head.span}), local->sort};
    innermost_ = here;
    // A variable may have the name of a function that is still called.
    if (operands.empty()) return value;
    if (inference_.head_of(local->sort).kind == Sort::Kind::function) return apply(value, terms(operands), span);
  }
  if (const SmtSymbol* const meaning = scope_.symbol(name))
    return symbol(head, *meaning, inference_.fresh(meaning->parameters), operands, span);
  if (name == "@" && !operands.empty()) return apply(term(operands.front()), terms(operands.subspan(1)), span);
  std::optional<Typed> known = logical(name, operands, span);
  if (!known) known = arithmetic(head, operands, span);
  if (!known) known = foreign(head, operands, span);
  if (known) return *known;
  std::vector<std::string> names = scope_.symbol_names();
  for (const Variable* each = innermost_; each != nullptr; each = each->outer) names.emplace_back(each->name);
  const std::string near = suggestion(name, names);
  throw source_.error(
      head.span, fmt::format("unknown {} '{}'", operands.empty() ? "constant" : "function", source_.brief(head.span)),
      near.empty() ? "a name must be declared before it is used, and only define-fun-rec may call itself" : near);
}

/// `(_ is C)`, TIP's `(_ f SORT ...)`, `(as f SORT)`, and the indexed operators of theories.
SmtTerms::Typed SmtTerms::indexed(const Sexp& head, Operands operands, Span span) {
  if (head.has_head("as")) {
    const Operands parts = items_of(head, 3, 3, "(as NAME SORT)", source_);
    const Sort sort = scope_.read_sort(parts[2], sorts_, source_);
    if (parts[1].is("const") && scope_.symbol("const") == nullptr)
      return open_value({"const", "const", {}, {}, sort, span}, terms(operands));
    return {fit(operands.empty() ? term(parts[1]) : application(parts[1], operands, span), sort), sort};
  }
  const Operands parts = items_of(head, 3, any_number, "(_ NAME INDEX ...)", source_);
  if (const SmtSymbol* const constructor = tested_by(head)) {
    require_operands(source_.text(head.span), operands, 1, 1, span);
    const Sort sort = constructor->result.with(inference_.fresh(constructor->parameters));
    return {test(constructor->index, {term_of(operands[0], sort), sort}, span), boolean_sort};
  }
  if (const SmtSymbol* const meaning = scope_.symbol(symbol_of(parts[1], source_));
      meaning != nullptr && meaning->parameters + 2 == parts.size()) {
    std::vector<Sort> sorts;
    for (const Sexp& sort : parts.subspan(2)) sorts.push_back(scope_.read_sort(sort, sorts_, source_));
    return symbol(parts[1], *meaning, std::move(sorts), operands, span);
  }
  if (parts[1].is("divisible") && parts[2].kind == Sexp::Kind::numeral) {
    require_operands("divisible", operands, 1, 1, span);
    const Index remainder =
        division(Primitive::modulo, term_of(operands[0], integer_sort), atom(parts[2]).expression, span);
    return {primitive(Primitive::equal, {remainder, integer(0, span)}, span), boolean_sort};
  }
  if (const std::optional<Typed> known = foreign(head, operands, span)) return *known;
  throw source_.error(head.span, fmt::format("unknown {} '{}'", parts[1].is("is") ? "tester" : "indexed name",
                                             source_.brief(head.span)));
}

SmtTerms::Typed SmtTerms::symbol(const Sexp& name, const SmtSymbol& meaning, std::vector<Sort> sorts, Operands operands,
                                 Span span) {
  std::vector<Sort> wanted;
  for (const Sort& argument : meaning.arguments) wanted.push_back(argument.with(sorts));
  const Sort sort = meaning.result.with(sorts);
  const bool is_passed = operands.empty() && !wanted.empty();
  if (!is_passed) require_operands(name.text, operands, wanted.size(), wanted.size(), span);
  FunctionValue value;
  std::vector<Typed> arguments = is_passed ? more_arguments(wanted, value, span) : std::vector<Typed>();
  for (std::size_t i = 0; i < operands.size(); ++i) arguments.push_back({term_of(operands[i], wanted[i]), wanted[i]});
  if (meaning.kind == SmtSymbol::Kind::selector) {
    value.body = selection(name, meaning, arguments[0], sort, span);
  } else if (meaning.kind == SmtSymbol::Kind::tester) {
    value.body = test(meaning.index, arguments[0], span);
  } else if (meaning.kind == SmtSymbol::Kind::declared) {
    const std::string text(name.text);
    value.body = open_value({fmt::format("declared {}", meaning.index),
                             text,
                             arguments.empty() ? text : "every value of " + text,
                             {},
                             sort,
                             span},
                            arguments)
                     .expression;
  } else {
    Expression built{meaning.kind == SmtSymbol::Kind::defined ? Kind::call : Kind::construct, meaning.index, {}, span};
    for (const Typed& argument : arguments) built.operands.push_back(argument.expression);
    value.body = add(std::move(built));
    if (meaning.kind == SmtSymbol::Kind::defined) uses.push_back({value.body, meaning.index, std::move(sorts)});
  }
  if (!is_passed) return {value.body, sort};
  return {values_.add(std::move(value), span, program_), function_sort(std::move(wanted), sort)};
}

Index SmtTerms::fields_ignored(Index constructor) {
  Pattern built{Pattern::Kind::constructor, constructor};
  for (Index i = 0; i < program_.constructors[constructor].arity; ++i) built.parts.push_back(program_.add(Pattern{}));
  budget_.spend(built.parts.size());
  return program_.add(std::move(built));
}

// Tests and selections have an arm for each constructor and none for the rest, so a value of another sort ends a run.
Index SmtTerms::test(Index constructor, const Typed& whole, Span span) {
  Expression built{Kind::match, 0, {whole.expression}, span};
  for (const Variant& variant : program_.datatypes[inference_.head_of(whole.sort).index])
    built.arms.push_back(
        {fields_ignored(variant.constructor), no_index, boolean(variant.constructor == constructor, span)});
  return add(std::move(built));
}

Index SmtTerms::selection(const Sexp& name, const SmtSymbol& selector, const Typed& whole, const Sort& sort,
                          Span span) {
  const Expression& operand = program_.expressions[whole.expression];
  const Index tested = operand.kind == Kind::variable ? operand.index : no_index;
  Expression built{Kind::match, 0, {whole.expression}, span};
  for (const Variant& variant : program_.datatypes[inference_.head_of(whole.sort).index]) {
    if (variant.constructor != selector.index && ruled_out_.contains({tested, variant.constructor})) continue;
    const Index slot = slots++;
    const Index value = add({Kind::variable, slot, {}, span});
    const Index shape = fields_ignored(variant.constructor);
    if (variant.constructor == selector.index) {
      program_.patterns[program_.patterns[shape].parts[selector.position]] = {Pattern::Kind::bind, slot};
      built.arms.push_back({shape, no_index, value});
      continue;
    }
    const OpenValue open{fmt::format("selector {} {}", selector.index, selector.position),
                         fmt::format("unspecified {}", name.text),
                         fmt::format("{} of another constructor", name.text),
                         {},
                         sort,
                         span};
    built.arms.push_back({program_.add(Pattern{Pattern::Kind::bind, slot, {shape}}), no_index,
                          open_value(open, {{value, whole.sort}}).expression});
  }
  return add(std::move(built));
}

/// The constructor, if it is `(_ is C)`.
const SmtSymbol* SmtTerms::tested_by(const Sexp& head) const {
  if (!head.has_head("_") || head.items.size() != 3 || !head.items[1].is("is")) return nullptr;
  const SmtSymbol* const constructor = scope_.symbol(head.items[2].text);
  return constructor != nullptr && constructor->kind == SmtSymbol::Kind::constructor ? constructor : nullptr;
}

/// Notes what a condition, which has been read, says about the constructors of variables. That only spares unspecified
/// values.
void SmtTerms::assume(const Sexp& condition, bool holds) {
  const std::vector<Sexp>& items = condition.items;
  budget_.spend();
  if (items.size() < 2 || (items[0].kind == Sexp::Kind::symbol && variable(items[0].text) != nullptr)) return;
  const SmtSymbol* constructor = items[0].kind == Sexp::Kind::list ? tested_by(items[0]) : scope_.symbol(items[0].text);
  if (constructor == nullptr && (condition.has_head("not") || condition.has_head(holds ? "and" : "or"))) {
    for (const Sexp& part : Operands(items).subspan(1)) assume(part, holds != condition.has_head("not"));
    return;
  }
  if (constructor == nullptr && condition.has_head("=") && items.size() == 3) {
    const Sexp& name = items[2].has_head("as") || items[2].has_head("_") ? items[2].items[1] : items[2];
    constructor =
        name.kind != Sexp::Kind::symbol || variable(name.text) != nullptr ? nullptr : scope_.symbol(name.text);
    if (constructor != nullptr && constructor->kind != SmtSymbol::Kind::constructor) return;
  } else if (constructor != nullptr && items[0].kind == Sexp::Kind::symbol &&
             constructor->kind != SmtSymbol::Kind::tester) {
    return;
  }
  const Variable* const subject = items[1].kind == Sexp::Kind::symbol ? variable(items[1].text) : nullptr;
  if (constructor == nullptr || subject == nullptr || subject->term != nullptr ||
      inference_.head_of(subject->sort).kind != Sort::Kind::data)
    return;
  for (const Variant& variant : program_.datatypes[inference_.head_of(subject->sort).index]) {
    if ((variant.constructor == constructor->index) != holds) ruled_out_.emplace(subject->slot, variant.constructor);
  }
}

}  // namespace descent
