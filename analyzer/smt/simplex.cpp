#include "descent/analyzer/smt/simplex.hpp"

#include <algorithm>
#include <numeric>

namespace descent {

namespace {

/// After this many pivots in a row, Bland's rule is used, which cannot cycle.
constexpr Index most_greedy_pivots = 40;

Addends::const_iterator place_in(const Addends& sum, Index variable) {
  return std::lower_bound(sum.begin(), sum.end(), variable,
                          [](const Addend& addend, Index v) { return addend.variable < v; });
}

}  // namespace

void combine(std::int64_t times_a, const Addends& a, std::int64_t times_b, const Addends& b, Addends& result) {
  result.clear();
  for (auto i = a.begin(), j = b.begin(); i != a.end() || j != b.end();) {
    const Index variable = std::min(i == a.end() ? no_index : i->variable, j == b.end() ? no_index : j->variable);
    std::int64_t factor = 0;
    if (i != a.end() && i->variable == variable) factor = checked_product(times_a, (i++)->factor);
    if (j != b.end() && j->variable == variable) factor = checked_sum(factor, checked_product(times_b, (j++)->factor));
    if (factor != 0) result.push_back({variable, factor});
  }
}

Index Simplex::add_variable() {
  variables_.emplace_back();
  return count_of(variables_) - 1;
}

Index Simplex::add_sum(const Addends& sum) {
  const Index basic = add_variable();
  const Index row = variables_[basic].row = count_of(rows_);
  variables_[basic].is_sum = true;
  rows_.push_back({basic, 1, sum});
  for (const Addend& addend : sum) variables_[addend.variable].column.push_back(row);
  for (const Addend& addend : sum) {
    if (variables_[addend.variable].row == no_index) continue;
    variables_[addend.variable].column.clear();
    substitute(row, addend.variable);
  }
  refresh(rows_[row]);
  return basic;
}

std::int64_t Simplex::value(Index variable) const {
  const Variable& own = variables_[variable];
  return own.row == no_index || rows_[own.row].scale == 1 ? own.value : floor_of(own.value, rows_[own.row].scale);
}

/// Negative if it is too low, and positive if it is too high.
int Simplex::violation(Index basic) const {
  const Variable& own = variables_[basic];
  if (own.row == no_index) return 0;
  if (own.lower.exists() && own.value < checked_product(own.lower.limit, rows_[own.row].scale)) return -1;
  return own.upper.exists() && own.value > checked_product(own.upper.limit, rows_[own.row].scale) ? 1 : 0;
}

void Simplex::suspect(Index basic) {
  if (!std::exchange(variables_[basic].is_suspect, true)) suspects_.push_back(basic);
}

void Simplex::move(Index variable, std::int64_t value) {
  const std::int64_t step = checked_sum(value, -std::exchange(variables_[variable].value, value));
  allowance_.spend(2 * variables_[variable].column.size());
  for (const Index r : variables_[variable].column) {
    std::int64_t& total = variables_[rows_[r].basic].value;
    total = checked_sum(total, checked_product(place_in(rows_[r].sum, variable)->factor, step));
    suspect(rows_[r].basic);
  }
}

bool Simplex::bound(Index variable, bool is_upper, std::int64_t limit, Literal cause) {
  Variable& own = variables_[variable];
  Bound& same = is_upper ? own.upper : own.lower;
  const Bound& opposite = is_upper ? own.lower : own.upper;
  const auto excludes = [&](std::int64_t number) { return is_upper ? number > limit : number < limit; };
  if (same.exists() && !excludes(same.limit)) return true;
  if (opposite.exists() && excludes(opposite.limit)) {
    conflict_ = {cause, opposite.cause};
    return false;
  }
  changes_.push_back({variable, is_upper, std::exchange(same, {limit, cause})});
  if (own.row != no_index) {
    suspect(variable);
  } else if (excludes(own.value)) {
    move(variable, limit);
  }
  return true;
}

void Simplex::back_to(Index level) {
  for (; changes_.size() > levels_[level]; changes_.pop_back()) {
    const Change& change = changes_.back();
    (change.is_upper ? variables_[change.variable].upper : variables_[change.variable].lower) = change.before;
  }
  levels_.resize(level);
}

/// A variable that has room to move the row's way. The bounds that stop the others are added to the conflict.
Index Simplex::entering(const Row& row, bool must_rise, bool by_least_index) {
  Index best = no_index;
  for (const auto& [variable, factor] : row.sum) {
    const Variable& own = variables_[variable];
    const Bound& stop = (factor > 0) == must_rise ? own.upper : own.lower;
    if (stop.exists() && stop.limit == own.value) {
      conflict_.push_back(stop.cause);
    } else if (best == no_index || (!by_least_index && own.column.size() < variables_[best].column.size())) {
      best = variable;
    }
  }
  return best;
}

/// Replaces a basic variable in a row by its own sum. The caller sees to that variable's column.
void Simplex::substitute(Index r, Index variable) {
  Row& row = rows_[r];
  const Row& definition = rows_[variables_[variable].row];
  const auto place = place_in(row.sum, variable);
  const std::int64_t factor = place->factor;
  row.sum.erase(place);
  combine(definition.scale, row.sum, factor, definition.sum, scratch_);
  row.scale = checked_product(row.scale, definition.scale);
  auto before = row.sum.begin();
  auto now = scratch_.begin();
  for (const Addend& addend : definition.sum) {
    while (before != row.sum.end() && before->variable < addend.variable) ++before;
    while (now != scratch_.end() && now->variable < addend.variable) ++now;
    std::vector<Index>& column = variables_[addend.variable].column;
    if (before == row.sum.end() || before->variable != addend.variable) {
      column.push_back(r);
    } else if (now == scratch_.end() || now->variable != addend.variable) {
      *std::find(column.begin(), column.end(), r) = column.back();
      column.pop_back();
    }
  }
  row.sum.swap(scratch_);
  allowance_.spend(6 + row.sum.size() + definition.sum.size());
}

/// Brings the row to its lowest terms, and works out its value.
void Simplex::refresh(Row& row) {
  std::int64_t divisor = row.scale;
  for (std::size_t i = 0; i < row.sum.size() && divisor > 1; ++i) divisor = std::gcd(divisor, row.sum[i].factor);
  row.scale /= divisor;
  std::int64_t total = 0;
  for (Addend& addend : row.sum) {
    if (divisor > 1) addend.factor /= divisor;
    total = checked_sum(total, checked_product(addend.factor, variables_[addend.variable].value));
  }
  variables_[row.basic].value = total;
  suspect(row.basic);
}

void Simplex::pivot(Index r, Index entering, std::int64_t value_of_leaving) {
  Row& row = rows_[r];
  const Index leaving = std::exchange(row.basic, entering);
  const auto place = place_in(row.sum, entering);
  const std::int64_t factor = place->factor;
  row.sum.erase(place);
  row.sum.insert(place_in(row.sum, leaving), {leaving, -row.scale});
  row.scale = std::abs(factor);
  for (Addend& addend : row.sum) addend.factor *= factor > 0 ? -1 : 1;

  variables_[leaving].row = no_index;
  variables_[leaving].value = value_of_leaving;
  variables_[leaving].column.push_back(r);
  variables_[entering].row = r;
  refresh(row);
  for (const Index other : variables_[entering].column) {
    if (other == r) continue;
    substitute(other, entering);
    refresh(rows_[other]);
  }
  variables_[entering].column.clear();
}

bool Simplex::make_feasible() {
  for (Index pivots = 0;; ++pivots) {
    std::erase_if(suspects_, [&](Index basic) { return !(variables_[basic].is_suspect = violation(basic) != 0); });
    if (suspects_.empty()) return true;
    const Index basic = *std::min_element(suspects_.begin(), suspects_.end());
    const bool must_rise = violation(basic) < 0;
    const Bound broken = must_rise ? variables_[basic].lower : variables_[basic].upper;
    const Index row = variables_[basic].row;
    allowance_.spend(10 + suspects_.size() + rows_[row].sum.size());
    conflict_.assign(1, broken.cause);
    const Index variable = entering(rows_[row], must_rise, pivots > most_greedy_pivots);
    if (variable == no_index) return false;
    pivot(row, variable, broken.limit);
  }
}

bool Simplex::may_be_integral() {
  for (const Row& row : rows_) {
    if (row.scale == 1 || variables_[row.basic].value % row.scale == 0) continue;
    conflict_.clear();
    std::int64_t divisor = row.scale;
    for (const auto& [variable, factor] : row.sum) {
      const Variable& own = variables_[variable];
      if (own.lower.exists() && own.upper.exists() && own.lower.limit == own.upper.limit) {
        conflict_.insert(conflict_.end(), {own.lower.cause, own.upper.cause});
      } else {
        divisor = std::gcd(divisor, factor);
      }
    }
    // The variables that are free change the total only by multiples of the divisor.
    if (variables_[row.basic].value % divisor != 0) return false;
  }
  return true;
}

std::optional<Index> Simplex::variable_with_fraction() const {
  for (const Row& row : rows_) {
    if (row.scale != 1 && !variables_[row.basic].is_sum && variables_[row.basic].value % row.scale != 0)
      return row.basic;
  }
  return std::nullopt;
}

}  // namespace descent
