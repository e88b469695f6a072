// Tests, selectors, and the operators of Booleans and integers.
#include <fmt/core.h>
#include "descent/src/read/smtlib/body.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {

Index SmtBody::fields_ignored(Index constructor) {
  Pattern built{Pattern::Kind::constructor, constructor};
  for (Index i = 0; i < program_.constructors[constructor].arity; ++i) built.parts.push_back(program_.add(Pattern{}));
  budget_.spend(built.parts.size());
  return program_.add(std::move(built));
}

// Tests and selections have an arm for each constructor and none for the rest, so a value of another sort ends a run.
Index SmtBody::test(const SmtTerm& term) {
  Expression built{Expression::Kind::match, 0, operands_of(term), term.span};
  for (const Variant& variant : program_.datatypes[sort_of(term.operands[0]).index])
    built.arms.push_back(
        {fields_ignored(variant.constructor), no_index, boolean(variant.constructor == term.index, term.span)});
  return add(std::move(built));
}

Index SmtBody::selection(const SmtTerm& term) {
  Expression built{Expression::Kind::match, 0, operands_of(term), term.span};
  const Expression& operand = program_.expressions[built.operands[0]];
  const Index tested = operand.kind == Expression::Kind::variable ? operand.index : no_index;
  const Sort whole = sort_of(term.operands[0]);
  for (const Variant& variant : program_.datatypes[whole.index]) {
    if (variant.constructor != term.index && ruled_out_.contains({tested, variant.constructor})) continue;
    const Index kept = slots++;
    const Index value = slot(kept, term.span);
    const Index shape = fields_ignored(variant.constructor);
    if (variant.constructor == term.index) {
      program_.patterns[program_.patterns[shape].parts[term.position]] = {Pattern::Kind::bind, kept};
      built.arms.push_back({shape, no_index, value});
      continue;
    }
    const OpenValue open{fmt::format("selector {} {}", term.index, term.position),
                         "unspecified " + term.text,
                         term.text + " of another constructor",
                         {whole},
                         term.sort.with(sorts_),
                         term.span};
    built.arms.push_back(
        {program_.add(Pattern{Pattern::Kind::bind, kept, {shape}}), no_index, open_value(open, {value})});
  }
  return add(std::move(built));
}

/// Notes what a condition says about the constructors of variables. That only spares unspecified values.
void SmtBody::assume(Index condition, bool holds) {
  using Kind = SmtTerm::Kind;
  const SmtTerm& term = script_.terms[condition];
  budget_.spend();
  if (term.kind == Kind::negation || term.kind == (holds ? Kind::conjunction : Kind::disjunction)) {
    for (const Index part : term.operands) assume(part, holds != (term.kind == Kind::negation));
    return;
  }
  const bool is_equation =
      term.kind == Kind::comparison && term.primitive == Primitive::equal && term.operands.size() == 2;
  const SmtTerm& tested = is_equation ? script_.terms[term.operands[1]] : term;
  if (is_equation ? tested.kind != Kind::constructor || !tested.operands.empty() : term.kind != Kind::tester) return;
  const SmtTerm& subject = script_.terms[term.operands[0]];
  if (subject.kind != Kind::variable || !slot_of_.contains(subject.index) || subject.sort.kind != Sort::Kind::data)
    return;
  for (const Variant& variant : program_.datatypes[subject.sort.index]) {
    if ((variant.constructor == tested.index) != holds)
      ruled_out_.emplace(slot_of_.at(subject.index), variant.constructor);
  }
}

Index SmtBody::connective(const SmtTerm& term) {
  const bool is_or = term.kind == SmtTerm::Kind::disjunction;
  const bool is_and = term.kind == SmtTerm::Kind::conjunction;
  const RuledOut before = ruled_out_;
  std::vector<Index> parts;
  for (const Index operand : term.operands) {
    parts.push_back(translate(operand));
    assume(operand, !is_or);
  }
  ruled_out_ = before;
  Index rest = parts.empty() ? boolean(is_and, term.span) : parts.back();
  for (std::size_t i = parts.size(); i-- > 1;) {
    const Index settled = boolean(!is_and, term.span);
    rest = conditional(parts[i - 1], is_or ? settled : rest, is_or ? rest : settled, term.span);
  }
  return rest;
}

