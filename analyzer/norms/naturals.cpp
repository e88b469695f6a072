#include "descent/analyzer/norms/naturals.hpp"

#include <algorithm>

namespace descent {

Natural Naturals::fresh(Index largest) {
  Natural number;
  for (Index i = 0; i < largest; ++i) {
    number.push_back(circuit_.fresh());
    if (i > 0) circuit_.require_any({~number[i], number[i - 1]});
  }
  return number;
}

Natural Naturals::add(const Natural& a, const Natural& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  Natural sum(std::min<std::size_t>(a.size() + b.size(), ceiling_));
  for (Bit& bit : sum) bit = circuit_.fresh();
  const auto reaches = [](const Natural& number, std::size_t bound) {
    return bound == 0 ? Bit::always : number[bound - 1];
  };
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size() && i + j <= sum.size(); ++j) {
      circuit_.require_any({~reaches(a, i), ~reaches(b, j), reaches(sum, i + j)});
      if (i + j < sum.size()) circuit_.require_any({is_above(a, i), is_above(b, j), ~sum[i + j]});
    }
  }
  return sum;
}

Natural Naturals::maximum(const Natural& a, const Natural& b) {
  Natural larger;
  for (std::size_t i = 0; i < std::max(a.size(), b.size()); ++i)
    larger.push_back(circuit_.either(is_above(a, i), is_above(b, i)));
  return larger;
}

Natural Naturals::only_if(Bit condition, Natural number) {
  if (condition == Bit::never) return {};
  for (Bit& bit : number) bit = circuit_.both(condition, bit);
  return number;
}

Bit Naturals::at_most(const Natural& a, const Natural& b) {
  BitList conditions{~is_above(a, ceiling_ - 1)};
  for (std::size_t i = 0; i < a.size(); ++i) conditions.push_back(circuit_.implies(a[i], is_above(b, i)));
  return circuit_.all(std::move(conditions));
}

Bit Naturals::less(Natural a, const Natural& b) {
  a.insert(a.begin(), Bit::always);
  return at_most(a, b);
}

Integer Naturals::read(const Natural& number) const {
  return std::count_if(number.begin(), number.end(), [&](Bit bit) { return circuit_.holds(bit); });
}

}  // namespace descent
