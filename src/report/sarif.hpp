#pragma once

#include "descent/src/report/findings.hpp"

namespace descent {

/// A line for each mark.
[[nodiscard]] std::string sarif_results(const Subject& subject, const Findings& findings);

/// A SARIF 2.1.0 log of such lines.
[[nodiscard]] std::string sarif_log(std::string_view results);

}  // namespace descent
