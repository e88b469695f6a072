#include "descent/analyzer/norms/descent_condition.hpp"

namespace descent {
namespace {

/// Requires a function's bound to hold only if the ranks look at its result. Those are the rules that the
/// recursion really uses, and which they are depends on the norm that is being sought.
class UsedRules {
 public:
  UsedRules(const System& system, Circuit& circuit, UnknownNorm& norm)
      : system_(system), circuit_(circuit), norm_(norm) {}

  void require_for(const Pair& pair) { circuit_.require_any({arguments_are_bounded(pair.right, true)}); }
  /// Call it after all pairs.
  void require_of_rules();

 private:
  Bit is_bounded(Tree tree);
  Bit arguments_are_bounded(Tree tree, bool is_rank);

  const System& system_;
  Circuit& circuit_;
  UnknownNorm& norm_;
  std::map<Index, Bit> is_used_;
  std::vector<Index> functions_;
};

void UsedRules::require_of_rules() {
  for (std::size_t next = 0; next < functions_.size(); ++next) {
    const Index function = functions_[next];
    for (const Rule& rule : system_.symbols[function].rules) {
      const Bit holds = norm_.exceeds({rule.left}, {rule.right}, false);
      const Bit goes_on = is_bounded(rule.right);
      for (const Bit needed : {holds, goes_on}) circuit_.require_any({~is_used_.at(function), needed});
    }
  }
}

Bit UsedRules::is_bounded(Tree tree) {
  if (!system_.trees.has_call(tree)) return Bit::always;
  const Bit arguments = arguments_are_bounded(tree, false);
  if (!system_.trees[tree].is_call) return arguments;
  const auto [entry, is_new] = is_used_.try_emplace(system_.trees[tree].symbol);
  if (is_new) {
    entry->second = circuit_.fresh();
    functions_.push_back(entry->first);
  }
  return circuit_.both(entry->second, arguments);
}

Bit UsedRules::arguments_are_bounded(Tree tree, bool is_rank) {
  std::vector<Bit> conditions;
  const std::vector<Tree>& arguments = system_.trees[tree].arguments;
  for (Index a = 0; a < arguments.size(); ++a) {
    if (!system_.trees.has_call(arguments[a])) continue;
    const Bit counts = norm_.counts({tree, is_rank}, a);
    conditions.push_back(circuit_.implies(counts, is_bounded(arguments[a])));
  }
  return circuit_.all(conditions);
}

}  // namespace

std::optional<Norm> find_descent(UnknownNorm& norm, const std::vector<Pair>& pairs, const System& system,
                                 Circuit& circuit, std::uint64_t most_work) {
  UsedRules used(system, circuit, norm);
  BitList not_yet_falling;
  for (const Pair& pair : pairs) {
    circuit.require_any({norm.exceeds({pair.left, true}, {pair.right, true}, false)});
    used.require_for(pair);
    not_yet_falling.push_back(norm.exceeds({pair.left, true}, {pair.right, true}, true));
  }
  used.require_of_rules();
  // Making one more pair fall is much cheaper now than in a search of its own.
  constexpr std::uint64_t share_for_more = 32;
  std::optional<Norm> best;
  while (!not_yet_falling.empty()) {
    circuit.require_any(not_yet_falling);
    if (circuit.solve(best ? most_work / share_for_more : most_work) != SmtAnswer::satisfiable) break;
    best = norm.read();
    const auto falling = std::stable_partition(not_yet_falling.begin(), not_yet_falling.end(),
                                               [&](Bit falls) { return !circuit.holds(falls); });
    std::for_each(falling, not_yet_falling.end(), [&](Bit falls) { circuit.require_any({falls}); });
    not_yet_falling.erase(falling, not_yet_falling.end());
  }
  return best;
}

}  // namespace descent
