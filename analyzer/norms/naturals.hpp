#pragma once

#include "descent/analyzer/smt/circuit.hpp"

namespace descent {

using Bit = Circuit::Bit;
using BitList = Circuit::BitList;

/// In unary: bit `i` holds if the number is above `i`. On small numbers, that propagates better than binary.
using Natural = BitList;

/// Arithmetic on unknown naturals. Sums stop at a ceiling. A number at the ceiling may really be larger, so it is
/// never taken to be at most another.
class Naturals {
 public:
  Naturals(Circuit& circuit, Index ceiling) : circuit_(circuit), ceiling_(ceiling) {}

  Natural fresh(Index largest);
  Natural add(const Natural& a, const Natural& b);
  Natural maximum(const Natural& a, const Natural& b);
  /// Otherwise 0.
  Natural only_if(Bit condition, Natural number);
  Bit at_most(const Natural& a, const Natural& b);
  Bit less(Natural a, const Natural& b);
  [[nodiscard]] static Bit is_above(const Natural& number, std::size_t bound) {
    return bound < number.size() ? number[bound] : Bit::never;
  }
  [[nodiscard]] Integer read(const Natural& number) const;

 private:
  Circuit& circuit_;
  Index ceiling_;
};

}  // namespace descent
