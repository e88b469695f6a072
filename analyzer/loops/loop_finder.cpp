#include "descent/analyzer/loops/loop_finder.hpp"

#include <numeric>
#include "descent/analyzer/inputs/small_inputs.hpp"
#include "descent/analyzer/inputs/typed_values.hpp"
#include "descent/analyzer/loops/hidden_repeat.hpp"
#include "descent/analyzer/loops/long_runs.hpp"
#include "descent/analyzer/loops/recurrence.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

constexpr std::uint64_t fuel_per_probe = 1500;
constexpr std::size_t deepest_probe = 200;
constexpr std::size_t patience_for_late_loops = 10;
constexpr std::size_t largest_number_bytes = 256;
constexpr std::size_t small_calls_per_component = 400;
constexpr std::size_t small_calls_per_caller = 40;
constexpr std::size_t most_cycles = 16;
constexpr std::size_t longest_cycle = 12;
constexpr std::size_t sampled_turns = 3;
constexpr std::size_t most_alternatives = 6;
constexpr Index attempts_per_cycle = 4;
constexpr Index attempts_per_component = 12;

std::size_t equal_in(const std::vector<Value>& a, const std::vector<Value>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), std::size_t{0}, std::plus<>(), std::equal_to<>());
}

/// Where the first few turns begin, if the sites come to repeat with a short period.
std::vector<std::size_t> periodic_turns(const std::vector<Index>& sites) {
  for (std::size_t start = 0; start < sites.size() / 2; start += 1 + start / 8) {
    for (std::size_t period = 1; period <= longest_cycle && start + sampled_turns * period < sites.size(); ++period) {
      bool is_periodic = true;
      for (std::size_t i = start + 1;
           is_periodic && i + period < std::max(start + sampled_turns * period + 1, sites.size() / 2); ++i)
        is_periodic = sites[i] == sites[i + period];
      if (!is_periodic) continue;
      std::vector<std::size_t> turns;
      for (std::size_t turn = 0; turn <= sampled_turns; ++turn) turns.push_back(start + turn * period);
      return turns;
    }
  }
  return {};
}

/// Cycles of call sites within a component, shortest first.
std::vector<std::vector<Index>> short_cycles(SymbolicProgram& symbolic, Index component) {
  const std::vector<CallSite>& sites = symbolic.program().sites;
  std::vector<std::vector<Index>> paths;
  std::vector<std::vector<Index>> cycles;
  const auto extend = [&](std::vector<Index> path, Index function) {
    for (const Index site : symbolic.calls().sites_of(function)) {
      if (symbolic.calls().components().of[sites[site].callee] != component || (!path.empty() && site < path.front()))
        continue;
      paths.push_back(path);
      paths.back().push_back(site);
    }
  };
  for (const Index function : symbolic.calls().functions_of(component)) extend({}, function);
  for (std::size_t next = 0; next < paths.size() && next < 50 * most_cycles && cycles.size() < most_cycles; ++next) {
    const Index end = sites[paths[next].back()].callee;
    if (end == sites[paths[next].front()].caller) cycles.push_back(paths[next]);
    if (paths[next].size() < 4) extend(paths[next], end);
  }
  return cycles;
}

}  // namespace

/// Keeps the calls that have not returned, and stops the run once it is sure to go on for ever.
class LoopFinder::Watcher : public RunObserver {
 public:
  explicit Watcher(LoopFinder& finder) : finder_(finder) {}

