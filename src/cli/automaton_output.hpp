#pragma once

#include "descent/solver/buchi/automaton.hpp"
#include "descent/solver/names.hpp"

namespace descent {

enum class AutomatonFormat : std::uint8_t { ba, hoa, dot, tikz };

/// The chosen format; else the one that the extension names; else, for standard output, the usual one.
[[nodiscard]] AutomatonFormat automaton_format(const std::string& path, const std::string& chosen,
                                               AutomatonFormat usual);

/// `propositions` is null unless the letters are HOA labels.
[[nodiscard]] std::string render(const NamedAutomaton& automaton, AutomatonFormat format,
                                 const std::vector<std::string>* propositions, Budget& budget);

}  // namespace descent
