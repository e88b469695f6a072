#pragma once

#include <functional>

#include "descent/src/read/input.hpp"

namespace descent::generate {

/// Makes a text smaller, step by step, for as long as it keeps a property. A text on which the test throws `InputError`
/// does not have it. If the budget ends, the text is the smallest that was reached.
void shrink(std::string& text, Format format, const std::function<bool(const std::string&)>& keeps, Budget& budget);

}  // namespace descent::generate
