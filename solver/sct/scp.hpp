#pragma once

#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/outcome.hpp"

namespace descent {

enum class AnchorEffort : std::uint8_t { linear, quadratic };

/// Why the anchors that linear effort finds are anchors.
struct AnchorReason {
  /// In the numbering of all parameters.
  std::vector<bool> preserver{};
  /// No weak arc leads to a higher level. Empty if the argument is by sorted values.
  std::vector<Index> levels{};
  bool transposed = false;
};

/// Marks *anchors*: calls such that any sequence with infinitely many of them descends. They can be
/// removed without changing the verdict. The component must be strongly connected and trimmed.
/// Returns an empty vector if it finds none.
[[nodiscard]] std::vector<bool> find_anchors(const Component& component, AnchorEffort effort, Budget& budget,
                                             AnchorReason* reason = nullptr);

/// Removes anchors until no cycle is left, or says `unknown`.
[[nodiscard]] Outcome solve_scp(const Component& component, Budget& budget);

}  // namespace descent