  bool enter(Index site, const Invocation& call) override {
    std::size_t hash = call.function;
    bool is_tame = stack.size() < deepest_probe * finder_.patience_;
    for (const Value& argument : call.arguments) {
      hash = mix_hash(hash, argument.hash());
      is_tame = is_tame && argument.number().bytes() <= largest_number_bytes;
    }
    for (std::size_t i = 0; i < hashes_.size() && !repeated; ++i) {
      if (hashes_[i] == hash && stack[i].call == call) repeated = i;
    }
    stack.push_back({site, call});
    hashes_.push_back(hash);
    finder_.reasoner_.budget().spend(20 + hashes_.size() / 8);
    if (const Loop* const loop = finder_.loop_of(call.function)) {
      const bool can_test = loop->turn.front().function == call.function && loop->condition != Terms::never;
      if (loop->call == call ||
          (can_test && Evaluation(finder_.reasoner_.terms(), call.arguments).plainly_holds(loop->condition)))
        reached = loop;
    }
    return is_tame && !repeated && reached == nullptr;
  }

  void leave(const Value& /*result*/) override {
    stack.pop_back();
    hashes_.pop_back();
  }

  std::vector<Frame> stack;
  std::optional<std::size_t> repeated;
  const Loop* reached = nullptr;

 private:
  LoopFinder& finder_;
  std::vector<std::size_t> hashes_;
};

const Loop* LoopFinder::loop_of(Index function) {
  if (const auto known = known_.find(function); known != known_.end() && !loops_.contains(function)) {
    const Term condition = copy_(known->second.condition);
    loops_.insert(*known).first->second.condition = condition;
  }
  const auto found = loops_.find(function);
  return found == loops_.end() ? nullptr : &found->second;
}

void LoopFinder::add(const Loop& loop) {
  const Program& program = reasoner_.program();
  if (is_well_sorted(loop.call, program)) loops_.try_emplace(loop.call.function, loop);
  for (const Invocation& call : loop.turn) {
    if (!is_printable(call) || !is_well_sorted(call, program)) continue;
    if (const auto [entry, is_new] = loops_.try_emplace(call.function, loop); is_new) entry->second.call = call;
  }
}

/// Every call that is waiting for the loop is a looping call of its own function.
void LoopFinder::record(Loop loop, const std::vector<Frame>& stack, std::size_t callers) {
  const Program& program = reasoner_.program();
  const auto costs = [&](Index site) {
    return !program.functions[program.sites[site].caller].clauses[program.sites[site].clause].is_free;
  };
  if (loop.kind != Loop::Kind::instantiates) {
    loop.has_cost = std::all_of(loop.cycles.begin(), loop.cycles.end(), [&](const std::vector<Index>& cycle) {
      return std::any_of(cycle.begin(), cycle.end(), costs);
    });
  }
  for (std::size_t i = 0; i <= callers; ++i) {
    loop.call = stack[i].call;
    if (is_printable(loop.call)) add(loop);
  }
  latest_ = std::move(loop);
}

std::optional<Loop> LoopFinder::search_from(const Invocation& call) {
  latest_.reset();
  for (const std::size_t factor : {std::size_t{1}, patience_for_late_loops}) {
    patience_ = factor;
    attempts_left_ = repeats_left_ = attempts_per_cycle;
    if (!latest_) try_call(call, true);
  }
  patience_ = 1;
  if (latest_) latest_->call = call;
  return latest_;
}

bool LoopFinder::try_call(const Invocation& call, bool may_recur) {
  if (!is_well_sorted(call, reasoner_.program())) return false;
  Watcher watcher(*this);
  RunResult::End end = RunResult::End::stopped;
  try {
    end = run(reasoner_.program(), call, {.fuel = fuel_per_probe * patience_, .observer = &watcher}, reasoner_.budget())
              .end;
  } catch (const LimitReached&) {
    reasoner_.budget().check();  // If the budget is not spent, it was a number too large to compute.
  }
  const std::vector<Frame>& stack = watcher.stack;
  if (watcher.reached != nullptr) {
    record(*watcher.reached, stack, stack.size() - 1);
  } else if (watcher.repeated) {
    Loop loop{.cycles = {{}}};
    for (std::size_t i = *watcher.repeated; i < stack.size(); ++i) {
      loop.turn.push_back(stack[i].call);
      if (i > *watcher.repeated) loop.cycles[0].push_back(stack[i].site);
    }
    if (std::all_of(loop.turn.begin(), loop.turn.end(), [](const Invocation& step) { return is_printable(step); })) {
      record(std::move(loop), stack, *watcher.repeated);
    }
  } else if (may_recur && (end == RunResult::End::out_of_fuel || end == RunResult::End::stopped)) {
    try_recurrence(stack);
  }
  return loop_of(call.function) != nullptr;
}

