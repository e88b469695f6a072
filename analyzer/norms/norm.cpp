#include "descent/analyzer/norms/norm.hpp"

namespace descent {
namespace {

std::string maximum_text(const Formula& formula, const std::vector<std::string>& arguments) {
  std::vector<std::string> parts;
  bool constant_matters = true;
  for (Index a = 0; a < formula.offsets.size(); ++a) {
    if (formula.ignores(a)) continue;
    parts.push_back(arguments[a] + (formula.offsets[a] == 0 ? "" : " + " + formula.offsets[a].to_string()));
    constant_matters = constant_matters && formula.constant[0] > formula.offsets[a];
  }
  if (constant_matters) parts.push_back(formula.constant[0].to_string());
  std::string text = parts.front();
  for (std::size_t i = 1; i < parts.size(); ++i) text += ", " + parts[i];
  return parts.size() == 1 ? text : "max(" + text + ")";
}

}  // namespace

Weight Formula::operator()(const std::vector<Weight>& arguments) const {
  Weight result = constant;
  for (Index a = 0; a < arguments.size(); ++a) {
    if (!offsets.empty()) {
      if (!ignores(a)) result[0] = std::max(result[0], arguments[a][0] + offsets[a]);
      continue;
    }
    for (Index i = 0; i < result.size(); ++i) {
      for (Index j = 0; j < arguments[a].size(); ++j) result[i] = result[i] + factors[a][i][j] * arguments[a][j];
    }
  }
  return result;
}

std::string Formula::to_text(const std::vector<std::string>& arguments) const {
  if (!offsets.empty()) return maximum_text(*this, arguments);
  std::string text;
  for (Index i = 0; i < constant.size(); ++i) {
    std::string sum;
    const auto add = [&](const std::string& part) { sum += (sum.empty() ? "" : " + ") + part; };
    for (Index a = 0; a < factors.size(); ++a) {
      const Weight& row = factors[a][i];
      for (Index j = 0; j < row.size(); ++j) {
        if (row[j] != 0)
          add((row[j] == 1 ? "" : row[j].to_string() + " * ") + arguments[a] +
              (row.size() == 1 ? "" : "." + std::to_string(j + 1)));
      }
    }
    if (constant[i] != 0 || sum.empty()) add(constant[i].to_string());
    text += (i == 0 ? "" : ", ") + sum;
  }
  return constant.size() == 1 ? text : "(" + text + ")";
}

bool Formula::ignores(Index argument) const {
  const std::vector<Weight>& matrix = factors[argument];
  return std::all_of(matrix.begin(), matrix.end(),
                     [](const Weight& row) { return std::count(row.begin(), row.end(), 0) == std::ssize(row); });
}

}  // namespace descent
