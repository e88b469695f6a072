#pragma once

#include "descent/solver/graph/antichain.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent {

/// The bit sets that a search has met at one place. With subsumption it keeps the minimal ones; without,
/// all distinct ones, so that one algorithm can be run both ways.
class Frontier {
 public:
  Frontier(std::size_t words, bool subsumption) : subsumption_(subsumption), minimal_(words) {}

  /// Returns whether the set was new. The labels of sets that it replaces are appended to `dropped`.
  bool add(ConstBits set, Index label, std::vector<Index>& dropped, Budget& budget) {
    if (subsumption_) {
      if (minimal_.covers(set, budget)) return false;
      minimal_.insert(set, label, dropped, budget);
      return true;
    }
    budget.spend(8 + set.size());
    if (all_.number({set.begin(), set.end()}) < labels_.size()) return false;
    labels_.push_back(label);
    return true;
  }

  [[nodiscard]] const std::vector<Index>& labels() const { return subsumption_ ? minimal_.labels() : labels_; }

 private:
  bool subsumption_;
  Antichain minimal_;
  Numbering<std::vector<Word>, RangeHash> all_;
  std::vector<Index> labels_;
};

}  // namespace descent
