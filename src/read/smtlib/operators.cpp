#include <fmt/core.h>
#include "descent/src/read/smtlib/terms.hpp"
#include "descent/src/read/smtlib/theories.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {

// The operators of SMT-LIB's theories.

using Kind = Expression::Kind;

bool SmtTerms::is_real(const Sort& sort) const {
  return inference_.head_of(sort).kind == Sort::Kind::opaque && inference_.head_of(sort).name == "Real";
}

/// Each operand guards those after it.
Index SmtTerms::connective(std::string_view name, Operands operands, Span span) {
  source_.require_at_most(operands.size(), limits::nesting, "operands", span);
  const RuledOut before = ruled_out_;
  std::vector<Index> parts;
  for (const Sexp& operand : operands) {
    parts.push_back(term_of(operand, boolean_sort));
    assume(operand, name != "or");
  }
  ruled_out_ = before;
  Index rest = parts.empty() ? boolean(name == "and", span) : parts.back();
  for (std::size_t i = parts.size(); i-- > 1;) {
    const Index settled = boolean(name != "and", span);
    rest =
        name == "or" ? conditional(parts[i - 1], settled, rest, span) : conditional(parts[i - 1], rest, settled, span);
  }
  program_.expressions[rest].span = parts.size() == 1 ? program_.expressions[rest].span : span;
  return rest;
}

SmtTerms::Typed SmtTerms::choice(Operands operands, Span span) {
  require_operands("ite", operands, 3, 3, span);
  const Index condition = term_of(operands[0], boolean_sort);
  const RuledOut before = ruled_out_;
  std::vector<Typed> branches;
  for (const bool holds : {true, false}) {
    assume(operands[0], holds);
    branches.push_back(term(operands[holds ? 1 : 2]));
    ruled_out_ = before;
  }
  const Sort sort = branches[is_real(branches[1].sort) ? 1 : 0].sort;
  const Index then = fit(branches[0], sort);
  return {conditional(condition, then, fit(branches[1], sort), span), sort};
}

/// `distinct` compares all pairs, and the others compare neighbours.
Index SmtTerms::comparison(Primitive kind, const std::vector<Index>& operands, Span span) {
  if (operands.size() == 2) return primitive(kind, operands, span);
  source_.require_at_most(kind == Primitive::unequal ? operands.size() * operands.size() / 2 : operands.size(),
                          limits::nesting, "comparisons", span);
  const Index first = std::exchange(slots, slots + count_of(operands));
  Index all = boolean(true, span);
  for (Index j = count_of(operands); j-- > 1;) {
    for (Index i = kind == Primitive::unequal ? 0 : j - 1; i < j; ++i) {
      const Index holds = primitive(
          kind, {add({Kind::variable, first + i, {}, span}), add({Kind::variable, first + j, {}, span})}, span);
      all = conditional(holds, all, boolean(false, span), span);
    }
  }
  for (Index i = count_of(operands); i-- > 0;)
    all = let(program_.add(Pattern{Pattern::Kind::bind, first + i}), operands[i], all, span);
  return all;
}

std::optional<SmtTerms::Typed> SmtTerms::logical(std::string_view name, Operands operands, Span span) {
  if (operands.empty() && (name == "true" || name == "false"))
    return Typed{boolean(name == "true", span), boolean_sort};
  if (name == "ite" || name == "if") return choice(operands, span);
  if (name == "not") {
    require_operands(name, operands, 1, 1, span);
    const Index operand = term_of(operands[0], boolean_sort);
    return Typed{conditional(operand, boolean(false, span), boolean(true, span), span), boolean_sort};
  }
  if (name == "and" || name == "or") return Typed{connective(name, operands, span), boolean_sort};
  if (name != "=>" && name != "xor" && name != "=" && name != "distinct") return std::nullopt;
  require_operands(name, operands, 2, any_number, span);
  if (name == "=>") return Typed{connective(name, operands, span), boolean_sort};
  const std::vector<Typed> typed = terms(operands);
  const auto real = std::find_if(typed.begin(), typed.end(), [&](const Typed& each) { return is_real(each.sort); });
  const Sort sort = name == "xor" ? boolean_sort : (real == typed.end() ? typed.front() : *real).sort;
  std::vector<Index> parts;
  for (const Typed& each : typed) parts.push_back(fit(each, sort));
  if (name != "xor")
    return Typed{comparison(name == "=" ? Primitive::equal : Primitive::unequal, parts, span), boolean_sort};
  for (std::size_t i = 1; i < parts.size(); ++i) parts[0] = primitive(Primitive::unequal, {parts[0], parts[i]}, span);
  return Typed{parts[0], boolean_sort};
}

