#pragma once

#include <cstdint>
#include "descent/solver/budget.hpp"

namespace descent {

/// The small solver leaves a query to Z3: it is too much work, or a number is too large.
struct TooHard {};

/// The work that one check may take.
class Allowance {
 public:
  explicit Allowance(Budget& budget) : budget_(budget) {}

  void renew(std::uint64_t units) { end_ = budget_.work() + units; }
  void spend(std::uint64_t units) {
    budget_.spend(units);
    if (budget_.work() > end_) throw TooHard();
  }

 private:
  Budget& budget_;
  std::uint64_t end_ = 0;
};

[[nodiscard]] inline std::int64_t checked_sum(std::int64_t a, std::int64_t b) {
  std::int64_t sum = 0;
  // The least number is left out, so that negation is safe.
  if (__builtin_add_overflow(a, b, &sum) || sum == INT64_MIN) throw TooHard();
  return sum;
}

[[nodiscard]] inline std::int64_t checked_product(std::int64_t a, std::int64_t b) {
  std::int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product) || product == INT64_MIN) throw TooHard();
  return product;
}

/// The divisor must be positive.
[[nodiscard]] inline std::int64_t floor_of(std::int64_t dividend, std::int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

}  // namespace descent
