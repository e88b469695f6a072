#include "descent/analyzer/norms/norm.hpp"

#include <set>

namespace descent {
namespace {

bool ignores(const Formula& formula, Index argument) {
  const std::vector<Weight>& matrix = formula.factors[argument];
  return std::all_of(matrix.begin(), matrix.end(),
                     [](const Weight& row) { return std::count(row.begin(), row.end(), 0) == std::ssize(row); });
}

/// Both sides of a rule are affine in its variables. So comparing them with all variables at zero gives
/// the constants, and raising one place of one variable at a time gives the coefficients.
class Checker {
 public:
  Checker(const Norm& norm, const System& system) : norm_(norm), system_(system) {}

  /// By how much the first place of the left side is sure to be higher, if no place can be lower.
  std::optional<Integer> margin(Tree left, Tree right, const std::map<Index, Formula>& roots) {
    const auto difference = [&](Index variable, Index place) {
      Weight result = weigh(left, roots, variable, place);
      const Weight lower = weigh(right, roots, variable, place);
      for (Index i = 0; i < result.size(); ++i) result[i] = result[i] - lower[i];
      return result;
    };
    const auto at_least = [](const Weight& a, const Weight& b) {
      return std::equal(a.begin(), a.end(), b.begin(), std::greater_equal<>());
    };
    const Weight base = difference(no_index, 0);
    bool holds = at_least(base, Weight(base.size()));
    for (Index variable = 0; variable < system_.trees.variable_bound(left); ++variable) {
      for (Index place = 0; place < norm_.dimension; ++place)
        holds = holds && at_least(difference(variable, place), base);
    }
    return holds ? std::optional(base.front()) : std::nullopt;
  }

  /// The symbols whose formulas have been used, in order of first use.
  std::vector<Index> used;

 private:
  Weight weigh(Tree tree, const std::map<Index, Formula>& roots, Index variable, Index place) {
    const Trees::Node& node = system_.trees[tree];
    Weight zero(norm_.dimension);
    if (node.is_variable() && node.variable == variable) zero[place] = 1;
    if (node.is_variable() || node.symbol == system_.stuck) return zero;
    if (&roots == &norm_.weights && seen_.insert(node.symbol).second) used.push_back(node.symbol);
    const Formula& formula = roots.at(node.symbol);
    std::vector<Weight> arguments;
    for (Index i = 0; i < node.arguments.size(); ++i) {
      arguments.push_back(ignores(formula, i) ? zero : weigh(node.arguments[i], norm_.weights, variable, place));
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
    for (Index i = 0; i < result.size(); ++i) {
      for (Index j = 0; j < arguments[a].size(); ++j) result[i] = result[i] + factors[a][i][j] * arguments[a][j];
    }
  }
  return result;
}

std::string Formula::to_text() const {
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
