#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace descent {

/// A file that the build has put into the program.
struct EmbeddedFile {
  std::string_view name;
  std::string_view content;
};

/// The files of `web/`.
[[nodiscard]] std::span<const EmbeddedFile> page_files();
/// Those of `web/playground/`, CodeMirror, and the samples. Only the server has them.
[[nodiscard]] std::span<const EmbeddedFile> playground_files();

[[nodiscard]] inline std::optional<std::string_view> embedded_file(std::span<const EmbeddedFile> files,
                                                                   std::string_view name) {
  for (const EmbeddedFile& file : files) {
    if (file.name == name) return file.content;
  }
  return std::nullopt;
}

}  // namespace descent
