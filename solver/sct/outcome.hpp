#pragma once

#include <optional>

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/cycle.hpp"
#include "descent/solver/names.hpp"

namespace descent {

enum class Verdict : std::uint8_t { terminates, no_descent, unknown };

inline constexpr NameTable<Verdict, 3> verdict_names{
    {{Verdict::terminates, "terminates"}, {Verdict::no_descent, "no-descent"}, {Verdict::unknown, "unknown"}}};
[[nodiscard]] constexpr std::string_view name_of(Verdict verdict) { return name_in(verdict_names, verdict); }

struct Outcome {
  Verdict verdict = Verdict::terminates;
  /// With `no_descent`: calls that can repeat for ever while nothing descends.
  CallSequence cycle{};
  /// With `unknown`, if that is why.
  std::optional<Limit> limit{};
  /// Graphs or states that the search kept at some time.
  std::uint64_t explored = 0;
  /// From the rank-based solver: the least bound on ranks that shows the failure.
  std::optional<Index> rank{};

  /// Takes in the outcome of another part of the same problem. The first failure stands.
  void absorb(Outcome part) {
    part.explored += explored;
    explored = part.explored;
    if (verdict != Verdict::no_descent && part.verdict != Verdict::terminates) *this = std::move(part);
  }
};

}  // namespace descent