void LoopFinder::try_recurrence(std::vector<Frame> stack) {
  // The run may have been stopped deep inside a helper that is merely slow.
  const std::vector<Index>& components = reasoner_.calls().components().of;
  const auto is_suspect = [&](Index function) {
    return components[function] == components[stack.front().call.function] || loop_of(function) != nullptr;
  };
  while (!stack.empty() && !is_suspect(stack.back().call.function)) stack.pop_back();

  std::vector<Index> sites;
  for (const Frame& frame : stack) sites.push_back(frame.site);
  if (const std::vector<std::size_t> turns = periodic_turns(sites); !turns.empty() && try_turns(stack, turns)) return;
  // Without a period, every visit to one function begins a turn. The first calls may be untypical.
  std::vector<std::size_t> visits;
  for (std::size_t i = stack.size() / 8; i < stack.size(); ++i) {
    if (stack[i].call.function == stack[stack.size() / 8].call.function) visits.push_back(i);
  }
  if (visits.size() <= sampled_turns || !try_turns(stack, visits)) try_hidden_repeat(stack);
}

/// Takes the arguments that come round again most often for those that matter.
bool LoopFinder::try_hidden_repeat(const std::vector<Frame>& stack) {
  std::size_t start = std::min<std::size_t>(stack.size() / 2, longest_cycle);
  std::size_t end = start;
  std::size_t most_equal = 0;
  for (std::size_t i = start + 1; i < std::min(stack.size(), start + longest_cycle + 1); ++i) {
    if (stack[i].call.function != stack[start].call.function) continue;
    const std::size_t equal = equal_in(stack[i].call.arguments, stack[start].call.arguments);
    if (equal > most_equal) std::tie(end, most_equal) = std::pair(i, equal);
  }
  if (end == start || repeats_left_ == 0 || reasoner_.program().is_rewrite_system() || !is_printable(stack[end].call))
    return false;
  --repeats_left_;
  // The earliest turn that is like this one has the shortest accumulators.
  const auto is_alike = [&](std::size_t i) {
    const std::vector<Value>& arguments = stack[i].call.arguments;
    const std::vector<Value>& later = stack[i + end - start].call.arguments;
    return stack[i].call.function == stack[i + end - start].call.function && equal_in(arguments, later) == most_equal;
  };
  for (; start > 0 && is_alike(start - 1); --end) --start;
  Loop loop{.kind = Loop::Kind::keeps_condition, .turn = {stack[start].call}, .cycles = {{}}};
  for (std::size_t i = start + 1; i <= end; ++i) {
    loop.turn.push_back(stack[i].call);
    loop.cycles[0].push_back(stack[i].site);
  }
  const std::optional<Term> condition =
      condition_for_repeat(stack[start].call, stack[end].call, loop.cycles[0], reasoner_);
  if (!condition) return false;
  loop.condition = *condition;
  loop.condition_text = to_text(loop.condition, stack[start].call.function, reasoner_.terms());
  record(std::move(loop), stack, start);
  return true;
}

