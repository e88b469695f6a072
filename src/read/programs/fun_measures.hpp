#pragma once

#include "descent/model/program.hpp"

namespace descent {

/// A definition of a measure that descent prints, for the program's constructors. Empty if the name is none. Some are
/// not called by name, but stand for a notation.
[[nodiscard]] std::string text_of_measure(const std::string& name, bool with_notations, const Program& program);

}  // namespace descent
