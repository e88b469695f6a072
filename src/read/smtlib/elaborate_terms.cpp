// Sorts, literals, and the terms that bind names.
#include <fmt/core.h>
#include "descent/src/read/smtlib/elaborator.hpp"
#include "descent/src/read/smtlib/theories.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {

Index Elaborator::add(SmtTerm term) {
  budget_.spend(20);
  script_.terms.push_back(std::move(term));
  return count_of(script_.terms) - 1;
}

Index Elaborator::new_variable(std::string_view name, Sort sort) {
  script_.variables.push_back({std::string(name), std::move(sort)});
  return count_of(script_.variables) - 1;
}

Index Elaborator::bind(const Sexp& name, Sort sort) {
  return visible_.emplace_back(new_variable(symbol_of(name, source_), std::move(sort)));
}

void Elaborator::require_distinct(const Sexp& name, std::set<std::string_view>& names) const {
  if (!names.insert(symbol_of(name, source_)).second)
    throw source_.error(name.span, fmt::format("'{}' is bound twice", source_.brief(name.span)));
}

Index Elaborator::mention(Index variable, Span span) {
  return add({Kind::variable, script_.variables[variable].sort, span, {}, variable});
}

std::optional<std::size_t> Elaborator::place_of(std::string_view name) const {
  for (std::size_t place = visible_.size(); place-- > 0; budget_.spend()) {
    if (script_.variables[visible_[place]].name == name) return place;
  }
  return std::nullopt;
}

Sort Elaborator::resolved(const Sort& sort, Span span, bool settles) const {
  const std::optional<Sort> found = inference_.resolved(sort, settles);
  source_.require_at_most(found ? 0 : limits::parts_of_sort + 1, limits::parts_of_sort, "parts in a sort", span);
  return found.value();
}

Sort Elaborator::sort_of(Index term) const {
  return resolved(script_.terms[term].sort, script_.terms[term].span, false);
}

std::string Elaborator::text_of(const Sort& sort) const {
  std::vector<Sort> as_written(sorts_.size());
  for (const auto& [name, parameter] : sorts_) as_written[parameter.index] = theory_sort(std::string(name));
  return shortened(inference_.resolved(sort, false).value_or(theory_sort("...")).with(as_written).to_text(), 80);
}

Unclear Elaborator::unclear(Span span, const std::string& doubt) const { return {source_.error(span, doubt), span}; }

void Elaborator::require_sort(Index term, const Sort& sort) {
  const SmtTerm& given = script_.terms[term];
  if (inference_.unify(given.sort, sort)) return;
  if (sort_of(term).kind == Sort::Kind::function && is_of_theory(inference_.head_of(sort), "Array"))
    throw unclear(given.span, "a function is used as an array");
  throw source_.error(given.span,
                      fmt::format("this has the sort {}, but {} is needed", text_of(given.sort), text_of(sort)));
}

Index Elaborator::fit(Index term, const Sort& sort) {
  if (inference_.head_of(sort) == real_sort && sort_of(term) == integer_sort)
    return add({.kind = Kind::foreign,
                .sort = real_sort,
                .span = script_.terms[term].span,
                .operands = {term},
                .text = "to_real"});
  require_sort(term, sort);
  return term;
}

Index Elaborator::whole(const Sexp& text, const std::optional<Sort>& sort) {
  Index root = 0;
  try {
    root = sort ? term_of(text, *sort) : term(text);
  } catch (const Unclear& doubt) {
    root = add({.kind = Kind::unclear, .span = doubt.span, .text = doubt.what()});
  }
  for (std::size_t t = first_term_; t < script_.terms.size(); ++t) {
    SmtTerm& each = script_.terms[t];
    each.sort = resolved(each.sort, each.span, true);
    for (Sort& argument : each.sorts) argument = resolved(argument, each.span, true);
  }
  for (std::size_t v = first_variable_; v < script_.variables.size(); ++v)
    script_.variables[v].sort = resolved(script_.variables[v].sort, text.span, true);
  return root;
}

std::vector<Index> Elaborator::terms(Operands texts) {
  std::vector<Index> all;
  for (const Sexp& text : texts) all.push_back(term(text));
  return all;
}

// The variables that a term binds go out of scope here.
Index Elaborator::term(const Sexp& text) {
  source_.require_at_most(++depth_, limits::nesting, "levels of nesting", text.span);
  const std::size_t around = visible_.size();
  const std::size_t first = script_.terms.size();
  Index result = 0;
  try {
    result = text.kind == Sexp::Kind::list ? compound(text) : atom(text);
  } catch (const Unclear& doubt) {
    // A doubt about one of its parts came first, and may be the cause of this one.
    SmtTerm cause = last_unclear_ && *last_unclear_ >= first
                        ? script_.terms[*last_unclear_]
                        : SmtTerm{.kind = Kind::unclear, .span = doubt.span, .text = doubt.what()};
    cause.sort = inference_.fresh(1).front();
    last_unclear_ = result = add(std::move(cause));
  }
  visible_.resize(around);
  --depth_;
  return result;
}