bool LoopFinder::try_turns(const std::vector<Frame>& stack, const std::vector<std::size_t>& turns) {
  Loop loop{.kind = Loop::Kind::keeps_condition};
  std::vector<Invocation> samples;
  for (std::size_t t = 0; t < turns.size(); ++t) {
    samples.push_back(stack[turns[t]].call);
    std::vector<Index> cycle;
    for (std::size_t i = turns[t] + 1; t + 1 < turns.size() && i <= turns[t + 1]; ++i) cycle.push_back(stack[i].site);
    if (cycle.size() > longest_cycle || samples.back().function != samples.front().function) return false;
    if (!cycle.empty() && !contains(loop.cycles, cycle)) loop.cycles.push_back(std::move(cycle));
  }
  for (std::size_t i = turns[0]; i <= turns[1]; ++i) loop.turn.push_back(stack[i].call);
  std::sort(loop.cycles.begin(), loop.cycles.end());
  if (loop.cycles.size() > most_alternatives || !is_printable(loop.turn.back()) || attempts_left_ == 0 ||
      ++recurrence_attempts_[loop.cycles] > attempts_per_cycle) {
    return false;
  }
  --attempts_left_;
  const std::optional<Recurrence> recurrence = find_recurrent_condition(reasoner_, loop.cycles, samples);
  if (!recurrence) return false;
  loop.condition = recurrence->condition;
  loop.trusted_helpers = recurrence->trusted_helpers;
  loop.guides = recurrence->guides;
  loop.condition_text = to_text(loop.condition, samples.front().function, reasoner_.terms());
  record(std::move(loop), stack, turns[0]);
  return true;
}

bool LoopFinder::try_examples(Index function, Term condition, bool may_recur) {
  std::optional<std::vector<Value>> arguments =
      reasoner_.prover(knowledge_of(Rung::sizes), condition)->example(reasoner_.program().functions[function].arity());
  if (!arguments) return false;
  // A model leaves 0 wherever nothing is tested, but real input has proper lists.
  Invocation proper{function, *arguments};
  for (Index p = 0; p < arguments->size() && !reasoner_.program().is_rewrite_system(); ++p) {
    proper.arguments[p] =
        repaired(proper.arguments[p], reasoner_.symbolic().type_of(function).parameters[p], reasoner_.program());
  }
  return try_call(proper, may_recur) ||
         (proper.arguments != *arguments && try_call({function, std::move(*arguments)}, may_recur));
}

// Arguments that the cycle leaves unchanged are best. Next come those that can take it several times
// while no number moves towards zero, and then any that can take it several times.
bool LoopFinder::try_cycle(const std::vector<Index>& sites) {
  Terms& terms = reasoner_.terms();
  const Step once = compose_sites(reasoner_.symbolic(), sites);
  const Step twice = reasoner_.symbolic().compose(once, once);
  Term unchanged = once.condition;
  Term no_smaller = reasoner_.symbolic().compose(twice, once).condition;
  const Term thrice = no_smaller;
  for (Index i = 0; i < once.arguments.size(); ++i) {
    unchanged = terms.both(unchanged, terms.equal(once.arguments[i], terms.parameter(i)));
    no_smaller = terms.both(no_smaller, terms.at_most(terms.size(terms.parameter(i)), terms.size(once.arguments[i])));
  }
  return try_examples(once.from, unchanged, true) || try_examples(once.from, no_smaller, true) ||
         try_examples(once.from, thrice, true);
}

// A cycle that asks nothing but that its helpers return needs no run, which might never get past them.
bool LoopFinder::try_without_running(const std::vector<Index>& sites) {
  const Program& program = reasoner_.program();
  const Terms& terms = reasoner_.terms();
  const Step once = compose_sites(reasoner_.symbolic(), sites);
  const Invocation call{once.from, std::vector(once.arguments.size(), Value::construct(program.spare_constant))};
  Loop loop{.kind = Loop::Kind::keeps_condition, .turn = {call}, .cycles = {sites}, .condition = Terms::always};
  for (const Term condition : terms.conjuncts(once.condition)) {
    if (terms[condition].op != Op::returns) return false;
    loop.trusted_helpers.push_back(terms[terms[condition].operands[0]].index);
  }
  sort_unique(loop.trusted_helpers);
  loop.condition_text = to_text(loop.condition, once.from, terms);
  record(std::move(loop), {{no_index, call}}, 0);
  return true;
}

