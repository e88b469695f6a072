// The search runs calls on arguments with variables, and binds the variables as rules demand. Every step
// is innermost whatever values the variables have: a rule is applied only to a call whose arguments are
// free of calls, and a call is left stuck only if no instance of it matches a rule. So if the first call
// leads to an instance of itself, the same steps apply to that instance, and so on for ever.
#include "descent/analyzer/loops/by_narrowing.hpp"

#include <queue>
#include <set>

#include "descent/analyzer/rewriting/narrowing.hpp"

namespace descent {
namespace {

constexpr Index largest_state = 150;

class NarrowingSearch {
 public:
  NarrowingSearch(const std::shared_ptr<System>& system, const Program& program)
      : owner_(system),
        system_(*system),
        trees_(system_.trees),
        program_(program),
        spare_(system_.apply(system_.symbol_of_constructor(program, program.spare_constant))) {}

  std::optional<Loop> search(std::size_t most_states) {
    for (const Pair& pair : system_.pairs) offer({pair, no_index, pair.site, has_cost(pair), 0});
    std::optional<Loop> free_loop;
    while (!pending_.empty() && states_.size() < most_states + system_.pairs.size()) {
      const Index state = pending_.top().second;
      pending_.pop();
      if (const std::optional<std::vector<Index>> position = innermost_call(states_[state].pair.right, trees_)) {
        evaluate_argument(state, *position);
        continue;
      }
      if (std::optional<Loop> loop = as_loop(state); loop && loop->has_cost) return loop;
      if (!free_loop) free_loop = as_loop(state);
      make_call(state);
    }
    return free_loop;
  }

 private:
  /// The call on the left of the pair leads to the one on its right.
  struct State {
    Pair pair;
    Index parent;
    Index site;  // If this step made a call.
    bool has_cost;
    Index steps;
    Index rule = no_index;  // If it evaluated a call in the arguments.
  };

  [[nodiscard]] bool has_cost(const Pair& pair) const {
    const CallSite& site = program_.sites[pair.site];
    return !program_.functions[site.caller].clauses[site.clause].is_free;
  }

  void offer(State state) {
    const Index size = trees_.size(state.pair.left) + trees_.size(state.pair.right);
    if (size > largest_state) return;
    state.pair = canonical(state.pair, trees_);
    if (!seen_.emplace(state.pair.left, state.pair.right, state.has_cost).second) return;
    pending_.emplace(size + state.steps / 2, count_of(states_));
    states_.push_back(state);
  }

  void evaluate_argument(Index index, const std::vector<Index>& position) {
    const State state = states_[index];
    const Tree call = trees_.at(state.pair.right, position);
    const std::vector<Rule>& rules = system_.symbols[trees_[call].symbol].rules;
    for (Index r = 0; r < rules.size(); ++r) {
      if (const std::optional<Pair> next = narrow(state.pair, position, rules[r], trees_))
        offer({*next, index, no_index, state.has_cost || !rules[r].is_free, state.steps + 1, r});
    }
    Bindings opaque;
    if (!can_fire(call)) return leave_stuck(index, position, opaque);
    trees_.for_each_subtree(call, [&](Tree part) {
      if (trees_[part].is_variable()) opaque.emplace(trees_[part].variable, spare_);
    });
    if (!can_fire(trees_.substitute(call, opaque))) leave_stuck(index, position, opaque);
  }

  bool can_fire(Tree call) {
    const std::vector<Rule>& rules = system_.symbols[trees_[call].symbol].rules;
    return std::any_of(rules.begin(), rules.end(), [&](const Rule& rule) {
      Bindings bindings;
      return trees_.unify(call, trees_.shift(rule.left, trees_.variable_bound(call)), bindings);
    });
  }

  void leave_stuck(Index index, const std::vector<Index>& position, const Bindings& bindings) {
    const State state = states_[index];
    const Trees::Node& call = trees_[trees_.at(state.pair.right, position)];
    const Index stuck = system_.symbol_of_constructor(
        program_, program_.functions[system_.symbols[call.symbol].origin].stuck_constructor);
    const Tree right = trees_.replace(state.pair.right, position, system_.apply(stuck, call.arguments));
    offer({{trees_.substitute(state.pair.left, bindings), trees_.substitute(right, bindings)},
           index,
           no_index,
           state.has_cost,
           state.steps + 1});
  }

  void make_call(Index index) {
    const State state = states_[index];
    for (const Pair& pair : system_.pairs) {
      if (trees_[pair.left].symbol != trees_[state.pair.right].symbol) continue;
      if (const std::optional<Pair> next = narrow(state.pair, {}, {pair.left, pair.right}, trees_))
        offer({*next, index, pair.site, state.has_cost || has_cost(pair), state.steps + 1});
    }
  }

  std::optional<Loop> as_loop(Index index) {
    Pair pair = states_[index].pair;
    if (Bindings instance; !trees_.match(pair.left, pair.right, instance)) {
      Bindings unifier;
      if (!trees_.unify(pair.left, pair.right, unifier)) return std::nullopt;
      pair = canonical({trees_.substitute(pair.left, unifier), trees_.substitute(pair.right, unifier)}, trees_);
      if (trees_.size(pair.left) > largest_state) return std::nullopt;
    }
    Loop loop{.kind = Loop::Kind::instantiates,
              .call = invocation(pair.left),
              .turn = {invocation(pair.left), invocation(pair.right)},
              .condition_text = system_.to_text(pair),
              .has_cost = states_[index].has_cost};
    std::vector<Index>& sites = loop.cycles.emplace_back();
    std::vector<Derivation::Choice>& choices = loop.derivation.emplace(Derivation{owner_, pair.left}).choices;
    for (; index != no_index; index = states_[index].parent) {
      choices.insert(choices.begin(), {states_[index].site, states_[index].rule});
      if (states_[index].site != no_index) sites.insert(sites.begin(), states_[index].site);
    }
    return loop;
  }

  [[nodiscard]] Invocation invocation(Tree call) const {
    return {system_.symbols[trees_[call].symbol].origin, values(trees_[call].arguments)};
  }

  [[nodiscard]] std::vector<Value> values(const std::vector<Tree>& list) const {
    std::vector<Value> result;
    for (const Tree tree : list) {
      const Trees::Node& node = trees_[trees_[tree].is_variable() ? spare_ : tree];
      result.push_back(Value::construct(system_.symbols[node.symbol].origin, values(node.arguments)));
    }
    return result;
  }

  std::shared_ptr<System> owner_;
  System& system_;
  Trees& trees_;
  const Program& program_;
  Tree spare_;
  std::vector<State> states_;
  std::set<std::tuple<Tree, Tree, bool>> seen_;
  std::priority_queue<Edge, std::vector<Edge>, std::greater<>> pending_;
};

}  // namespace

std::optional<Loop> find_loop_by_narrowing(Reasoner& reasoner, Index component, Effort effort) {
  const std::shared_ptr<System> system = as_rewrite_system(reasoner.symbolic(), component);
  if (!system) return std::nullopt;
  return NarrowingSearch(system, reasoner.program()).search(effort == Effort::quick ? 300 : 20'000);
}

}  // namespace descent
