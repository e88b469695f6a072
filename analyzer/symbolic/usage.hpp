#pragma once

#include <set>

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// The constructors that a parameter is tested for, here or in the functions it is passed to, and those
/// that other values there are tested for. `no_index` stands for integers. Programs have no types, and
/// this is the guess that takes their place.
struct Usage {
  std::set<Index> whole;
  std::set<Index> parts;
};

[[nodiscard]] Usage usage_of(SymbolicProgram& symbolic, Index function, Index position);

}  // namespace descent
