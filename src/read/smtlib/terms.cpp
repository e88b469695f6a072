#include "descent/src/read/smtlib/terms.hpp"

#include <fmt/core.h>
#include "descent/src/read/text/limits.hpp"

namespace descent {

using Kind = Expression::Kind;

Index SmtTerms::add(Expression expression) {
  budget_.spend(20);
  budget_.make_room(program_.expressions, 8);
  source_.require_at_most(++parts_, limits::parts_per_function, "parts in one function, with its lets written out",
                          expression.span);
  return program_.add(std::move(expression));
}

Index SmtTerms::integer(const Integer& value, Span span) { return add({Kind::integer, program_.add(value), {}, span}); }
Index SmtTerms::boolean(bool value, Span span) {
  return add({Kind::construct, value ? true_constructor : false_constructor, {}, span});
}
Index SmtTerms::primitive(Primitive kind, std::vector<Index> operands, Span span) {
  return add({Kind::primitive, 0, std::move(operands), span, kind});
}
Index SmtTerms::conditional(Index condition, Index then, Index otherwise, Span span) {
  return add({Kind::conditional, 0, {condition, then, otherwise}, span});
}
Index SmtTerms::let(Index pattern, Index value, Index rest, Span span) {
  return add({.kind = Kind::match, .operands = {value}, .span = span, .arms = {{pattern, no_index, rest}}});
}

SmtTerms::Typed SmtTerms::open_value(OpenValue value, const std::vector<Typed>& operands) {
  source_.require_at_most(operands.size(), limits::arity, "operands", value.span);
  Expression call{Kind::call, 0, {}, value.span};
  for (const Typed& operand : operands) {
    call.operands.push_back(operand.expression);
    value.operands.push_back(operand.sort);
  }
  const OpenCall& added = open_calls.emplace_back(OpenCall{add(std::move(call)), std::move(value)});
  return {added.expression, added.value.sort};
}

Sort SmtTerms::resolved(const Sort& sort, Span span) const {
  const std::optional<Sort> found = inference_.resolved(sort);
  source_.require_at_most(found ? 0 : limits::parts_of_sort + 1, limits::parts_of_sort, "parts in a sort", span);
  return found.value();
}

std::string SmtTerms::text_of(const Sort& sort) const {
  std::string text = inference_.resolved(sort, false).value_or(opaque_sort("...")).to_text();
  for (const auto& [name, meaning] : sorts_) {
    for (std::size_t at = 0;
         meaning.kind == Sort::Kind::parameter && (at = text.find(meaning.to_text(), at)) != std::string::npos;
         at += name.size() + 1)
      text.replace(at, meaning.to_text().size(), name);
  }
  return shortened(text, 80);
}

const SmtTerms::Variable* SmtTerms::variable(std::string_view name) const {
  const Variable* found = innermost_;
  for (; found != nullptr && found->name != name; found = found->outer) budget_.spend();
  return found;
}

Index SmtTerms::bind(const Sexp& name, Sort sort) {
  innermost_ = &variables_.emplace_back(
      Variable{symbol_of(name, source_), slots, std::move(sort), nullptr, nullptr, innermost_});
  return program_.add(Pattern{Pattern::Kind::bind, slots++});
}

Index SmtTerms::body(const Sexp& term, const std::optional<Sort>& sort) {
  const Index expression = sort ? term_of(term, *sort) : this->term(term).expression;
  for (OpenCall& call : open_calls) {
    call.value.sort = resolved(call.value.sort, call.value.span);
    for (Sort& operand : call.value.operands) operand = resolved(operand, call.value.span);
  }
  for (Use& use : uses) {
    for (Sort& each : use.sorts) each = resolved(each, program_.expressions[use.expression].span);
  }
  return expression;
}

Index SmtTerms::fit(const Typed& typed, const Sort& sort) {
  const Span span = program_.expressions[typed.expression].span;
  if (is_real(sort) && inference_.head_of(typed.sort).kind == Sort::Kind::integer)
    return open_value({"to_real", "to_real", {}, {}, sort, span}, {typed}).expression;
  if (!inference_.unify(typed.sort, sort))
    throw source_.error(span,
                        fmt::format("this has the sort {}, but {} is needed", text_of(typed.sort), text_of(sort)));
  return typed.expression;
}

std::vector<SmtTerms::Typed> SmtTerms::terms(Operands texts) {
  std::vector<Typed> all;
  for (const Sexp& text : texts) all.push_back(term(text));
  return all;
}

SmtTerms::Typed SmtTerms::term(const Sexp& text) {
  source_.require_at_most(++depth_, limits::nesting, "levels of nesting", text.span);
  Typed typed = [&] {
    if (text.kind != Sexp::Kind::list) return atom(text);
    const Operands items = items_of(text, 1, any_number, "(FUNCTION ARGUMENT ...)", source_);
    if (text.has_head("let")) return let_term(text);
    if (text.has_head("match")) return match(text);
    if (text.has_head("lambda") && scope_.symbol("lambda") == nullptr) return lambda(text);
    if (text.has_head("forall") || text.has_head("exists")) return quantifier(text);
    if (text.has_head("!")) return term(items_of(text, 2, any_number, "(! TERM :ATTRIBUTE ...)", source_)[1]);
    if (text.has_head("_") || text.has_head("as")) return application(text, {}, text.span);
    return application(items.front(), items.subspan(1), text.span);
  }();
  --depth_;
  return typed;
}

SmtTerms::Typed SmtTerms::atom(const Sexp& text) {
  if (text.kind == Sexp::Kind::keyword)
    throw source_.error(text.span, fmt::format("expected a term, found {}", source_.quoted(text.span)));
  const bool is_negative = text.kind == Sexp::Kind::symbol && text.text.size() > 1 && text.text[0] == '-' &&
                           text.text.find_first_not_of("0123456789", 1) == std::string_view::npos &&
                           variable(text.text) == nullptr && scope_.symbol(text.text) == nullptr;
  if (text.kind == Sexp::Kind::numeral || is_negative) {
    source_.require_at_most(text.text.size(), limits::digits, "digits in a number", text.span);
    return {integer(Integer::parse(text.text), text.span), integer_sort};
  }
  if (text.kind == Sexp::Kind::symbol) return application(text, {}, text.span);
  const Sort sort =
      opaque_sort(text.kind == Sexp::Kind::decimal ? "Real" : (text.kind == Sexp::Kind::string ? "String" : "BitVec"));
  return open_value({"literal " + std::string(text.text), source_.brief(text.span), {}, {}, sort, text.span}, {});
}

bool SmtTerms::may_not_end(const Sexp& text) const {
  budget_.spend();
  if (text.kind != Sexp::Kind::symbol)
    return std::any_of(text.items.begin(), text.items.end(), [&](const Sexp& item) { return may_not_end(item); });
  const Variable* const local = variable(text.text);
  const SmtSymbol* const global = scope_.symbol(text.text);
  return (local != nullptr &&
          (local->term != nullptr || inference_.head_of(local->sort).kind == Sort::Kind::function)) ||
         (global != nullptr && global->kind == SmtSymbol::Kind::defined);
}

SmtTerms::Typed SmtTerms::let_term(const Sexp& text) {
  const Operands parts = items_of(text, 3, 3, "(let ((NAME TERM) ...) TERM)", source_);
  const Variable* const around = innermost_;
  const Variable* inside = around;
  std::vector<Edge> evaluated;
  std::set<std::string_view> names;
  for (const Sexp& binding : items_of(parts[1], 0, any_number, "((NAME TERM) ...)", source_)) {
    const Operands sides = items_of(binding, 2, 2, "(NAME TERM)", source_);
    const std::string_view name = symbol_of(sides[0], source_);
    if (!names.insert(name).second)
      throw source_.error(sides[0].span, fmt::format("'{}' is bound twice", source_.brief(sides[0].span)));
    const bool is_lazy = may_not_end(sides[1]) && !needs_.of(parts[2]).contains(name);
    const Typed value = term(sides[1]);  // Its sorts are checked even if it is never used.
    inside = &variables_.emplace_back(Variable{name, slots, value.sort, is_lazy ? &sides[1] : nullptr, around, inside});
    if (!is_lazy) evaluated.emplace_back(program_.add(Pattern{Pattern::Kind::bind, slots++}), value.expression);
  }
  innermost_ = inside;
  Typed whole = term(parts[2]);
  innermost_ = around;
  for (auto each = evaluated.rbegin(); each != evaluated.rend(); ++each)
    whole.expression = let(each->first, each->second, whole.expression, text.span);
  return whole;
}

/// Adds its constructor to `matched`, or `no_index` if it matches all.
Index SmtTerms::pattern(const Sexp& text, const Sort& sort, std::set<Index>& matched) {
  const Sexp& head =
      text.kind == Sexp::Kind::list ? items_of(text, 1, any_number, "(CONSTRUCTOR NAME ...)", source_).front() : text;
  const SmtSymbol* const constructor = scope_.symbol(symbol_of(head, source_));
  if (constructor == nullptr || constructor->kind != SmtSymbol::Kind::constructor) {
    if (&head != &text)
      throw source_.error(head.span, fmt::format("unknown constructor '{}'", source_.brief(head.span)),
                          suggestion(head.text, scope_.symbol_names()));
    matched.insert(no_index);
    return text.is("_") ? program_.add(Pattern{}) : bind(text, sort);
  }
  const std::vector<Sort> sorts = inference_.fresh(constructor->parameters);
  if (!inference_.unify(constructor->result.with(sorts), sort))
    throw source_.error(head.span,
                        fmt::format("'{}' is no constructor of {}", source_.brief(head.span), text_of(sort)));
  const Operands names = &head == &text ? Operands() : Operands(text.items).subspan(1);
  require_operands(head.text, names, constructor->arguments.size(), constructor->arguments.size(), text.span);
  Pattern built{Pattern::Kind::constructor, constructor->index};
  for (std::size_t i = 0; i < names.size(); ++i)
    built.parts.push_back(names[i].is("_") ? program_.add(Pattern{})
                                           : bind(names[i], constructor->arguments[i].with(sorts)));
  matched.insert(constructor->index);
  return program_.add(std::move(built));
}

// Older files write each arm as `(case PATTERN TERM)`, with no brackets round them all.
SmtTerms::Typed SmtTerms::match(const Sexp& text) {
  const Operands parts = items_of(text, 3, any_number, "(match TERM ((PATTERN TERM) ...))", source_);
  const bool is_old = parts[2].has_head("case");
  const Operands arms = is_old ? parts.subspan(2)
                               : items_of(items_of(text, 3, 3, "(match TERM ((PATTERN TERM) ...))", source_)[2], 1,
                                          any_number, "((PATTERN TERM) ...)", source_);
  const Typed scrutinee = term(parts[1]);
  std::set<Index> matched_constructors;
  Expression built{Kind::match, 0, {scrutinee.expression}, text.span};
  const Sort sort = inference_.fresh(1).front();
  const Variable* const around = innermost_;
  for (const Sexp& arm : arms) {
    const Operands sides = is_old ? Operands(items_of(arm, 3, 3, "(case PATTERN TERM)", source_)).subspan(1)
                                  : items_of(arm, 2, 2, "(PATTERN TERM)", source_);
    const Index head = pattern(sides[0], scrutinee.sort, matched_constructors);
    built.arms.push_back({head, no_index, term_of(sides[1], sort)});
    innermost_ = around;
  }
  const Sort& matched = inference_.head_of(scrutinee.sort);
  if (matched.kind != Sort::Kind::data)
    throw source_.error(parts[1].span, fmt::format("this has the sort {}, but a datatype is needed", text_of(matched)));
  for (const Variant& variant : program_.datatypes[matched.index]) {
    if (!matched_constructors.contains(variant.constructor) && !matched_constructors.contains(no_index))
      throw source_.error(parts[0].span,
                          fmt::format("no arm matches '{}'", program_.constructors[variant.constructor].name));
  }
  return {add(std::move(built)), sort};
}

std::vector<SmtTerms::Typed> SmtTerms::more_arguments(std::span<const Sort> sorts, FunctionValue& value, Span span) {
  std::vector<Typed> arguments;
  for (const Sort& sort : sorts) {
    value.parameters.push_back(program_.add(Pattern{Pattern::Kind::bind, slots}));
    arguments.push_back({add({Kind::variable, slots++, {}, span}), sort});
  }
  return arguments;
}

// A function takes all its arguments at once. So one that is given too few, or returns a function, gets a lambda round
// it.
SmtTerms::Typed SmtTerms::apply(const Typed& function, std::vector<Typed> arguments, Span span) {
  const Sort sort = inference_.head_of(function.sort);
  if (sort.kind != Sort::Kind::function || arguments.size() >= sort.arguments.size())
    throw source_.error(span, fmt::format("something of the sort {} is given {}", text_of(sort),
                                          counted(arguments.size(), "argument")));
  const std::vector<Sort> rest(sort.arguments.begin() + std::ssize(arguments), sort.arguments.end() - 1);
  FunctionValue value;
  for (Typed& later : more_arguments(rest, value, span)) arguments.push_back(std::move(later));
  Expression call{Kind::call, no_index, {function.expression}, span};
  for (std::size_t i = 0; i < arguments.size(); ++i) call.operands.push_back(fit(arguments[i], sort.arguments[i]));
  values_.are_used = true;
  value.body = add(std::move(call));
  if (rest.empty()) return {value.body, sort.arguments.back()};
  return {values_.add(std::move(value), span, program_), function_sort(rest, sort.arguments.back())};
}

SmtTerms::Typed SmtTerms::lambda(const Sexp& text) {
  const Operands parts = items_of(text, 3, 3, "(lambda ((NAME SORT) ...) TERM)", source_);
  const Variable* const around = innermost_;
  FunctionValue value;
  std::vector<Sort> sorts;
  for (const Sexp& parameter : items_of(parts[1], 1, any_number, "((NAME SORT) ...)", source_)) {
    const Operands sides = items_of(parameter, 2, 2, "(NAME SORT)", source_);
    value.parameters.push_back(bind(sides[0], sorts.emplace_back(scope_.read_sort(sides[1], sorts_, source_))));
  }
  const Typed result = term(parts[2]);
  innermost_ = around;
  const Sort sort = inference_.head_of(result.sort);
  value.body =
      sort.kind != Sort::Kind::function
          ? result.expression
          : apply(result, more_arguments(std::span(sort.arguments).first(sort.arguments.size() - 1), value, text.span),
                  text.span)
                .expression;
  return {values_.add(std::move(value), text.span, program_), function_sort(std::move(sorts), sort)};
}

// Its truth is not known, and its body counts for any values of its variables.
SmtTerms::Typed SmtTerms::quantifier(const Sexp& text) {
  const Operands parts = items_of(text, 3, 3, "(forall ((NAME SORT) ...) TERM)", source_);
  const Variable* const around = innermost_;
  const auto open = [&](const Sexp& where, const Sort& sort) {
    std::vector<Typed> known;
    for (const Variable* each = innermost_; each != nullptr; each = each->outer) {
      if (each->term == nullptr) known.push_back({add({Kind::variable, each->slot, {}, where.span}), each->sort});
    }
    return open_value({fmt::format("quantifier {} {}", where.span.begin, known.size()),
                       "a quantifier",
                       {},
                       {},
                       sort,
                       where.span},
                      known)
        .expression;
  };
  std::vector<Edge> evaluated;
  const Index truth = open(text, boolean_sort);
  for (const Sexp& parameter : items_of(parts[1], 1, any_number, "((NAME SORT) ...)", source_)) {
    const Operands sides = items_of(parameter, 2, 2, "(NAME SORT)", source_);
    const Sort sort = scope_.read_sort(sides[1], sorts_, source_);
    const Index witness = open(parameter, sort);
    evaluated.emplace_back(bind(sides[0], sort), witness);
  }
  evaluated.emplace_back(program_.add(Pattern{}), term_of(parts[2], boolean_sort));
  innermost_ = around;
  Index whole = truth;
  for (auto each = evaluated.rbegin(); each != evaluated.rend(); ++each)
    whole = let(each->first, each->second, whole, text.span);
  return {whole, boolean_sort};
}

}  // namespace descent
