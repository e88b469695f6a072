#pragma once

#include "descent/src/report/check_program.hpp"

namespace descent {

/// The verdicts, and for each recursion its proof or its failure. If the budget runs out on the way, the
/// text says so, and the limit is returned. `turns_to` is told a function of each recursion before the text on that,
/// and `no_index` after the last.
std::optional<Limit> write_explanation(
    Text& text, const ProgramReport& report, Reasoner& reasoner,
    const std::function<void(Index)>& turns_to = [](Index /*function*/) {});

/// The same for a graph problem, decided at a rung.
std::optional<Limit> write_explanation(Text& text, const GraphReport& report, const Input& input, Rung rung,
                                       Budget& budget);

}  // namespace descent
