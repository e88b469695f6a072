#include "descent/model/interpreter.hpp"

namespace descent {

Index RuleChoices::choose(Index options) {
  if (position_ == choices_.size()) choices_.push_back({0, options});
  return choices_[position_++].taken;
}

bool RuleChoices::advance() {
  position_ = 0;
  while (!choices_.empty() && ++choices_.back().taken == choices_.back().options) choices_.pop_back();
  return !choices_.empty();
}

namespace {

/// A stack machine. A task is an expression and how far its evaluation has come.
class Machine {
 public:
  Machine(const Program& program, const RunOptions& options, Budget& budget)
      : program_(program), options_(options), budget_(budget) {}

  RunResult call(const Invocation& invocation) {
    values_ = invocation.arguments;
    return finish([&] { enter(invocation.function, no_index, program_.functions[invocation.function].span); });
  }

  RunResult evaluate(Index expression, Index slots) {
    slots_.resize(slots);
    return finish([&] { tasks_.push_back({expression, 0}); });
  }

 private:
  struct Task {
    Index expression;  // `no_index` returns from a call,
    Index progress;    // and then this is the caller's frame.
  };

  template <class Start>
  RunResult finish(Start start) {
    try {
      for (start(); !tasks_.empty() && result_.end == RunResult::End::value;) step();
      if (result_.end == RunResult::End::value) result_.value = values_.back();
    } catch (const RunError& error) {
      result_.end = RunResult::End::error;
      result_.error = error;
      if (error.span.is_empty()) result_.error.span = call_of_prelude_.value_or(error.span);
    }
    return std::move(result_);
  }

  void step() {
    budget_.spend();
    budget_.make_room(tasks_, 2);
    budget_.make_room(values_);
    const auto [id, progress] = tasks_.back();
    if (id == no_index) return leave();
    const Expression& expression = program_.expressions[id];
    const bool branches = expression.kind == Expression::Kind::conditional;
    if (progress < (branches ? 1 : expression.operands.size())) {
      ++tasks_.back().progress;
      tasks_.push_back({expression.operands[progress], 0});
      return;
    }
    if (expression.kind == Expression::Kind::match) return continue_match(expression, progress - 1);
    tasks_.pop_back();
    switch (expression.kind) {
      case Expression::Kind::integer: values_.emplace_back(program_.literals[expression.index]); break;
      case Expression::Kind::variable: values_.push_back(slots_[frame_ + expression.index]); break;
      case Expression::Kind::construct: construct(expression.index); break;
      case Expression::Kind::call: enter(expression.index, expression.site, expression.span); break;
      case Expression::Kind::conditional:
        tasks_.push_back({expression.operands[pop_truth(expression.operands[0]) ? 1 : 2], 0});
        break;
      default:
        require_small(top(expression.operands.size()));
        Value value = apply_primitive(expression, top(expression.operands.size()), program_, budget_);
        values_.resize(values_.size() - expression.operands.size());
        values_.push_back(std::move(value));
    }
  }

  std::span<Value> top(std::size_t count) { return std::span(values_).last(count); }

  void require_small(std::span<const Value> operands) const {
    std::size_t bytes = 0;
    for (const Value& operand : operands) bytes += operand.number().bytes();
    if (bytes > options_.largest_number_bytes) throw LimitReached(Limit::memory);
  }

  void construct(Index constructor) {
    const std::span<Value> fields = top(program_.constructors[constructor].arity);
    Value value = Value::construct(constructor, {std::move_iterator(fields.begin()), std::move_iterator(fields.end())});
    values_.resize(values_.size() - fields.size());
    values_.push_back(std::move(value));
  }

  bool pop_truth(Index condition) {
    const Index constructor = values_.back().constructor();
    values_.pop_back();
    if (constructor != true_constructor && constructor != false_constructor) {
      throw RunError{"this needs to be true or false", program_.expressions[condition].span};
    }
    return constructor == true_constructor;
  }

  /// The scrutinee is on the stack. If arms have been tried, the value of the last one's guard is on top.
  void continue_match(const Expression& match, Index tried) {
    if (tried > 0 && pop_truth(match.arms[tried - 1].guard)) return take(match.arms[tried - 1]);
    for (; tried < match.arms.size(); ++tried) {
      const Arm& arm = match.arms[tried];
      if (!matches(arm.pattern, values_.back())) continue;
      if (arm.guard == no_index) return take(arm);
      tasks_.back().progress = tried + 2;
      tasks_.push_back({arm.guard, 0});
      return;
    }
    throw RunError{"no pattern matches this value", program_.expressions[match.operands[0]].span};
  }

