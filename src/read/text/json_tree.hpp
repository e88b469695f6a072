#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace descent {

struct JsonValue {
  using Array = std::vector<const JsonValue*>;
  struct Object {
    /// A key, its value, the next key, and so on.
    Array keys_and_values;
  };

  /// An integer is unsigned unless it is negative.
  std::variant<std::monostate, bool, std::uint64_t, std::int64_t, double, std::string, Array, Object> content;

  /// Null if it is of another type.
  template <class Type>
  [[nodiscard]] const Type* as() const {
    return std::get_if<Type>(&content);
  }
  /// The first value of that key. Null if there is none, or this is no object.
  [[nodiscard]] const JsonValue* member(std::string_view key) const;
};

/// JSON text of any depth, held for random access. It stands in for RapidJSON's own document, which in version 1.1
/// does not compile with Clang 19.
class JsonTree {
 public:
  explicit JsonTree(std::string_view text);
  JsonTree(const JsonTree&) = delete;
  JsonTree& operator=(const JsonTree&) = delete;

  /// Null if the text is not JSON.
  [[nodiscard]] const JsonValue* root() const { return error_.empty() ? &values_.back() : nullptr; }
  [[nodiscard]] std::string_view error() const { return error_; }
  [[nodiscard]] std::size_t error_offset() const { return error_offset_; }

 private:
  std::deque<JsonValue> values_;
  std::string_view error_;
  std::size_t error_offset_ = 0;
};

}  // namespace descent
