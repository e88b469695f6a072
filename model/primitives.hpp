#pragma once

#include "descent/model/value.hpp"

namespace descent {

/// A run-time error. It ends the run, and an ended run has terminated.
struct RunError {
  std::string message;
  Span span;
  bool breaks_contract = false;
};

/// Applies a primitive to evaluated operands. Throws `RunError`.
[[nodiscard]] Value apply_primitive(const Expression& expression, std::span<const Value> operands,
                                    const Program& program, Budget& budget);

}  // namespace descent
