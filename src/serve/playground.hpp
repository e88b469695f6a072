#pragma once

#include "descent/src/serve/settings.hpp"

namespace descent {

/// Serves until it is stopped, and returns the exit status.
int serve_playground(const ServerSettings& settings);

}  // namespace descent
