#include "descent/analyzer/norms/norm.hpp"

#include <set>

namespace descent {
namespace {

bool ignores(const Formula& formula, Index argument) {
  const std::vector<Weight>& matrix = formula.factors[argument];
  return std::all_of(matrix.begin(), matrix.end(),
                     [](const Weight& row) { return std::count(row.begin(), row.end(), 0) == std::ssize(row); });
}

std::string maximum_text(const Formula& formula) {
  std::vector<std::string> parts;
  bool constant_matters = true;
  for (Index a = 0; a < formula.offsets.size(); ++a) {
    if (ignores(formula, a)) continue;
    parts.push_back(variable_name(a) + (formula.offsets[a] == 0 ? "" : " + " + formula.offsets[a].to_string()));
    constant_matters = constant_matters && formula.constant[0] > formula.offsets[a];
  }
  if (constant_matters) parts.push_back(formula.constant[0].to_string());
  std::string text = parts.front();
  for (std::size_t i = 1; i < parts.size(); ++i) text += ", " + parts[i];
  return parts.size() == 1 ? text : "max(" + text + ")";
}

/// One place of one variable has a value, and all else is zero.
struct Probe {
  Index variable = no_index;
  Index place = 0;
  Integer value{};
};

class Checker {
 public:
  Checker(const Norm& norm, const System& system) : norm_(norm), system_(system) {}

  /// By how much the first place of the left side is sure to be higher, if no place can be lower.
  // Sums are affine in the variables: all at zero gives the constants, and one place at 1 its coefficient.
  // A maximum is settled by all at zero, and by each variable alone being above every constant.
  std::optional<Integer> margin(Tree left, Tree right, const std::map<Index, Formula>& roots) {
    const auto difference = [&](const Probe& probe) {
      Weight result = weigh(left, roots, probe);
      const Weight lower = weigh(right, roots, probe);
      for (Index i = 0; i < result.size(); ++i) result[i] = result[i] - lower[i];
      return result;
    };
    const auto at_least = [](const Weight& a, const Weight& b) {
      return std::equal(a.begin(), a.end(), b.begin(), std::greater_equal<>());
    };
    Weight least = difference({});
    const Integer raised = norm_.is_maximum ? weigh(left, roots, {}).front() + 1 : 1;
    for (Index variable = 0; variable < system_.trees.variable_bound(left); ++variable) {
      for (Index place = 0; place < norm_.dimension; ++place) {
        const Weight probed = difference({variable, place, raised});
        if (norm_.is_maximum) least = std::min(least, probed);
        if (!at_least(probed, least)) return std::nullopt;
      }
    }
    return at_least(least, Weight(least.size())) ? std::optional(least.front()) : std::nullopt;
  }

  /// The symbols whose formulas have been used, in order of first use.
  std::vector<Index> used;

 private:
  Weight weigh(Tree tree, const std::map<Index, Formula>& roots, const Probe& probe) {
    const Trees::Node& node = system_.trees[tree];
    Weight zero(norm_.dimension);
    if (node.is_variable() && node.variable == probe.variable) zero[probe.place] = probe.value;
    if (node.is_variable() || node.symbol == system_.stuck) return zero;
    if (&roots == &norm_.weights && seen_.insert(node.symbol).second) used.push_back(node.symbol);
    const Formula& formula = roots.at(node.symbol);
    std::vector<Weight> arguments;
    for (Index i = 0; i < node.arguments.size(); ++i) {
      arguments.push_back(ignores(formula, i) ? zero : weigh(node.arguments[i], norm_.weights, probe));
    }
    return formula(arguments);
  }

  const Norm& norm_;
  const System& system_;
  std::set<Index> seen_;
};

}  // namespace

Weight Formula::operator()(const std::vector<Weight>& arguments) const {
  Weight result = constant;
  for (Index a = 0; a < arguments.size(); ++a) {
    if (!offsets.empty()) {
      if (!ignores(*this, a)) result[0] = std::max(result[0], arguments[a][0] + offsets[a]);
      continue;
    }
    for (Index i = 0; i < result.size(); ++i) {
      for (Index j = 0; j < arguments[a].size(); ++j) result[i] = result[i] + factors[a][i][j] * arguments[a][j];
    }
  }
  return result;
}

std::string Formula::to_text() const {
  if (!offsets.empty()) return maximum_text(*this);
  std::string text;
  for (Index i = 0; i < constant.size(); ++i) {
    std::string sum;
    const auto add = [&](const std::string& part) { sum += (sum.empty() ? "" : " + ") + part; };
    for (Index a = 0; a < factors.size(); ++a) {
      const Weight& row = factors[a][i];
      for (Index j = 0; j < row.size(); ++j) {
        if (row[j] != 0)
          add((row[j] == 1 ? "" : row[j].to_string() + " * ") + variable_name(a) +
              (row.size() == 1 ? "" : "." + std::to_string(j + 1)));
      }
    }
    if (constant[i] != 0 || sum.empty()) add(constant[i].to_string());
    text += (i == 0 ? "" : ", ") + sum;
  }
  return constant.size() == 1 ? text : "(" + text + ")";
}

std::optional<std::vector<bool>> check_norm(Norm& norm, const std::vector<Pair>& pairs, const System& system) {
  Checker checker(norm, system);
  std::vector<bool> falls;
  for (const Pair& pair : pairs) {
    const std::optional<Integer> margin = checker.margin(pair.left, pair.right, norm.ranks);
    if (!margin) return std::nullopt;
    falls.push_back(*margin > 0);
  }
  for (std::size_t next = 0; next < checker.used.size(); ++next) {
    for (const Rule& rule : system.symbols[checker.used[next]].rules) {
      if (!checker.margin(rule.left, rule.right, norm.weights)) return std::nullopt;
    }
  }
  std::erase_if(norm.weights, [&](const auto& entry) { return !contains(checker.used, entry.first); });
  return falls;
}

}  // namespace descent
