#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace descent {

/// If the bytes begin with an XML declaration of an encoding other than Unicode's, their text in UTF-8.
/// Throws if the encoding is unknown, or the bytes do not follow it.
[[nodiscard]] std::optional<std::string> from_declared_encoding(std::string_view bytes);

}  // namespace descent
