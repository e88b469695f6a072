#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/sct/component.hpp"

namespace descent {

/// Keeps only the parameters and arcs that lie on a cycle of arcs with a strict one. An infinitely
/// descending thread uses no others from some point on, so the same call sequences descend.
/// `kept` gets the old position of each parameter that is left, in the numbering of all of those.
[[nodiscard]] Component trimmed(const Component& component, std::vector<Index>* kept = nullptr);

/// Remembers which calls a contracted call stands for.
class Contractions {
 public:
  /// Origins below `originals` are the caller's own. Contracted calls get the ones above.
  explicit Contractions(Index originals) : originals_(originals) {}

  /// Joins the calls into and out of each function that has one of each.
  [[nodiscard]] Component contract_chains(const Component& component, Budget& budget);
  [[nodiscard]] std::vector<Index> meaning(Index origin) const;

 private:
  Index originals_;
  std::vector<std::vector<Index>> chains_;
};

}  // namespace descent
