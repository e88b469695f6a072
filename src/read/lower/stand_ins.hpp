#pragma once

#include "descent/src/read/lower/code.hpp"
#include "descent/src/read/lower/draft.hpp"

namespace descent {

/// Gives a written function that calls closures a stand-in, unless one of them is among those that may be passed
/// themselves. The draft must have its dispatchers.
void add_stand_ins(Draft& draft, const Code& code);

}  // namespace descent
