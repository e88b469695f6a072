#pragma once

#include "descent/analyzer/evidence/evidence.hpp"

namespace descent {

// docs/certificates.md gives the format.

[[nodiscard]] std::string program_certificate(const Analysis& analysis, const Evidence& evidence,
                                              const AnalysisOptions& options, SymbolicProgram& symbolic);

/// For what a mark rests on: claims about calls, and the loops of the analysis. It states no verdict.
[[nodiscard]] std::string claims_certificate(const std::deque<ProvedClaim>& claims, const Analysis& analysis,
                                             const Evidence& evidence, SymbolicProgram& symbolic);

/// `evidence` is for the verdict `terminates`.
[[nodiscard]] std::string graph_certificate(const ConstraintProblem& problem, const Outcome& outcome,
                                            const std::optional<ConstraintEvidence>& evidence,
                                            const std::optional<std::string>& entry, Budget& budget);

}  // namespace descent
