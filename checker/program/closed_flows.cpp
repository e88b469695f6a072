// Sound because: each value that a run has in some place was made by one of the sources that are found for that place.
// Only sources that may be, or hold, a function are followed.
#include "descent/checker/program/closed_flows.hpp"

#include <map>
#include <set>
#include "descent/checker/base/refusal.hpp"

namespace descent::checker {
namespace {

/// A closure is known by its constructor, and other data by the expression that makes it. An unknown value is known by
/// the unspecified function that gives it, if any. It may be made of all that this has been passed.
enum class Made : std::uint8_t { closure, data, unknown };
using Makers = std::set<std::pair<Made, Index>>;

class FlowSearch {
 public:
  FlowSearch(const Program& program, Budget& budget)
      : program_(program), budget_(budget), results_(program.functions.size()) {}

  void run(const std::vector<Index>& entries) {
    for (const Index f : entries) {
      for (Index p = 0; p < program_.functions[f].arity(); ++p) pass(f, p, {{Made::unknown, no_index}});
    }
    for (has_grown_ = true; std::exchange(has_grown_, false);) {
      for (function_ = 0; function_ < program_.functions.size(); ++function_) {
        const Function& function = program_.functions[function_];
        if (function.is_in_stand_in) continue;
        grow(results_[function_],
             function.role == Function::Role::unspecified ? taken_apart() : of(function.clauses.front().body));
      }
    }
  }

  /// Those that meet a closure from which a cycle leads through an argument, and then through any arguments and
  /// results. The arguments include what an unknown function may pass, so an arm counts even if it is for another
  /// number of them.
  std::vector<Index> knotted_dispatchers() {
    std::set<Index> knotted;
    for (const auto& [closure, dispatchers] : met_by_) {
      if (may_be_passed_itself(closure)) knotted.insert(dispatchers.begin(), dispatchers.end());
    }
    return {knotted.begin(), knotted.end()};
  }

 private:
  bool may_be_passed_itself(Index closure) {
    Makers reached = taken_[closure];
    for (std::vector pending(reached.begin(), reached.end()); !pending.empty();) {
      const auto [made, index] = pending.back();
      pending.pop_back();
      Makers next = made == Made::closure ? taken_[index] : inside(made, index);
      if (made == Made::closure) next.merge(Makers(given_[index]));
      budget_.spend(1 + next.size());
      std::ranges::copy_if(next, std::back_inserter(pending),
                           [&](const auto& each) { return reached.insert(each).second; });
    }
    return reached.contains({Made::closure, closure});
  }

  /// An arm for a closure calls its function, on its fields and then the arguments.
  void note_call_of_closure(const Arm& arm) {
    const Pattern& pattern = program_.patterns[arm.pattern];
    const Expression& call = program_.expressions[arm.body];
    if (pattern.kind != Pattern::Kind::constructor || !is_closure(pattern.index) || call.kind != Expression::Kind::call)
      return;
    grow(given_[pattern.index], results_[call.index]);
    for (std::size_t p = pattern.parts.size(); p < call.operands.size(); ++p)
      grow(taken_[pattern.index], of(call.operands[p]));
  }

  /// Of data and unknown values.
  Makers inside(Made made, Index index) {
    Makers all = made == Made::unknown && index != no_index ? results_[index] : Makers();
    for (Index i = 0; made == Made::data && i < program_.expressions[index].operands.size(); ++i)
      all.merge(Makers(fields_[{made, index, i}]));
    return all;
  }

  void grow(Makers& known, const Makers& more) {
    budget_.spend(1 + more.size());
    for (const auto& maker : more) has_grown_ = known.insert(maker).second || has_grown_;
  }

  [[nodiscard]] bool is_closure(Index constructor) const {
    return program_.constructors[constructor].kind == Constructor::Kind::closure;
  }

  void pass(Index callee, Index position, const Makers& value) {
    const bool is_unspecified = program_.functions[callee].role == Function::Role::unspecified;
    is_unspecified ? grow(results_[callee], value)
                   : match(program_.functions[callee].clauses.front().patterns[position], value, callee);
  }

  /// What an unspecified function may return.
  Makers taken_apart() {
    Makers all{{Made::unknown, function_}};
    for (const auto& [made, index] : results_[function_]) all.merge(inside(made, index));
    return all;
  }

  // Any closure of a constructor may be meant, since one that has been returned to the outside may come from nowhere.
  Makers field(const Makers& whole, Index constructor, Index position) {
    if (is_closure(constructor)) return fields_[{Made::closure, constructor, position}];
    Makers found;
    for (const auto& [made, index] : whole) {
      if (made == Made::unknown) found.merge(index == no_index ? Makers{{made, index}} : Makers(results_[index]));
      if (made == Made::data && program_.expressions[index].index == constructor)
        found.merge(Makers(fields_[{made, index, position}]));
    }
    return found;
  }