void LoopFinder::search_component(Index component, const std::vector<Index>& suspect) {
  SymbolicProgram& symbolic = reasoner_.symbolic();
  const std::span<const Index> functions = symbolic.calls().functions_of(component);
  attempts_left_ = repeats_left_ = attempts_per_component;
  for (const Index function : functions.first(std::min(functions.size(), small_calls_per_caller))) {
    const std::size_t share = std::max(small_calls_per_caller, small_calls_per_component / functions.size());
    for (const Invocation& call : small_calls(symbolic, function, share)) {
      if (try_call(call, true)) return;
    }
  }
  attempts_left_ = repeats_left_ = attempts_per_component;
  recurrence_attempts_.clear();
  if (!suspect.empty() && suspect.size() <= longest_cycle && try_cycle(suspect)) return;
  for (const std::vector<Index>& cycle : short_cycles(symbolic, component)) {
    if (cycle != suspect && try_cycle(cycle)) return;
  }
}

bool LoopFinder::search_without_running(Index component) {
  return std::ranges::any_of(short_cycles(reasoner_.symbolic(), component),
                             [&](const std::vector<Index>& cycle) { return try_without_running(cycle); });
}

void LoopFinder::search_widely(Index function, std::size_t most_calls, std::uint64_t most_work) {
  const Smt::Ration ration(reasoner_.smt(), most_work);
  attempts_left_ = repeats_left_ = attempts_per_component;
  for (const Invocation& call : varied_calls(reasoner_.symbolic(), function, most_calls)) {
    if (try_call(call, true) || reasoner_.smt().is_ration_spent()) break;
  }
  // A run may settle into its loop late.
  patience_ = patience_for_late_loops;
  for (const Invocation& call : small_calls(reasoner_.symbolic(), function, 8)) {
    if (loop_of(function) == nullptr) try_call(call, false);
  }
  patience_ = 1;
}

void LoopFinder::search_by_breeding(Index function, std::uint64_t most_work) {
  const Smt::Ration ration(reasoner_.smt(), most_work);
  attempts_left_ = repeats_left_ = attempts_per_cycle;
  breed_long_runs(function, reasoner_, [&](const Invocation& call) { return try_call(call, true); });
}

// Other calls would each run down the whole of a chain of wrappers.
bool LoopFinder::try_as_wrapper(Index function) {
  std::vector<Term> parameters(reasoner_.program().functions[function].arity());
  for (Index i = 0; i < parameters.size(); ++i) parameters[i] = reasoner_.terms().parameter(i);
  return std::ranges::any_of(reasoner_.calls().sites_of(function), [&](Index site) {
    const Step& step = reasoner_.symbolic().step(site);
    const Loop* const loop = loop_of(step.to);
    return loop != nullptr && step.arguments == parameters && try_call({function, loop->call.arguments}, false);
  });
}

void LoopFinder::search_caller(Index function) {
  SymbolicProgram& symbolic = reasoner_.symbolic();
  Terms& terms = reasoner_.terms();
  if (try_as_wrapper(function)) return;
  for (const Invocation& call : small_calls(symbolic, function, small_calls_per_caller)) {
    if (try_call(call, false)) return;
  }
  for (const Index site : symbolic.calls().sites_of(function)) {
    const Step& step = symbolic.step(site);
    const Loop* const loop = loop_of(step.to);
    if (loop == nullptr) continue;
    Term is_that_call = step.condition;
    for (Index i = 0; i < step.arguments.size(); ++i) {
      is_that_call = terms.both(is_that_call, terms.equal(step.arguments[i], term_of(loop->call.arguments[i], terms)));
    }
    const Term in_condition =
        loop->turn.front().function == step.to ? Substitution(terms, step.arguments)(loop->condition) : Terms::never;
    attempts_left_ = attempts_per_cycle;
    for (const Term goal : {is_that_call, terms.both(step.condition, in_condition), step.condition}) {
      if (goal != Terms::never && try_examples(function, goal, true)) return;
    }
  }
}

}  // namespace descent
