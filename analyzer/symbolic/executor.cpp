// Branches are merged, not forked: an expression gives one term for its value, and one formula that
// says when it has a value at all. So the result is no larger than the source.
#include "descent/analyzer/symbolic/executor.hpp"

namespace descent {
namespace {

class Executor {
 public:
  explicit Executor(SymbolicProgram& symbolic)
      : calls_(symbolic.calls()), program_(symbolic.program()), terms_(symbolic.terms()) {}

  Execution execute(Index id) {
    const Function& function = program_.functions[id];
    const std::vector<Term> parameters = terms_.parameters(function.arity());
    slots_.resize(function.slots);
    checked_body_ = function.checked_body;
    found_.contract = contract(id, parameters);
    found_.steps.resize(calls_.sites_of(id).size());
    std::vector<Return>& returns = found_.returns;
    if (function.role == Function::Role::unspecified) {
      found_.exits = returns = {{Terms::always, terms_.result(id, 0, parameters)}};
      return std::move(found_);
    }
    Term none_matches = Terms::always;
    for (const Clause& clause : function.clauses) {
      Term entered = contract(id, parameters);
      for (Index i = 0; i < function.arity(); ++i)
        entered = terms_.both(entered, match(clause.patterns[i], parameters[i]));
      const Return body = evaluate(clause.body, entered, true);
      returns.push_back({terms_.both(entered, body.condition), body.value});
      none_matches = terms_.both(none_matches, terms_.negation(entered));
    }
    if (program_.is_rewrite_system() && none_matches != Terms::never) {
      returns.push_back({none_matches, terms_.construct(function.stuck_constructor, parameters)});
      found_.exits.push_back(returns.back());
    }
    return std::move(found_);
  }

 private:
  Term contract(Index function, const std::vector<Term>& arguments) {
    Term holds = Terms::always;
    for (Index i = 0; i < arguments.size(); ++i) {
      if (!program_.functions[function].parameters[i].is_nat) continue;
      holds = terms_.all({holds, terms_.is_integer(arguments[i]), terms_.at_most(terms_.integer(0), arguments[i])});
    }
    return holds;
  }

  Term match(Index id, Term value) {
    const Pattern& pattern = program_.patterns[id];
    switch (pattern.kind) {
      case Pattern::Kind::wildcard: return Terms::always;
      case Pattern::Kind::bind:
        slots_[pattern.index] = value;
        if (!pattern.name.empty() && !terms_[value].operands.empty()) found_.names.emplace(value, pattern.name);
        return pattern.parts.empty() ? Terms::always : match(pattern.parts[0], value);
      case Pattern::Kind::same: return terms_.equal(slots_[pattern.index], value);
      case Pattern::Kind::integer: return terms_.equal(value, terms_.written(program_.literals[pattern.index]));
      case Pattern::Kind::constructor: break;
    }
    Term matches = terms_.is_constructor(pattern.index, value);
    for (Index i = 0; i < pattern.parts.size(); ++i) {
      matches = terms_.both(matches, match(pattern.parts[i], terms_.field(pattern.index, i, value)));
    }
    return matches;
  }

  /// `path` says when evaluation gets here. The condition of the answer does not repeat it.
  Return evaluate(Index id, Term path, bool is_tail = false) {
    if (id == checked_body_) found_.contract = path;
    const Expression& expression = program_.expressions[id];
    if (expression.kind == Expression::Kind::conditional) return evaluate_conditional(expression, path, is_tail);
    if (expression.kind == Expression::Kind::match) return evaluate_match(expression, path, is_tail);
    const Return way = evaluate_application(expression, path);
    if (is_tail && way.condition != Terms::never) found_.exits.push_back({terms_.both(path, way.condition), way.value});
    return way;
  }

  Return evaluate_application(const Expression& expression, Term path) {
    if (expression.kind == Expression::Kind::integer)
      return {Terms::always, terms_.written(program_.literals[expression.index])};
    if (expression.kind == Expression::Kind::variable) return {Terms::always, slots_[expression.index]};
    Term succeeds = Terms::always;
    std::vector<Term> operands;
    for (const Index operand : expression.operands) {
      // Rewriting may take the arguments in any order, so one of them cannot count on the others.
      const Return evaluated = evaluate(operand, program_.is_rewrite_system() ? path : terms_.both(path, succeeds));
      succeeds = terms_.both(succeeds, evaluated.condition);
      operands.push_back(evaluated.value);
    }
    if (expression.kind == Expression::Kind::construct) return {succeeds, terms_.construct(expression.index, operands)};
    const Return applied = expression.kind == Expression::Kind::call
                               ? call(expression, std::move(operands), terms_.both(path, succeeds))
                               : primitive(expression.primitive, operands);
    return {terms_.both(succeeds, applied.condition), applied.value};
  }

  Return call(const Expression& expression, std::vector<Term> arguments, Term path) {
    const Index callee = expression.index;
    const Term accepted = contract(callee, arguments);
    const Index caller = program_.sites[expression.site].caller;
    Step& step = found_.steps[expression.site - calls_.sites_of(caller).front()];
    step = {caller, callee, terms_.both(path, accepted), arguments, {expression.site}};
    step.reached = path;
    const Term result =
        terms_.result(callee, calls_.is_deterministic(callee) ? 0 : terms_.fresh_instance(), std::move(arguments));
    return {terms_.both(accepted, terms_.returns(result)), result};
  }