Index SmtBody::choice(const SmtTerm& term) {
  const Index condition = translate(term.operands[0]);
  const RuledOut before = ruled_out_;
  std::vector<Index> branches;
  for (const bool holds : {true, false}) {
    assume(term.operands[0], holds);
    branches.push_back(translate(term.operands[holds ? 1 : 2]));
    ruled_out_ = before;
  }
  return conditional(condition, branches[0], branches[1], term.span);
}

Index SmtBody::operation(const SmtTerm& term) {
  const std::vector<Index> parts = operands_of(term);
  const Primitive kind = term.primitive;
  if (kind == Primitive::negate || kind == Primitive::absolute) return primitive(kind, parts, term.span);
  const bool divides = kind == Primitive::divide || kind == Primitive::modulo;
  Index result = parts[0];
  for (std::size_t i = 1; i < parts.size(); ++i)
    result = divides ? division(kind, result, parts[i], term.span) : primitive(kind, {result, parts[i]}, term.span);
  return result;
}

Index SmtBody::division(Primitive kind, Index dividend, Index divisor, Span span) {
  if (const Expression& known = program_.expressions[divisor];
      known.kind == Expression::Kind::integer && program_.literals[known.index] != 0)
    return primitive(kind, {dividend, divisor}, span);
  const Index first = slots;
  const std::vector<Edge> bindings = in_slots({dividend, divisor});
  const std::string name = kind == Primitive::divide ? "div by zero" : "mod by zero";
  const Index zero = add({Expression::Kind::integer, program_.add(Integer(0)), {}, span});
  const Index is_zero = primitive(Primitive::equal, {slot(first + 1, span), zero}, span);
  const Index open = open_value({name, name, name, {integer_sort}, integer_sort, span}, {slot(first, span)});
  const Index exact = primitive(kind, {slot(first, span), slot(first + 1, span)}, span);
  return lets(bindings, conditional(is_zero, open, exact, span), span);
}

Index SmtBody::comparison(const SmtTerm& term) {
  const Primitive kind = term.primitive;
  if (kind >= Primitive::less && sort_of(term.operands[0]) != integer_sort) return ordering(term);
  const std::vector<Index> parts = operands_of(term);
  if (parts.size() == 2) return primitive(kind, parts, term.span);
  texts_.require_at_most(kind == Primitive::unequal ? parts.size() * parts.size() / 2 : parts.size(), limits::nesting,
                         "comparisons", term.span);
  const Index first = slots;
  const std::vector<Edge> bindings = in_slots(parts);
  Index all = boolean(true, term.span);
  for (Index j = count_of(parts); j-- > 1;) {
    for (Index i = kind == Primitive::unequal ? 0 : j - 1; i < j; ++i) {
      const Index holds = primitive(kind, {slot(first + i, term.span), slot(first + j, term.span)}, term.span);
      all = conditional(holds, all, boolean(false, term.span), term.span);
    }
  }
  return lets(bindings, all, term.span);
}

/// TIP orders the values of a sort parameter. Of that order, only the case of integers is known.
Index SmtBody::ordering(const SmtTerm& term) {
  const Sort sort = sort_of(term.operands[0]);
  if (sort.kind != Sort::Kind::parameter) return open_symbol(term);
  const Span span = term.span;
  const std::vector<Edge> bindings = in_slots(operands_of(term));
  const auto side = [&](Index i) { return slot(program_.patterns[bindings[i].first].index, span); };
  const auto is_integer = [&](Index i) { return primitive(Primitive::is_integer, {side(i)}, span); };
  const Index open =
      open_value({"theory " + term.text, term.text, {}, {sort, sort}, boolean_sort, span}, {side(0), side(1)});
  const Index are_integers = conditional(is_integer(0), is_integer(1), boolean(false, span), span);
  return lets(bindings, conditional(are_integers, primitive(term.primitive, {side(0), side(1)}, span), open, span),
              span);
}

}  // namespace descent
