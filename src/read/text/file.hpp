#pragma once

#include "descent/src/read/text/decode.hpp"

namespace descent {

/// A file, or standard input for the path `-`.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  [[nodiscard]] Source read_all(Budget& budget);
  /// Some whole lines, or nothing at the end. Memory does not grow with the length of the file.
  [[nodiscard]] std::optional<Source> read_lines(Budget& budget);

 private:
  /// Appends what is there, waiting no longer than the budget allows. Returns false at the end.
  bool read_some(std::string& bytes, Budget& budget) const;

  int descriptor_;
  std::size_t size_ = 0;
  Decoder decoder_;
  bool ended_ = false;
};

}  // namespace descent
