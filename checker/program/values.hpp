#pragma once

#include "descent/checker/program/theory.hpp"

namespace descent::checker {

/// The item's `function` with its `arguments`.
[[nodiscard]] Invocation call_in(const Item& item, Theory& theory);

}  // namespace descent::checker