Index Elaborator::compound(const Sexp& text) {
  const Operands items = items_of(text, 1, any_number, "(FUNCTION ARGUMENT ...)", source_);
  if (text.has_head("let")) return let(text);
  if (text.has_head("match")) return match(text);
  // Before version 2.7, it was a name like any other.
  if (text.has_head("lambda") && scope_.symbol("lambda") == nullptr && !place_of("lambda")) return lambda(text);
  if (text.has_head("forall") || text.has_head("exists")) return quantifier(text);
  if (text.has_head("!")) return annotated(text);
  if (text.has_head("_") || text.has_head("as")) return application({text, {}, text.span});
  return application({items.front(), items.subspan(1), text.span});
}

// To the standard, `-3` is a name. Z3 reads it as a number.
bool Elaborator::is_negative_numeral(const Sexp& text) const {
  return text.is(text.text) && text.text.size() > 1 && text.text[0] == '-' &&
         text.text.find_first_not_of("0123456789", 1) == std::string_view::npos && !place_of(text.text) &&
         scope_.symbol(text.text) == nullptr;
}

Index Elaborator::atom(const Sexp& text) {
  if (text.kind == Sexp::Kind::keyword)
    throw source_.error(text.span, fmt::format("expected a term, found {}", source_.quoted(text.span)));
  const bool is_negative = is_negative_numeral(text);
  if (text.kind == Sexp::Kind::symbol && !is_negative) return application({text, {}, text.span});
  const bool is_integer = text.kind == Sexp::Kind::numeral || is_negative;
  if (is_integer) source_.require_at_most(text.text.size(), limits::digits, "digits in a number", text.span);
  return add({.kind = is_integer ? Kind::numeral : Kind::foreign,
              .sort = is_integer ? integer_sort : sort_of_literal(text),
              .span = text.span,
              .text = std::string(text.text)});
}

Index Elaborator::annotated(const Sexp& text) {
  constexpr std::string_view form = "(! TERM :ATTRIBUTE ...)";
  const Operands parts = items_of(text, 3, any_number, form, source_);
  if (parts[2].kind != Sexp::Kind::keyword) throw source_.error(parts[2].span, fmt::format("expected '{}'", form));
  const std::size_t used_before = std::exchange(outermost_used_, SIZE_MAX);
  const Index inner = term(parts[1]);
  for (std::size_t i = 2; i + 1 < parts.size(); ++i) {
    if (parts[i].is_keyword(":named")) name_term(parts[i + 1], inner, outermost_used_ >= visible_.size());
  }
  outermost_used_ = std::min(outermost_used_, used_before);
  return inner;
}

void Elaborator::name_term(const Sexp& name, Index term, bool is_closed) {
  const Span span = script_.terms[term].span;
  const Sort sort = resolved(script_.terms[term].sort, span, true);
  require_sort(term, sort);
  if (!is_closed || !sorts_.empty())
    term = add({.kind = Kind::unclear, .span = span, .text = "a term that has a name depends on where it stands"});
  scope_.declare(name, SmtSymbol{SmtSymbol::Kind::defined, count_of(script_.definitions), count_of(sorts_), {}, sort},
                 source_);
  script_.definitions.push_back({std::string(name.text), name.span, count_of(sorts_), {}, sort, term, name.span.end});
}

Index Elaborator::let(const Sexp& text) {
  const Operands parts = items_of(text, 3, 3, "(let ((NAME TERM) ...) TERM)", source_);
  SmtTerm built{.kind = Kind::let, .span = text.span};
  std::set<std::string_view> names;
  for (const Sexp& binding : items_of(parts[1], 0, any_number, "((NAME TERM) ...)", source_)) {
    const Operands sides = items_of(binding, 2, 2, "(NAME TERM)", source_);
    require_distinct(sides[0], names);
    built.bound.push_back(new_variable(sides[0].text, sort_of(built.operands.emplace_back(term(sides[1])))));
  }
  visible_.insert(visible_.end(), built.bound.begin(), built.bound.end());
  built.sort = sort_of(built.operands.emplace_back(term(parts[2])));
  return add(std::move(built));
}

