#pragma once

#include "descent/src/editor/parsed.hpp"
#include "descent/src/report/findings.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

// Findings pass as JSON from an analysis to its front end, and come back to the next analysis. Both ends are always of
// one release.

/// As the Language Server Protocol has it.
void write_range(Json& json, std::string_view key, const Range& range);

[[nodiscard]] std::string to_json(const Findings& findings);
[[nodiscard]] Findings read_findings(const Parsed& json);

}  // namespace descent
