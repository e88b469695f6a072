#pragma once

#include <optional>
#include "descent/analyzer/symbolic/terms.hpp"
#include "descent/model/value.hpp"

namespace descent {

/// What a gauge gives for a constructor with these fields, in terms of the fields. Nothing if that is not known.
[[nodiscard]] std::optional<Term> gauge_by_fields(const Node& gauge, Index constructor, const std::vector<Term>& fields,
                                                  Terms& terms);

// These throw `Undetermined` for a very large value.

[[nodiscard]] Integer gauge_of(const Node& gauge, const std::vector<Value>& operands, const Program& program);
[[nodiscard]] bool is_part_of(const Value& part, const Value& whole);

}  // namespace descent
