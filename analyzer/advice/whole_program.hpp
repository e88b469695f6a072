#pragma once

#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// Every call of the analysed functions, with each recursion at the rung where its analysis ended,
/// and without idle measures.
[[nodiscard]] Abstraction whole_program(Reasoner& reasoner, const Analysis& analysis);
/// Every call of the functions that the entry reaches, at one rung.
[[nodiscard]] Abstraction whole_program(Reasoner& reasoner, Rung rung, std::optional<Index> entry);

}  // namespace descent
