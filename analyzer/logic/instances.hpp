#pragma once

#include "descent/analyzer/logic/reasoner.hpp"

namespace descent {

/// For one prover: instances of the summaries, bodies, equations and lemmas of the calls that it meets.
[[nodiscard]] std::unique_ptr<FactSupply> supply_of(const Knowledge& knowledge, Reasoner& reasoner);

/// A summary's formula, for one call of its function.
[[nodiscard]] Term instance_of(Term summary, Term call, Terms& terms);

}  // namespace descent
