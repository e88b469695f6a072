#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace descent {

/// An unbounded integer. Small ones never allocate.
class Integer {
 public:
  Integer(std::int64_t value = 0) : small_(value) {}  // NOLINT(google-explicit-constructor): it is a number.
  /// Decimal digits, with an optional minus sign.
  [[nodiscard]] static Integer parse(std::string_view digits);

  [[nodiscard]] std::optional<std::int64_t> small() const { return big_ ? std::nullopt : std::optional(small_); }
  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t hash() const;

  friend Integer operator+(const Integer& a, const Integer& b);
  friend Integer operator-(const Integer& a, const Integer& b);
  friend Integer operator*(const Integer& a, const Integer& b);
  /// Euclidean: the remainder is never negative. The divisor must not be zero.
  friend Integer operator%(const Integer& a, const Integer& b);
  friend Integer operator/(const Integer& a, const Integer& b);
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b);
  friend bool operator==(const Integer& a, const Integer& b) { return std::is_eq(a <=> b); }

 private:
  struct Big;
  explicit Integer(Big big);
  [[nodiscard]] Big widened() const;

  std::int64_t small_ = 0;
  std::shared_ptr<const Big> big_;  // Only for values that `small_` cannot hold.
};

}  // namespace descent
