#pragma once

#include <map>

#include "descent/analyzer/types/type.hpp"
#include "descent/model/value.hpp"
#include "descent/solver/random.hpp"

namespace descent {

/// Makes the random arguments of one call. It repeats a part now and then, as many loops need.
class TypedValues {
 public:
  TypedValues(const Program& program, Random& random) : program_(program), random_(random) {}

  /// With about that many constructors that have fields.
  [[nodiscard]] Value make(Type type, Index size, const std::vector<Integer>& numbers, Index depth = 0);

 private:
  const Program& program_;
  Random& random_;
  std::multimap<Type, Value> earlier_;
};

/// With the least value of the right type in place of each integer that stands where none belongs.
[[nodiscard]] Value repaired(const Value& value, Type type, const Program& program);

}  // namespace descent
