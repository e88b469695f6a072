#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <vector>

namespace descent {

/// Speaks the Language Server Protocol, reading standard input, until the editor says `exit` or is gone. The flags go
/// to each analysis. Returns whether the editor had asked for a shutdown first.
bool serve_language(const std::vector<std::string>& flags, const std::function<void(const std::string&)>& send,
                    unsigned editor_process, const std::atomic<bool>& cancelled);

}  // namespace descent
