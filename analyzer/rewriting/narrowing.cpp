#include "descent/analyzer/rewriting/narrowing.hpp"

namespace descent {
namespace {

constexpr Index largest_pair = 200;
constexpr Index most_evaluations_per_pair = 24;
constexpr std::size_t most_cases_per_pair = 12;

/// Goes down from a subtree that has a call to the leftmost call without one inside.
TreePath descend_to_call(Tree tree, TreePath position, const Trees& trees) {
  for (;;) {
    const std::vector<Tree>& arguments = trees[tree].arguments;
    const auto next =
        std::find_if(arguments.begin(), arguments.end(), [&](Tree argument) { return trees.has_call(argument); });
    if (next == arguments.end()) return position;
    position.push_back(static_cast<Index>(next - arguments.begin()));
    tree = *next;
  }
}

void collect_innermost_calls(Tree tree, TreePath& position, std::vector<TreePath>& found, const Trees& trees) {
  const std::size_t before = found.size();
  for (Index i = 0; i < trees[tree].arguments.size(); ++i) {
    if (!trees.has_call(trees[tree].arguments[i])) continue;
    position.push_back(i);
    collect_innermost_calls(trees[tree].arguments[i], position, found, trees);
    position.pop_back();
  }
  if (found.size() == before && !position.empty()) found.push_back(position);
}

/// Finds a call in `tree` at a place where the pattern has a constructor.
bool find_inspected_call(Tree tree, Tree pattern, TreePath& position, const Trees& trees) {
  if (!trees.has_call(tree) || trees[pattern].is_variable()) return false;
  if (trees[tree].is_call && !position.empty()) return true;
  for (Index i = 0; trees[tree].symbol == trees[pattern].symbol && i < trees[tree].arguments.size(); ++i) {
    position.push_back(i);
    if (find_inspected_call(trees[tree].arguments[i], trees[pattern].arguments[i], position, trees)) return true;
    position.pop_back();
  }
  return false;
}

// A rule with a repeated variable may not fire on two stuck terms that look alike here.
bool surely_fires(Tree call, const System& system) {
  const std::vector<Rule>& rules = system.symbols[system.trees[call].symbol].rules;
  return std::any_of(rules.begin(), rules.end(), [&](const Rule& rule) {
    Bindings bindings;
    return system.trees.match(rule.left, call, bindings) && system.trees.is_linear(rule.left);
  });
}

/// One for each rule that may fire, and one for the call getting stuck.
std::vector<Pair> cases_at(const Pair& pair, const TreePath& position, System& system) {
  Trees& trees = system.trees;
  const Tree call = trees.at(pair.right, position);
  std::vector<Pair> cases;
  for (const Rule& rule : system.symbols[trees[call].symbol].rules) {
    if (const std::optional<Pair> narrowed = narrow(pair, position, rule, trees)) cases.push_back(*narrowed);
  }
  if (system.stuck != no_index && !surely_fires(call, system)) {
    cases.push_back({pair.left, trees.replace(pair.right, position, system.apply(system.stuck)), pair.site});
  }
  return cases;
}

bool is_instance(const Pair& special, const Pair& general, const Trees& trees) {
  Bindings bindings;
  return special.site == general.site && trees.match(general.left, special.left, bindings) &&
         trees.match(general.right, special.right, bindings);
}

/// Adds the most general of the cases. If they are too many or too large, the pair stays as it is,
/// and the answer is false.
bool replace(const Pair& pair, std::vector<Pair> cases, std::vector<Pair>& result, Trees& trees) {
  const auto is_large = [&](const Pair& each) { return trees.size(each.left) + trees.size(each.right) > largest_pair; };
  if (std::any_of(cases.begin(), cases.end(), is_large)) {
    result.push_back(pair);
    return false;
  }
  for (Pair& each : cases) each = canonical(each, trees);
  sort_unique(cases);
  std::vector<Pair> general;
  for (const Pair& each : cases) {
    const auto covers = [&](const Pair& other) { return other != each && is_instance(each, other, trees); };
    if (std::none_of(cases.begin(), cases.end(), covers)) general.push_back(each);
  }
  const bool are_few = general.size() <= most_cases_per_pair;
  if (!are_few) general = {pair};
  result.insert(result.end(), general.begin(), general.end());
  return are_few;
}

}  // namespace

Pair canonical(const Pair& pair, Trees& trees) {
  Bindings renaming;
  const Tree left = trees.canonical(pair.left, renaming);
  return {left, trees.canonical(pair.right, renaming), pair.site};
}

std::optional<Pair> narrow(const Pair& pair, const std::vector<Index>& position, const Rule& rule, Trees& trees) {
  const Index offset = trees.variable_bound(pair.left);
  Bindings bindings;
  if (!trees.unify(trees.at(pair.right, position), trees.shift(rule.left, offset), bindings)) return std::nullopt;
  const Tree right = trees.replace(pair.right, position, trees.shift(rule.right, offset));
  return Pair{trees.substitute(pair.left, bindings), trees.substitute(right, bindings), pair.site};
}

std::optional<std::vector<Index>> innermost_call(Tree call, const Trees& trees) {
  TreePath position = descend_to_call(call, {}, trees);
  return position.empty() ? std::nullopt : std::optional(std::move(position));
}

Cases evaluate_known_calls(const std::vector<Pair>& pairs, System& system) {
  Trees& trees = system.trees;
  Cases result{pairs};
  for (Pair pair : pairs) {
    result.narrowed.emplace_back();
    for (Index step = 0; step < most_evaluations_per_pair; ++step) {
      TreePath root;
      std::vector<TreePath> positions;
      collect_innermost_calls(pair.right, root, positions, trees);
      const auto evaluates = [&](const TreePath& position) {
        const std::vector<Pair> cases = cases_at(pair, position, system);
        if (cases.size() != 1 || trees.size(cases[0].right) > largest_pair) return false;
        pair = canonical(cases[0], trees);
        result.narrowed.back().push_back(position);
        return true;
      };
      if (std::none_of(positions.begin(), positions.end(), evaluates)) break;
    }
    result.after.push_back(pair);
  }
  sort_unique(result.after);
  return result;
}

Cases narrow_pairs(const std::vector<Pair>& pairs, System& system, PairGraph& graph) {
  Trees& trees = system.trees;
  Cases result{pairs};
  for (const Pair& pair : pairs) {
    TreePath position;
    for (const Pair& next : pairs) {
      if (trees[next.left].symbol == trees[pair.right].symbol && graph.link(pair, next) &&
          find_inspected_call(pair.right, next.left, position, trees))
        break;
    }
    position = descend_to_call(trees.at(pair.right, position), position, trees);
    const bool is_replaced =
        replace(pair, position.empty() ? std::vector{pair} : cases_at(pair, position, system), result.after, trees);
    result.narrowed.push_back(is_replaced && !position.empty() ? std::vector<TreePath>{position}
                                                               : std::vector<TreePath>());
  }
  sort_unique(result.after);
  return result;
}

Cases instantiate_pairs(const std::vector<Pair>& pairs, Direction direction, System& system, PairGraph& graph) {
  Trees& trees = system.trees;
  Cases result{.before = pairs, .direction = direction};
  for (const Pair& pair : pairs) {
    std::vector<Pair> cases;
    for (const Pair& other : pairs) {
      const bool is_second = direction == Direction::from_callers;
      const std::optional<Bindings> bindings = is_second ? graph.link(other, pair) : graph.link(pair, other);
      if (!bindings) continue;
      const auto instance = [&](Tree side) {
        return trees.substitute(trees.shift(side, is_second ? graph.offset(other) : 0), *bindings);
      };
      cases.push_back({instance(pair.left), instance(pair.right), pair.site});
    }
    replace(pair, std::move(cases), result.after, trees);
  }
  sort_unique(result.after);
  return result;
}

}  // namespace descent
