// Calls, and the terms that bind variables.
#include "descent/src/read/smtlib/body.hpp"

#include <fmt/core.h>
#include "descent/src/read/text/limits.hpp"

namespace descent {

Index SmtBody::add(Expression expression) {
  budget_.spend(20);
  budget_.make_room(program_.expressions, 8);
  texts_.require_at_most(++parts_, limits::parts_per_function, "parts in one function, with its lets written out",
                         expression.span);
  return program_.add(std::move(expression));
}

Index SmtBody::slot(Index number, Span span) { return add({Expression::Kind::variable, number, {}, span}); }
Index SmtBody::boolean(bool value, Span span) {
  return add({Expression::Kind::construct, value ? true_constructor : false_constructor, {}, span});
}
Index SmtBody::primitive(Primitive kind, std::vector<Index> operands, Span span) {
  return add({Expression::Kind::primitive, 0, std::move(operands), span, kind});
}
Index SmtBody::conditional(Index condition, Index then, Index otherwise, Span span) {
  return add({Expression::Kind::conditional, 0, {condition, then, otherwise}, span});
}

Index SmtBody::lets(const std::vector<Edge>& bindings, Index rest, Span span) {
  for (auto each = bindings.rbegin(); each != bindings.rend(); ++each)
    rest = add({.kind = Expression::Kind::match,
                .operands = {each->second},
                .span = span,
                .arms = {{each->first, no_index, rest}}});
  return rest;
}

std::vector<Edge> SmtBody::in_slots(const std::vector<Index>& values) {
  std::vector<Edge> bindings;
  for (const Index value : values) bindings.emplace_back(program_.add(Pattern{Pattern::Kind::bind, slots++}), value);
  return bindings;
}

Index SmtBody::bind(Index variable) {
  if (variable == no_index) return program_.add(Pattern{});
  return program_.add(Pattern{Pattern::Kind::bind, slot_of_[variable] = slots++});
}

Index SmtBody::open_value(OpenValue value, std::vector<Index> operands) {
  texts_.require_at_most(operands.size(), limits::arity, "operands", value.span);
  const Index call = add({Expression::Kind::call, 0, std::move(operands), value.span});
  const OpenValue& kept = open_calls.emplace_back(OpenCall{call, std::move(value)}).value;
  // The model has no sorts. Where a datatype has few values, a match can say that this is one of them.
  Expression listed{Expression::Kind::match, 0, {call}, kept.span};
  for (const Value& each : few_values_of(kept.sort, program_))
    listed.arms.push_back({pattern_for(each, program_), no_index, expression_for(each, kept.span, program_)});
  budget_.spend(20 * listed.arms.size());
  return listed.arms.empty() ? call : add(std::move(listed));
}

std::vector<Sort> SmtBody::instances(std::vector<Sort> sorts) const {
  for (Sort& sort : sorts) sort = sort.with(sorts_);
  return sorts;
}

std::vector<Index> SmtBody::operands_of(const SmtTerm& term) {
  std::vector<Index> expressions;
  for (const Index operand : term.operands) expressions.push_back(translate(operand));
  return expressions;
}

Index SmtBody::translate(Index id) {
  texts_.require_at_most(++depth_, limits::nesting, "levels of nesting", script_.terms[id].span);
  const Index expression = by_kind(id);
  --depth_;
  return expression;
}

Index SmtBody::by_kind(Index id) {
  using Kind = SmtTerm::Kind;
  const SmtTerm& term = script_.terms[id];
  switch (term.kind) {
    case Kind::numeral: return add({Expression::Kind::integer, program_.add(Integer::parse(term.text)), {}, term.span});
    case Kind::variable:
      return term_of_.contains(term.index) ? translate(term_of_.at(term.index))
                                           : slot(slot_of_.at(term.index), term.span);
    case Kind::constructor: return add({Expression::Kind::construct, term.index, operands_of(term), term.span});
    case Kind::tester: return test(term);
    case Kind::selector: return selection(term);
    case Kind::defined: {
      const Index call = add({Expression::Kind::call, 0, operands_of(term), term.span});
      return uses.emplace_back(Use{call, term.index, instances(term.sorts)}).expression;
    }
    case Kind::declared:
    case Kind::foreign: return open_symbol(term);
    case Kind::negation: {
      const Index operand = translate(term.operands[0]);
      return conditional(operand, boolean(false, term.span), boolean(true, term.span), term.span);
    }
    case Kind::conjunction:
    case Kind::disjunction:
    case Kind::implication: return connective(term);
    case Kind::choice: return choice(term);
    case Kind::operation: return operation(term);
    case Kind::comparison: return comparison(term);
    case Kind::let: return let(term);
    case Kind::match: return match(term);
    case Kind::lambda: return lambda(term);
    case Kind::application:
      values_.are_used = true;
      return add({Expression::Kind::call, no_index, operands_of(term), term.span});
    case Kind::quantifier: return quantifier(id);
    case Kind::unclear: break;
  }
  return unclear_calls.emplace_back(add({Expression::Kind::call, 0, {}, term.span}), id).first;
}

Index SmtBody::open_symbol(const SmtTerm& term) {
  OpenValue value{.key = "theory " + term.text, .name = term.text, .sort = term.sort.with(sorts_), .span = term.span};
  if (term.kind == SmtTerm::Kind::declared) {
    value.key = fmt::format("declared {}", term.index);
    value.description = term.operands.empty() ? term.text : "every value of " + term.text;
    value.sorts = instances(term.sorts);
  } else if (term.text.starts_with('"') || term.text.starts_with('#')) {
    value.name = texts_.brief(term.span);
  }
  for (const Index operand : term.operands) value.operands.push_back(sort_of(operand));
  return open_value(std::move(value), operands_of(term));
}

Index SmtBody::let(const SmtTerm& term) {
  std::vector<Edge> evaluated;
  for (std::size_t i = 0; i < term.bound.size(); ++i) {
    // A lazy one is translated too. The functions that this makes are numbered, and certificates name them.
    const Index value = translate(term.operands[i]);
    if (laziness_.is_lazy(term, i)) {
      term_of_[term.bound[i]] = term.operands[i];
    } else {
      evaluated.emplace_back(bind(term.bound[i]), value);
    }
  }
  return lets(evaluated, translate(term.operands.back()), term.span);
}

Index SmtBody::match(const SmtTerm& term) {
  Expression built{Expression::Kind::match, 0, operands_of(term), term.span};
  for (const SmtTerm::Arm& arm : term.arms) {
    std::vector<Index> parts;
    for (const Index variable : arm.bound) parts.push_back(bind(variable));
    const Index pattern = arm.constructor == no_index
                              ? parts.front()
                              : program_.add(Pattern{Pattern::Kind::constructor, arm.constructor, std::move(parts)});
    built.arms.push_back({pattern, no_index, translate(arm.body)});
  }
  return add(std::move(built));
}

Index SmtBody::lambda(const SmtTerm& term) {
  FunctionValue value;
  for (const Index variable : term.bound) value.parameters.push_back(bind(variable));
  value.body = translate(term.operands[0]);
  return values_.add(std::move(value), term.span, program_);
}

// Its truth is some function of the variables and sorts around it, and its body counts for any values of its own.
Index SmtBody::quantifier(Index id) {
  const SmtTerm& term = script_.terms[id];
  std::vector<Index> known = term.visible;
  std::erase_if(known, [&](Index variable) { return !slot_of_.contains(variable); });
  const auto open = [&](std::string_view what, const Sort& sort) {
    OpenValue value{.key = fmt::format("{} {} {}", what, id, known.size()),
                    .name = "a quantifier",
                    .sort = sort,
                    .span = term.span,
                    .sorts = sorts_,
                    .is_quantifier = true};
    std::vector<Index> operands;
    for (auto variable = known.rbegin(); variable != known.rend(); ++variable) {
      operands.push_back(slot(slot_of_.at(*variable), term.span));
      value.operands.push_back(script_.variables[*variable].sort.with(sorts_));
    }
    return open_value(std::move(value), std::move(operands));
  };
  const Index truth = open("quantifier", boolean_sort);
  std::vector<Edge> evaluated;
  for (const Index variable : term.bound) {
    const Index witness = open("witness", script_.variables[variable].sort.with(sorts_));
    evaluated.emplace_back(bind(variable), witness);
    known.push_back(variable);
  }
  evaluated.emplace_back(bind(no_index), translate(term.operands[0]));
  return lets(evaluated, truth, term.span);
}

}  // namespace descent