SmtTerm::Arm Elaborator::pattern(const Sexp& text, const Sort& sort) {
  std::set<std::string_view> names;
  const auto variable = [&](const Sexp& name, const Sort& of) {
    if (name.is("_")) return no_index;
    require_distinct(name, names);
    return bind(name, of);
  };
  const Sexp& head =
      text.kind == Sexp::Kind::list ? items_of(text, 1, any_number, "(CONSTRUCTOR NAME ...)", source_).front() : text;
  const SmtSymbol* const constructor = text.is("_") ? nullptr : scope_.constructor(symbol_of(head, source_));
  if (constructor == nullptr && &head != &text)
    throw source_.error(head.span, fmt::format("unknown constructor '{}'", source_.brief(head.span)),
                        suggestion(head.text, scope_.symbol_names()));
  if (constructor == nullptr) return {no_index, {variable(text, sort)}};
  if (&head == &text && place_of(text.text))
    throw unclear(text.span, fmt::format("the pattern '{}' is both a constructor and a variable", text.text));
  const std::vector<Sort> sorts = inference_.fresh(constructor->parameters);
  if (!inference_.unify(constructor->result.with(sorts), sort))
    throw source_.error(head.span,
                        fmt::format("'{}' is no constructor of {}", source_.brief(head.span), text_of(sort)));
  const Operands fields = &head == &text ? Operands() : Operands(text.items).subspan(1);
  require_operands(head.text, fields, constructor->arguments.size(), constructor->arguments.size(), text.span);
  SmtTerm::Arm arm{constructor->index};
  for (std::size_t i = 0; i < fields.size(); ++i)
    arm.bound.push_back(variable(fields[i], constructor->arguments[i].with(sorts)));
  return arm;
}

// Older files write each arm as `(case PATTERN TERM)`, with no brackets round them all.
Index Elaborator::match(const Sexp& text) {
  constexpr std::string_view form = "(match TERM ((PATTERN TERM) ...))";
  const Operands parts = items_of(text, 3, any_number, form, source_);
  const bool is_old = parts[2].has_head("case");
  const Operands arms =
      is_old ? parts.subspan(2)
             : items_of(items_of(text, 3, 3, form, source_)[2], 1, any_number, "((PATTERN TERM) ...)", source_);
  const Index scrutinee = term(parts[1]);
  SmtTerm built{Kind::match, inference_.fresh(1).front(), text.span, {scrutinee}};
  std::set<Index> constructors;
  const std::size_t around = visible_.size();
  for (const Sexp& arm : arms) {
    const Operands sides = is_old ? Operands(items_of(arm, 3, 3, "(case PATTERN TERM)", source_)).subspan(1)
                                  : items_of(arm, 2, 2, "(PATTERN TERM)", source_);
    constructors.insert(built.arms.emplace_back(pattern(sides[0], sort_of(scrutinee))).constructor);
    built.arms.back().body = term_of(sides[1], built.sort);
    visible_.resize(around);
  }
  const Sort matched = sort_of(scrutinee);
  if (matched.kind == Sort::Kind::variable) throw unclear(parts[1].span, "the sort of what is matched is not known");
  if (matched.kind != Sort::Kind::data)
    throw source_.error(parts[1].span, fmt::format("this has the sort {}, but a datatype is needed", text_of(matched)));
  for (const Variant& variant : program_.datatypes[matched.index]) {
    if (!constructors.contains(variant.constructor) && !constructors.contains(no_index))
      throw source_.error(parts[0].span,
                          fmt::format("no arm matches '{}'", program_.constructors[variant.constructor].name));
  }
  return add(std::move(built));
}

std::vector<Index> Elaborator::bind_all(const Sexp& list) {
  std::vector<Index> variables;
  for (const Sexp& each : items_of(list, 1, any_number, "((NAME SORT) ...)", source_)) {
    const Operands sides = items_of(each, 2, 2, "(NAME SORT)", source_);
    variables.push_back(bind(sides[0], scope_.read_sort(sides[1], sorts_, source_)));
  }
  return variables;
}

Index Elaborator::lambda(const Sexp& text) {
  const Operands parts = items_of(text, 3, 3, "(lambda ((NAME SORT) ...) TERM)", source_);
  std::vector<Index> variables = bind_all(parts[1]);
  return abstract(std::move(variables), term(parts[2]), text.span);
}

Index Elaborator::quantifier(const Sexp& text) {
  const Operands parts = items_of(text, 3, 3, "(forall ((NAME SORT) ...) TERM)", source_);
  budget_.spend(visible_.size());
  SmtTerm built{.kind = Kind::quantifier, .sort = boolean_sort, .span = text.span, .visible = visible_};
  built.bound = bind_all(parts[1]);
  built.operands = {term_of(parts[2], boolean_sort)};
  return add(std::move(built));
}

}  // namespace descent
