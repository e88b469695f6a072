#pragma once

#include "descent/solver/sct/component.hpp"

namespace descent {

/// Two or more arcs of one call that enter the same parameter.
struct FanIn {
  Index call = 0;
  std::vector<Arc> arcs;
};

/// What keeps the component from being reverse-deterministic, by the calls' origins.
[[nodiscard]] std::vector<FanIn> find_fan_ins(const Component& component,
                                              std::size_t most = std::numeric_limits<std::size_t>::max());

[[nodiscard]] inline bool is_reverse_deterministic(const Component& component) {
  return find_fan_ins(component, 1).empty();
}

/// A recursive component of a problem, as users see it.
struct ComponentShape {
  std::vector<Index> functions;
  std::vector<FanIn> fan_ins;
  bool transpose_is_reverse_deterministic = false;
};

[[nodiscard]] std::vector<ComponentShape> component_shapes(const Problem& problem);

}  // namespace descent
