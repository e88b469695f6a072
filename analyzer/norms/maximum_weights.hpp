#pragma once

#include <map>
#include "descent/analyzer/norms/descent_condition.hpp"

namespace descent {

/// An unknown norm in which every formula is a maximum. Unlike a sum, that lets a rule copy a variable.
class MaximumWeights final : public UnknownNorm {
 public:
  struct Unknown {
    Natural constant;
    BitList counts;
    std::vector<Natural> offsets;
  };

  MaximumWeights(const NormBounds& bounds, const System& system, Circuit& circuit)
      : bounds_(bounds), system_(system), trees_(system.trees), circuit_(circuit), naturals_(circuit, bounds.ceiling) {}

  /// The formula of the root's symbol.
  const Unknown& unknown(Side side);
  Bit exceeds(Side left, Side right, bool strictly) override;
  Bit counts(Side side, Index argument) override { return unknown(side).counts[argument]; }
  [[nodiscard]] Norm read() const override;

 private:
  /// The heaviest of the paths to a variable that count. It is 0 if none does.
  struct Heaviest {
    Bit counts = Bit::never;
    Natural offset{};
  };
  /// By variable. `no_index` has the weight when all of them weigh nothing.
  using Paths = std::map<Index, Heaviest>;

  const Paths& paths(Side side);

  NormBounds bounds_;
  const System& system_;
  const Trees& trees_;
  Circuit& circuit_;
  Naturals naturals_;
  std::map<std::pair<Index, bool>, Unknown> unknowns_;
  std::map<Side, Paths> paths_;
};

[[nodiscard]] std::optional<Norm> search_maximum_norm(const std::vector<Pair>& pairs, const NormBounds& bounds,
                                                      const System& system, Budget& budget);

}  // namespace descent
