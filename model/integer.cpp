#include "descent/model/integer.hpp"

#include <boost/multiprecision/gmp.hpp>

namespace descent {

struct Integer::Big {
  boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off> value;
};

Integer::Integer(Big big) {
  if (big.value >= std::numeric_limits<std::int64_t>::min() && big.value <= std::numeric_limits<std::int64_t>::max()) {
    small_ = big.value.convert_to<std::int64_t>();
  } else {
    big_ = std::make_shared<const Big>(std::move(big));
  }
}

Integer::Big Integer::widened() const { return big_ ? *big_ : Big{small_}; }

Integer Integer::parse(std::string_view digits) {
  Big big;
  mpz_set_str(big.value.backend().data(), std::string(digits).c_str(), 10);  // Boost would read 010 as octal.
  return Integer(std::move(big));
}

std::string Integer::to_string() const { return big_ ? big_->value.str() : std::to_string(small_); }

std::size_t Integer::bytes() const {
  return big_ ? mpz_size(big_->value.backend().data()) * sizeof(mp_limb_t) : sizeof(small_);
}

std::size_t Integer::hash() const {
  return big_ ? mpz_getlimbn(big_->value.backend().data(), 0) + bytes() : static_cast<std::size_t>(small_);
}

Integer operator+(const Integer& a, const Integer& b) {
  std::int64_t sum = 0;
  if (!a.big_ && !b.big_ && !__builtin_add_overflow(a.small_, b.small_, &sum)) return sum;
  return Integer(Integer::Big{a.widened().value + b.widened().value});
}

Integer operator-(const Integer& a, const Integer& b) {
  std::int64_t difference = 0;
  if (!a.big_ && !b.big_ && !__builtin_sub_overflow(a.small_, b.small_, &difference)) return difference;
  return Integer(Integer::Big{a.widened().value - b.widened().value});
}

Integer operator*(const Integer& a, const Integer& b) {
  std::int64_t product = 0;
  if (!a.big_ && !b.big_ && !__builtin_mul_overflow(a.small_, b.small_, &product)) return product;
  return Integer(Integer::Big{a.widened().value * b.widened().value});
}

Integer operator%(const Integer& a, const Integer& b) {
  if (!a.big_ && !b.big_ && b.small_ > 0) return a.small_ % b.small_ + (a.small_ % b.small_ < 0 ? b.small_ : 0);
  const Integer::Big modulus{abs(b.widened().value)};
  Integer::Big remainder{a.widened().value % modulus.value};
  if (remainder.value < 0) remainder.value += modulus.value;
  return Integer(std::move(remainder));
}

Integer operator/(const Integer& a, const Integer& b) {
  const Integer multiple = a - a % b;
  if (!multiple.big_ && !b.big_ && b.small_ > 0) return multiple.small_ / b.small_;
  return Integer(Integer::Big{multiple.widened().value / b.widened().value});
}

std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
  if (!a.big_ && !b.big_) return a.small_ <=> b.small_;
  if (!b.big_) return a.big_->value.sign() <=> 0;
  if (!a.big_) return 0 <=> b.big_->value.sign();
  return a.big_->value.compare(b.big_->value) <=> 0;
}

}  // namespace descent