  void take(const Arm& arm) {
    values_.pop_back();
    tasks_.back() = {arm.body, 0};
  }

  bool matches(Index id, const Value& value) {
    const Pattern& pattern = program_.patterns[id];
    switch (pattern.kind) {
      case Pattern::Kind::wildcard: return true;
      case Pattern::Kind::bind:
        slots_[frame_ + pattern.index] = value;
        return pattern.parts.empty() || matches(pattern.parts[0], value);
      case Pattern::Kind::same: return slots_[frame_ + pattern.index] == value;
      case Pattern::Kind::integer: return value.is_integer() && value.number() == program_.literals[pattern.index];
      case Pattern::Kind::constructor: break;
    }
    return value.constructor() == pattern.index && all_match(pattern.parts, value.fields());
  }

  bool all_match(const std::vector<Index>& patterns, std::span<const Value> values) {
    budget_.spend();
    return std::equal(patterns.begin(), patterns.end(), values.begin(),
                      [&](Index pattern, const Value& value) { return matches(pattern, value); });
  }

  /// Leaves the chosen clause's variables bound.
  const Clause* choose_clause(const Function& function, std::span<const Value> arguments) {
    std::vector<const Clause*> matching;
    for (const Clause& clause : function.clauses) {
      if (!all_match(clause.patterns, arguments)) continue;
      if (options_.choices == nullptr) return &clause;
      matching.push_back(&clause);
    }
    if (matching.empty()) return nullptr;
    const Clause* chosen = matching[matching.size() == 1 ? 0 : options_.choices->choose(count_of(matching))];
    all_match(chosen->patterns, arguments);
    return chosen;
  }

  void enter(Index callee, Index site, Span span) {
    const Function& function = program_.functions[callee];
    const std::span<Value> arguments = top(function.arity());
    for (Index i = 0; i < function.arity(); ++i) {
      if (function.parameters[i].is_nat && (!arguments[i].is_integer() || arguments[i].number() < 0)) {
        throw RunError{"the argument for '" + function.parameters[i].name + ": nat' is not a natural number", span,
                       true};
      }
    }
    if (result_.calls == options_.fuel) {
      result_.end = RunResult::End::out_of_fuel;
      return;
    }
    ++result_.calls;
    if (function.is_in_prelude() && !span.is_empty()) call_of_prelude_ = span;
    result_.has_chosen = result_.has_chosen || function.role >= Function::Role::unspecified;
    if (options_.observer != nullptr &&
        !options_.observer->enter(site, {callee, {arguments.begin(), arguments.end()}})) {
      result_.end = RunResult::End::stopped;
      return;
    }
    if (options_.observer == nullptr && !tasks_.empty() && tasks_.back().expression == no_index) leave();
    tasks_.push_back({no_index, frame_});
    frame_ = count_of(slots_);
    budget_.make_room(slots_, function.slots);
    slots_.resize(frame_ + function.slots);
    if (const Clause* clause = choose_clause(function, arguments)) {
      values_.resize(values_.size() - function.arity());
      tasks_.push_back({clause->body, 0});
    } else {
      construct(function.stuck_constructor);
    }
  }

  void leave() {
    slots_.resize(frame_);
    frame_ = tasks_.back().progress;
    tasks_.pop_back();
    if (options_.observer != nullptr) options_.observer->leave(values_.back());
  }

  const Program& program_;
  const RunOptions& options_;
  Budget& budget_;
  std::vector<Task> tasks_;
  std::vector<Value> values_;
  std::vector<Value> slots_;
  Index frame_ = 0;
  RunResult result_;
  /// The last one that the file has made. An error in the prelude is shown there.
  std::optional<Span> call_of_prelude_;
};

}  // namespace

RunResult run(const Program& program, const Invocation& call, const RunOptions& options, Budget& budget) {
  return Machine(program, options, budget).call(call);
}

RunResult run(const Program& program, Index expression, Index slots, const RunOptions& options, Budget& budget) {
  return Machine(program, options, budget).evaluate(expression, slots);
}

}  // namespace descent
