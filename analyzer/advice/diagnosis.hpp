#pragma once

#include "descent/analyzer/ladder/analysis.hpp"

namespace descent {

/// What happens to a parameter's value on its way to an argument, by all that can be proved.
enum class Fate : std::uint8_t { falls, falls_without_bound, never_falls, need_not_fall, unknown };

[[nodiscard]] Fate fate_of(Abstractor& abstractor, const Step& step, Index parameter, Index argument);

/// The parameter that an argument is made from: the one in its own position if it mentions that, else the
/// first that it mentions. `no_index` if there is none.
[[nodiscard]] Index source_of(const Terms& terms, const Step& step, Index argument);

/// The lowest rung above the recursion's own that proves it.
[[nodiscard]] std::optional<Rung> stronger_rung(Abstractor& abstractor, const Recursion& recursion);

/// Without the derived measures that a reader has no use for: all that no proof needs.
[[nodiscard]] Abstraction without_idle_measures(const Abstraction& abstraction, const Program& program, Budget& budget);

}  // namespace descent
