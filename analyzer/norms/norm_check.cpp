// What it means for a norm to fall. The searches are not trusted: only this is.
//
// Ties are broken as in the weighted path order of Yamada, Kusakari and Sakabe. It is well founded because a
// maximum weighs at least as much as each argument that is compared.
#include "descent/analyzer/norms/norm_check.hpp"

#include <set>

namespace descent {
namespace {

/// One place of one variable has a value, and all else is zero.
struct Probe {
  Index variable = no_index;
  Index place = 0;
  Integer value{};
};

bool fits_its_weight(const Formula& formula) {
  const TieBreak& tie = formula.tie_break;
  if (tie.same_as == no_index) {
    return tie.level >= 0 &&
           std::none_of(tie.compared.begin(), tie.compared.end(), [&](Index a) { return formula.ignores(a); });
  }
  for (Index a = 0; a < formula.factors.size(); ++a) {
    if (formula.ignores(a) == (a == tie.same_as)) return false;
  }
  return formula.constant[0] == 0 && formula.offsets[tie.same_as] == 0;
}

class Checker {
 public:
  Checker(const Norm& norm, const System& system) : norm_(norm), system_(system), trees_(system.trees) {}

  Change compare(Side left, Side right) {
    if (const auto known = compared_.find({left, right}); known != compared_.end()) return known->second;
    Change change = compare_weights(left, right);
    if (change == Change::weak && norm_.breaks_ties) change = break_tie(looked_through(left), looked_through(right));
    return compared_[{left, right}] = change;
  }

  /// The symbols whose formulas have been used, in order of first use.
  std::vector<Index> used;

 private:
  [[nodiscard]] bool is_leaf(Side side) const {
    return trees_[side.tree].is_variable() || trees_[side.tree].symbol == system_.stuck;
  }
  [[nodiscard]] const Formula& formula_of(Side side) const {
    return (side.is_rank ? norm_.ranks : norm_.weights).at(trees_[side.tree].symbol);
  }
  [[nodiscard]] Side argument(Side side, Index a) const { return {trees_[side.tree].arguments[a]}; }

  // Sums are affine in the variables: all at zero gives the constants, and one place at 1 its coefficient.
  // A maximum is settled by all at zero, and by each variable alone being above every constant.
  Change compare_weights(Side left, Side right) {
    const auto difference = [&](const Probe& probe) {
      Weight result = weigh(left, probe);
      const Weight lower = weigh(right, probe);
      for (Index i = 0; i < result.size(); ++i) result[i] = result[i] - lower[i];
      return result;
    };
    const auto at_least = [](const Weight& a, const Weight& b) {
      return std::equal(a.begin(), a.end(), b.begin(), std::greater_equal<>());
    };
    Weight least = difference({});
    const Integer raised = norm_.is_maximum ? weigh(left, {}).front() + 1 : 1;
    const Index variables = std::max(trees_.variable_bound(left.tree), trees_.variable_bound(right.tree));
    for (Index variable = 0; variable < variables; ++variable) {
      for (Index place = 0; place < norm_.dimension; ++place) {
        const Weight probed = difference({variable, place, raised});
        if (norm_.is_maximum) least = std::min(least, probed);
        if (!at_least(probed, least)) return Change::unknown;
      }
    }
    if (!at_least(least, Weight(least.size()))) return Change::unknown;
    return least.front() > 0 ? Change::strict : Change::weak;
  }

  Weight weigh(Side side, const Probe& probe) {
    trees_.budget().spend(20);
    const Trees::Node& node = trees_[side.tree];
    Weight zero(norm_.dimension);
    if (node.is_variable() && node.variable == probe.variable) zero[probe.place] = probe.value;
    if (is_leaf(side)) return zero;
    if (!side.is_rank && seen_.insert(node.symbol).second) used.push_back(node.symbol);
    const Formula& formula = formula_of(side);
    std::vector<Weight> arguments;
    for (Index a = 0; a < node.arguments.size(); ++a)
      arguments.push_back(formula.ignores(a) ? zero : weigh(argument(side, a), probe));
    return formula(arguments);
  }

  [[nodiscard]] Side looked_through(Side side) const {
    while (!is_leaf(side) && formula_of(side).tie_break.same_as != no_index)
      side = argument(side, formula_of(side).tie_break.same_as);
    return side;
  }

  /// A stuck term counts as a constant of level 0, so nothing is below it.
  Change break_tie(Side left, Side right) {
    const bool is_least = trees_[right.tree].symbol == system_.stuck && !trees_[right.tree].is_variable();
    if (left == right || is_least) return Change::weak;
    if (is_leaf(left)) return Change::unknown;
    const TieBreak& upper = formula_of(left).tie_break;
    const auto covers = [&](Index a) { return compare(argument(left, a), right) != Change::unknown; };
    if (std::any_of(upper.compared.begin(), upper.compared.end(), covers)) return Change::strict;
    if (is_leaf(right)) return Change::unknown;

    const TieBreak& lower = formula_of(right).tie_break;
    const auto is_below = [&](Index a) { return compare(left, argument(right, a)) == Change::strict; };
    if (upper.level < lower.level || !std::all_of(lower.compared.begin(), lower.compared.end(), is_below))
      return Change::unknown;
    if (upper.level > lower.level) return Change::strict;
    for (Index place = 0; place < lower.compared.size(); ++place) {
      if (place == upper.compared.size()) return Change::unknown;
      const Change change = compare(argument(left, upper.compared[place]), argument(right, lower.compared[place]));
      if (change != Change::weak) return change;
    }
    return upper.compared.size() > lower.compared.size() ? Change::strict : Change::weak;
  }

  const Norm& norm_;
  const System& system_;
  const Trees& trees_;
  std::set<Index> seen_;
  std::map<std::pair<Side, Side>, Change> compared_;
};

}  // namespace

Change compare_by_norm(const Norm& norm, Side left, Side right, const System& system) {
  return Checker(norm, system).compare(left, right);
}

std::optional<std::vector<bool>> check_norm(Norm& norm, const std::vector<Pair>& pairs, const System& system) {
  for (const std::map<Index, Formula>* formulas : {&norm.weights, &norm.ranks}) {
    for (const auto& [symbol, formula] : *formulas) {
      if (norm.breaks_ties && (!norm.is_maximum || !fits_its_weight(formula))) return std::nullopt;
    }
  }
  Checker checker(norm, system);
  std::vector<bool> falls;
  for (const Pair& pair : pairs) {
    const Change change = checker.compare({pair.left, true}, {pair.right, true});
    if (change == Change::unknown) return std::nullopt;
    falls.push_back(change == Change::strict);
  }
  for (std::size_t next = 0; next < checker.used.size(); ++next) {
    for (const Rule& rule : system.symbols[checker.used[next]].rules) {
      if (checker.compare({rule.left}, {rule.right}) == Change::unknown) return std::nullopt;
    }
  }
  std::erase_if(norm.weights, [&](const auto& entry) { return !contains(checker.used, entry.first); });
  return falls;
}

}  // namespace descent
