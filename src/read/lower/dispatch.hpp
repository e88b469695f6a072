#pragma once

#include "descent/src/read/lower/code.hpp"
#include "descent/src/read/lower/draft.hpp"

namespace descent {

/// Completes a draft: whatever may call or compare a closure gets code for that.
void add_dispatchers(Draft& draft, const Code& code);

}  // namespace descent
