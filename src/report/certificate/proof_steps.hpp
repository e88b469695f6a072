#pragma once

#include "descent/analyzer/proof/proof.hpp"
#include "descent/src/report/certificate/parts.hpp"

namespace descent {

/// The field `steps`, for a proof that has its evidence.
void write_proof_steps(Json& json, const Proof& proof, CertificateParts& parts, const Program& program, Budget& budget);

}  // namespace descent