  void match(Index id, const Makers& value, Index function) {
    const Pattern& pattern = program_.patterns[id];
    for (Index i = 0; i < pattern.parts.size(); ++i)
      match(pattern.parts[i], pattern.kind == Pattern::Kind::bind ? value : field(value, pattern.index, i), function);
    const auto is_constant = [&](Index part) {
      return program_.patterns[part].kind == Pattern::Kind::constructor && program_.patterns[part].parts.empty() &&
             !program_.constructors[program_.patterns[part].index].is_function();
    };
    if (pattern.kind == Pattern::Kind::bind && std::ranges::none_of(pattern.parts, is_constant))
      grow(slots_[{function, pattern.index}], value);
  }

  [[nodiscard]] bool has_arm(const Expression& match, Index constructor) const {
    return std::ranges::any_of(match.arms, [&](const Arm& arm) {
      return program_.patterns[arm.pattern].kind == Pattern::Kind::constructor &&
             program_.patterns[arm.pattern].index == constructor;
    });
  }

  /// Returns what is left for the last arm, which must then pass it to an unspecified function.
  Makers require_arms(const Expression& dispatch, const Makers& callees) {
    const Function& dispatcher = program_.functions[function_];
    Makers unknown;
    for (const auto& callee : callees) {
      if (callee.first == Made::unknown) unknown.insert(callee);
      if (callee.first == Made::closure) met_by_[callee.second].insert(function_);
      if (callee.first == Made::closure && !has_arm(dispatch, callee.second))
        throw Refusal("the flows are not closed: " + dispatcher.shown_name() + " has no arm for " +
                      program_.constructors[callee.second].shown_name());
    }
    const Expression& last = program_.expressions[dispatch.arms.back().body];
    if (!unknown.empty() &&
        (last.kind != Expression::Kind::call || program_.functions[last.index].role != Function::Role::unspecified))
      throw Refusal("the flows are not closed: " + dispatcher.shown_name() + " has no arm for an unknown function");
    return unknown;
  }

  /// A match on shapes is a dispatch too.
  void require_shapes(const Expression& match, const Makers& values) const {
    for (const auto& [made, index] : values) {
      const Index constructor = made == Made::data ? program_.expressions[index].index : true_constructor;
      if (program_.constructors[constructor].kind == Constructor::Kind::shape && !has_arm(match, constructor))
        throw Refusal("the flows are not closed: " + program_.functions[function_].shown_name() + " has no arm for " +
                      program_.constructors[constructor].shown_name());
    }
  }

  Makers of(Index id) {
    const Expression& expression = program_.expressions[id];
    std::vector<Makers> operands;
    for (const Index operand : expression.operands) operands.push_back(of(operand));
    Makers value;
    switch (expression.kind) {
      case Expression::Kind::variable: return slots_[{function_, expression.index}];
      case Expression::Kind::conditional: operands[1].merge(operands[2]); return operands[1];
      case Expression::Kind::call:
        for (Index p = 0; p < operands.size(); ++p) pass(expression.index, p, operands[p]);
        return results_[expression.index];
      case Expression::Kind::construct: {
        const auto maker =
            is_closure(expression.index) ? std::pair(Made::closure, expression.index) : std::pair(Made::data, id);
        for (Index i = 0; i < operands.size(); ++i) grow(fields_[{maker.first, maker.second, i}], operands[i]);
        if (program_.constructors[expression.index].is_made() || !std::ranges::all_of(operands, &Makers::empty))
          value.insert(maker);
        return value;
      }
      case Expression::Kind::primitive:
        if (expression.primitive != Primitive::head && expression.primitive != Primitive::tail) return value;
        return field(operands[0], cons_constructor, expression.primitive == Primitive::head ? 0 : 1);
      default: break;
    }
    const Function& function = program_.functions[function_];
    if (function.is_dispatcher && id == function.clauses.front().body)
      operands[0] = require_arms(expression, operands[0]);
    if (!expression.arms.empty() &&
        program_.patterns[expression.arms.front().pattern].kind == Pattern::Kind::constructor)
      require_shapes(expression, operands[0]);
    for (const Arm& arm : expression.arms) {
      match(arm.pattern, operands[0], function_);
      if (arm.guard != no_index) of(arm.guard);
      value.merge(of(arm.body));
      note_call_of_closure(arm);
    }
    return value;
  }

  const Program& program_;
  Budget& budget_;
  std::vector<Makers> results_;
  std::map<std::pair<Index, Index>, Makers> slots_;
  std::map<std::tuple<Made, Index, Index>, Makers> fields_;
  // By closure:
  std::map<Index, Makers> taken_;
  std::map<Index, Makers> given_;
  std::map<Index, std::set<Index>> met_by_;
  Index function_ = 0;
  bool has_grown_ = false;
};

}  // namespace

std::vector<Index> check_flows_are_closed(const Program& program, const std::vector<Index>& entries, Budget& budget) {
  if (std::ranges::none_of(program.functions, &Function::is_dispatcher) &&
      std::ranges::none_of(program.constructors, &Constructor::is_made))
    return {};
  FlowSearch search(program, budget);
  search.run(entries);
  return search.knotted_dispatchers();
}

}  // namespace descent::checker
