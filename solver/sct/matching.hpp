#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/sct/component.hpp"

namespace descent {

/// If every call passes all parameters on one to one, along some of its arcs, their sum never rises.
/// Marks the calls in which it can be made to fall. They are anchors, like those of `find_anchors`.
/// Returns an empty vector if there are none.
[[nodiscard]] std::vector<bool> find_anchors_by_sum(const Component& component, Budget& budget);

/// Such a pairing for one call, which must have one. It has a strict arc if any does.
[[nodiscard]] std::vector<Edge> strictest_matching(std::span<const Arc> arcs, Index arity, Budget& budget);

}  // namespace descent