  Return primitive(Primitive primitive, const std::vector<Term>& operands) {
    const Term zero = terms_.integer(0);
    if (primitive == Primitive::error) return {Terms::never, zero};
    const Term a = operands.front();
    const Term b = operands.back();
    switch (primitive) {
      case Primitive::equal: return {Terms::always, terms_.boolean(terms_.equal(a, b))};
      case Primitive::unequal: return {Terms::always, terms_.boolean(terms_.negation(terms_.equal(a, b)))};
      case Primitive::is_integer: return {Terms::always, terms_.boolean(terms_.is_integer(a))};
      case Primitive::size: return {Terms::always, terms_.size(a)};
      case Primitive::length: return {Terms::always, terms_.length(a)};
      case Primitive::head:
      case Primitive::tail:
        return {terms_.is_constructor(cons_constructor, a),
                terms_.field(cons_constructor, primitive == Primitive::head ? 0 : 1, a)};
      default: break;
    }
    Term defined = terms_.all({terms_.is_integer(a), terms_.is_integer(b)});
    if (primitive == Primitive::divide || primitive == Primitive::modulo) {
      defined = terms_.both(defined, terms_.negation(terms_.equal(b, zero)));
    }
    return {defined, on_integers(primitive, a, b)};
  }

  Term on_integers(Primitive primitive, Term a, Term b) {
    const Term zero = terms_.integer(0);
    switch (primitive) {
      case Primitive::add: return terms_.add(a, b);
      case Primitive::subtract: return terms_.subtract(a, b);
      case Primitive::multiply: return terms_.arithmetic(Op::multiply, a, b);
      case Primitive::divide: return terms_.arithmetic(Op::divide, a, b);
      case Primitive::modulo: return terms_.arithmetic(Op::modulo, a, b);
      case Primitive::negate: return terms_.subtract(zero, a);
      case Primitive::minimum: return terms_.choice(terms_.at_most(a, b), a, b);
      case Primitive::maximum: return terms_.choice(terms_.at_most(a, b), b, a);
      case Primitive::absolute: {
        const Term negated = terms_.subtract(zero, a);
        return terms_.choice(terms_.at_most(zero, a), a, negated);
      }
      case Primitive::less: return terms_.boolean(terms_.less(a, b));
      case Primitive::at_most: return terms_.boolean(terms_.at_most(a, b));
      case Primitive::greater: return terms_.boolean(terms_.less(b, a));
      default: return terms_.boolean(terms_.at_most(b, a));
    }
  }

  /// The two ways on from a condition: it is true, or it is false. It may be neither.
  struct Fork {
    Term yes;
    Term no;
  };

  Fork fork(Term value) {
    return {terms_.is_constructor(true_constructor, value), terms_.is_constructor(false_constructor, value)};
  }

  Return merge(const Fork& ways, const Return& yes, const Return& no) {
    const Term by_yes = terms_.both(ways.yes, yes.condition);
    const Term by_no = terms_.both(ways.no, no.condition);
    if (by_no == Terms::never) return {by_yes, yes.value};
    if (by_yes == Terms::never) return {by_no, no.value};
    return {terms_.either(by_yes, by_no), terms_.choice(ways.yes, yes.value, no.value)};
  }

  Return evaluate_conditional(const Expression& expression, Term path, bool is_tail) {
    const Return condition = evaluate(expression.operands[0], path);
    const Term decided = terms_.both(path, condition.condition);
    const Fork ways = fork(condition.value);
    const Return yes = evaluate(expression.operands[1], terms_.both(decided, ways.yes), is_tail);
    const Return merged = merge(ways, yes, evaluate(expression.operands[2], terms_.both(decided, ways.no), is_tail));
    return {terms_.both(condition.condition, merged.condition), merged.value};
  }

  Return evaluate_match(const Expression& expression, Term path, bool is_tail) {
    const Return scrutinee = evaluate(expression.operands[0], path);
    path = terms_.both(path, scrutinee.condition);
    std::vector<std::pair<Fork, Return>> arms;
    for (const Arm& arm : expression.arms) {
      const Term matches = match(arm.pattern, scrutinee.value);
      Fork ways{matches, terms_.negation(matches)};
      if (arm.guard != no_index) {
        const Return guard = evaluate(arm.guard, terms_.both(path, matches));
        const Fork verdict = fork(guard.value);
        ways = {terms_.all({matches, guard.condition, verdict.yes}),
                terms_.either(ways.no, terms_.both(guard.condition, verdict.no))};
      }
      arms.emplace_back(ways, evaluate(arm.body, terms_.both(path, ways.yes), is_tail));
      path = terms_.both(path, ways.no);
    }
    Return rest{Terms::never, scrutinee.value};
    for (auto arm = arms.rbegin(); arm != arms.rend(); ++arm) rest = merge(arm->first, arm->second, rest);
    return {terms_.both(scrutinee.condition, rest.condition), rest.value};
  }

  const CallGraph& calls_;
  const Program& program_;
  Terms& terms_;
  std::vector<Term> slots_;
  Index checked_body_ = no_index;
  Execution found_;
};

}  // namespace

Execution execute_symbolically(SymbolicProgram& symbolic, Index function) {
  return Executor(symbolic).execute(function);
}

}  // namespace descent