Index SmtTerms::division(Primitive kind, Index dividend, Index divisor, Span span) {
  if (const Expression& known = program_.expressions[divisor];
      known.kind == Kind::integer && program_.literals[known.index] != 0)
    return primitive(kind, {dividend, divisor}, span);
  const Index first = std::exchange(slots, slots + 2);
  const auto operand = [&](Index i) { return add({Kind::variable, first + i, {}, span}); };
  const std::string name = kind == Primitive::divide ? "div by zero" : "mod by zero";
  const Index is_zero = primitive(Primitive::equal, {operand(1), integer(0, span)}, span);
  const Index open = open_value({name, name, name, {}, integer_sort, span}, {{operand(0), integer_sort}}).expression;
  const Index either = conditional(is_zero, open, primitive(kind, {operand(0), operand(1)}, span), span);
  const Index with_divisor = let(program_.add(Pattern{Pattern::Kind::bind, first + 1}), divisor, either, span);
  return let(program_.add(Pattern{Pattern::Kind::bind, first}), dividend, with_divisor, span);
}

/// TIP orders the values of a sort parameter. Of that order, only the case of integers is known.
SmtTerms::Typed SmtTerms::ordering(const Sexp& head, Primitive kind, const std::vector<Typed>& sides, Span span) {
  const Sort& sort = sides[0].sort;
  const Index first = std::exchange(slots, slots + 2);
  const auto side = [&](Index i) { return add({Kind::variable, first + i, {}, span}); };
  const auto is_integer = [&](Index i) { return primitive(Primitive::is_integer, {side(i)}, span); };
  const std::string name(head.text);
  const Index open =
      open_value({name, name, {}, {}, boolean_sort, span}, {{side(0), sort}, {side(1), sort}}).expression;
  Index whole = conditional(conditional(is_integer(0), is_integer(1), boolean(false, span), span),
                            primitive(kind, {side(0), side(1)}, span), open, span);
  for (const Index i : {1U, 0U})
    whole = let(program_.add(Pattern{Pattern::Kind::bind, first + i}), fit(sides[i], sort), whole, span);
  return {whole, boolean_sort};
}

std::optional<SmtTerms::Typed> SmtTerms::arithmetic(const Sexp& head, Operands operands, Span span) {
  static const std::map<std::string_view, Primitive> operators{
      {"+", Primitive::add},      {"-", Primitive::subtract},   {"*", Primitive::multiply}, {"div", Primitive::divide},
      {"mod", Primitive::modulo}, {"abs", Primitive::absolute}, {"<", Primitive::less},     {"<=", Primitive::at_most},
      {">", Primitive::greater},  {">=", Primitive::at_least}};
  if (!operators.contains(head.text)) return std::nullopt;
  const Primitive kind = operators.at(head.text);
  const bool compares = kind >= Primitive::less;
  const bool divides = kind == Primitive::divide || kind == Primitive::modulo;
  require_operands(head.text, operands, compares || divides ? 2 : 1, kind == Primitive::absolute ? 1 : limits::nesting,
                   span);
  std::vector<Typed> typed = terms(operands);
  if (compares && typed.size() == 2 && inference_.head_of(typed[0].sort).kind == Sort::Kind::parameter)
    return ordering(head, kind, typed, span);
  const bool is_on_reals =
      !divides && std::any_of(typed.begin(), typed.end(), [&](const Typed& each) { return is_real(each.sort); });
  const Sort sort = is_on_reals ? opaque_sort("Real") : integer_sort;
  std::vector<Index> parts;
  for (Typed& each : typed) each = {parts.emplace_back(fit(each, sort)), sort};
  if (is_on_reals)
    return open_value({std::string(head.text), std::string(head.text), {}, {}, compares ? boolean_sort : sort, span},
                      typed);
  if (compares) return Typed{comparison(kind, parts, span), boolean_sort};
  if (parts.size() == 1 && (kind == Primitive::subtract || kind == Primitive::absolute))
    return Typed{primitive(kind == Primitive::subtract ? Primitive::negate : kind, parts, span), sort};
  for (std::size_t i = 1; i < parts.size(); ++i)
    parts[0] = divides ? division(kind, parts[0], parts[i], span) : primitive(kind, {parts[0], parts[i]}, span);
  return Typed{parts[0], sort};
}

std::optional<SmtTerms::Typed> SmtTerms::foreign(const Sexp& head, Operands operands, Span span) {
  const std::vector<Typed> typed = terms(operands);
  const std::optional<Sort> first =
      typed.empty() ? std::nullopt : std::optional(Sort(inference_.head_of(typed.front().sort)));
  const std::optional<Sort> sort =
      result_of_foreign((head.kind == Sexp::Kind::list ? head.items[1] : head).text, first ? &*first : nullptr);
  if (!sort) return std::nullopt;
  return open_value({"theory " + std::string(source_.text(head.span)), source_.brief(head.span), {}, {}, *sort, span},
                    typed);
}

}  // namespace descent
