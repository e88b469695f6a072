#pragma once

#include <optional>
#include <string_view>
#include "descent/src/read/smtlib/scope.hpp"

namespace descent {

/// What an operator of a theory that descent does not interpret gives, if the name is one. `first` is the sort of its
/// first operand, if it has any.
[[nodiscard]] std::optional<Sort> result_of_foreign(std::string_view name, const Sort* first);

}  // namespace descent
