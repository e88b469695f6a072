#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Takes calls as dependency pairs, unless the code is too large for the searches that work on trees.
class ToPairs final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

/// Keeps the groups of pairs that can follow one another for ever.
class Patterns final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

/// Takes a few pairs as calls again, with the conditions and integers that pairs forget.
class ToCalls final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

/// Goes on with a few calls of a program as they are, where there are no pairs.
class AsCalls final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent
