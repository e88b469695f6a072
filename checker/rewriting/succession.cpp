#include "descent/checker/rewriting/succession.hpp"

#include "descent/checker/base/cycles.hpp"

namespace descent::checker {
namespace {

constexpr Index rules_looked_ahead = 2;
constexpr std::size_t most_rules_to_look_at = 12;

void forget_calls(Tree& tree, Index& next_variable) {
  for (Tree& argument : tree.arguments) {
    if (argument.is_call) argument = {no_index, next_variable++};
    forget_calls(argument, next_variable);
  }
}

}  // namespace

Succession::Succession(const Rules& system) : system_(system), result_roots_(system.symbols.size()) {
  for (bool grew = true; std::exchange(grew, false);) {
    for (Index f = count_of(result_roots_); f-- > 0;) {
      std::set<Index> roots = result_roots_[f];
      if (system.program.is_rewrite_system()) roots.insert(Rules::stuck);
      for (const Rule& rule : system.symbols[f].rules) {
        system.budget.spend(10 + roots.size());
        const std::set<Index> more =
            rule.right.is_call ? result_roots_[rule.right.symbol] : std::set{rule.right.symbol};
        roots.insert(more.begin(), more.end());
      }
      grew = grew || roots.size() > result_roots_[f].size();
      result_roots_[f] = std::move(roots);
    }
  }
}

// Sound because: a call gets its value from one of its rules, whose patterns its arguments' values match, or is stuck.
bool Succession::may_become(const Tree& tree, const Tree& pattern, Index depth) const {
  system_.budget.spend();
  if (tree.is_variable() || pattern.is_variable()) return true;
  if (!tree.is_call) return tree.symbol == pattern.symbol && arguments_may_become(tree, pattern, depth);
  if (!result_roots_[tree.symbol].contains(no_index) && !result_roots_[tree.symbol].contains(pattern.symbol))
    return false;
  const std::vector<Rule>& rules = system_.symbols[tree.symbol].rules;
  if (depth == 0 || pattern.symbol == Rules::stuck || rules.size() > most_rules_to_look_at) return true;
  return std::any_of(rules.begin(), rules.end(), [&](const Rule& rule) {
    return may_become(rule.right, pattern, depth - 1) && arguments_may_become(tree, rule.left, depth - 1);
  });
}

bool Succession::arguments_may_become(const Tree& tree, const Tree& pattern, Index depth) const {
  return std::equal(tree.arguments.begin(), tree.arguments.end(), pattern.arguments.begin(),
                    [&](const Tree& argument, const Tree& part) { return may_become(argument, part, depth); });
}

// Sound because: evaluating arguments changes nothing but the calls in them, which are taken to give any value.
std::optional<std::pair<Rule, Rule>> Succession::link(const Rule& first, const Rule& second) const {
  if (first.right.symbol != second.left.symbol || !arguments_may_become(first.right, second.left, rules_looked_ahead))
    return std::nullopt;
  const Index offset = first.left.variable_bound();
  const Tree next = second.left.shifted(offset);
  Index next_variable = offset + second.left.variable_bound();
  Tree called = first.right;
  forget_calls(called, next_variable);
  Unifier unifier(system_.budget);
  if (!unifier.unify(called, next)) return std::nullopt;
  return std::pair(Rule{unifier.applied(first.left), unifier.applied(first.right), first.site},
                   Rule{unifier.applied(next), unifier.applied(second.right.shifted(offset)), second.site});
}

std::vector<Pairs> Succession::cycles(const Pairs& pairs) const {
  const Buckets starting_at(count_of(system_.symbols), pairs.size(), [&](Index p) { return pairs[p].left.symbol; });
  std::vector<Edge> edges;
  for (Index first = 0; first < pairs.size(); ++first) {
    for (const Index second : starting_at[pairs[first].right.symbol]) {
      if (link(pairs[first], pairs[second])) edges.emplace_back(first, second);
    }
  }
  std::vector<Pairs> groups;
  for (const std::vector<Index>& cycle : edges_on_cycles(edges)) {
    std::set<Index> members;
    for (const Index edge : cycle) members.insert(edges[edge].first);
    Pairs& group = groups.emplace_back();
    for (const Index member : members) group.push_back(pairs[member]);
  }
  return groups;
}

}  // namespace descent::checker
