#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "descent/src/read/text/json_tree.hpp"
#include "descent/src/report/ranges.hpp"

namespace descent {

/// A JSON value from outside. A part that is missing, or of another type than is asked for, reads as empty.
class Parsed {
 public:
  /// Text that is not JSON gives a missing value.
  explicit Parsed(std::string_view text);

  [[nodiscard]] bool exists() const { return value_ != nullptr; }
  [[nodiscard]] Parsed operator[](const char* key) const;
  [[nodiscard]] std::vector<Parsed> items() const;
  [[nodiscard]] std::string text() const { return or_empty<std::string>(); }
  [[nodiscard]] Index number() const;
  [[nodiscard]] bool is_true() const { return or_empty<bool>(); }
  [[nodiscard]] EditorPosition position() const { return {(*this)["line"].number(), (*this)["character"].number()}; }
  [[nodiscard]] Range range() const { return {(*this)["start"].position(), (*this)["end"].position()}; }
  /// A number or a string as JSON again, and otherwise `null`.
  [[nodiscard]] std::string scalar() const;

 private:
  Parsed(std::shared_ptr<const JsonTree> tree, const JsonValue* value) : tree_(std::move(tree)), value_(value) {}

  template <class Type>
  [[nodiscard]] Type or_empty() const {
    const Type* content = exists() ? value_->as<Type>() : nullptr;
    return content != nullptr ? *content : Type();
  }

  std::shared_ptr<const JsonTree> tree_;
  const JsonValue* value_ = nullptr;
};

/// Editors count in UTF-16, and in the middle of an edit may send half a surrogate pair, which is no character. Each
/// becomes U+FFFD, which takes up as much of a line.
[[nodiscard]] std::string with_whole_characters(std::string json);

}  // namespace descent
