#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// The one step from bytes to text, for every format. It takes UTF-8, UTF-16 and UTF-32, with or without
/// a byte-order mark, and Windows-1252, and any line ends. Bytes may come in pieces of any size.
/// XML that comes in one piece may declare another encoding.
class Decoder {
 public:
  /// Returns the lines that are now complete. After the last piece, it returns all that is left.
  [[nodiscard]] Source decode(std::string bytes, bool is_last);
  [[nodiscard]] std::size_t pending_bytes() const { return undecoded_.size() + unfinished_line_.size(); }

 private:
  struct Encoding {
    std::size_t unit_bytes = 1;
    bool big_endian = false;
    bool is_marked = false;
  };

  void detect_encoding();
  void widen(bool is_last);
  [[nodiscard]] std::string validated(std::string text);
  [[nodiscard]] InputError error_after(std::string text, const std::string& message, std::string hint) const;

  std::optional<Encoding> encoding_;
  std::string undecoded_;
  std::string unfinished_line_;
  std::size_t next_line_ = 1;
  bool has_doubt_ = false;
};

[[nodiscard]] Source decode(std::string bytes);
/// For names from outside any file, such as paths: replaces what is not UTF-8.
[[nodiscard]] std::string as_valid_utf8(std::string_view bytes);

}  // namespace descent
