#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace descent {

/// Writes one JSON value on one line.
class Json {
 public:
  Json();
  ~Json();

  template <class Fill>
  void object(Fill fill) {
    open(true);
    fill();
    close(true);
  }

  /// An array of whatever `fill` writes.
  template <class Fill>
  void list(Fill fill) {
    open(false);
    fill();
    close(false);
  }
  template <class... Values>
  void tuple(const Values&... values) {
    list([&] { (value(values), ...); });
  }
  template <class Items, class Write>
  void array(const Items& items, Write write) {
    open(false);
    for (const auto& item : items) write(item);
    close(false);
  }

  template <class Items>
  void array(const Items& items) {
    array(items, [&](const auto& item) { value(item); });
  }

  /// An array with an object for each item.
  template <class Items, class Fill>
  void objects(const Items& items, Fill fill) {
    array(items, [&](const auto& item) { object([&] { fill(item); }); });
  }

  template <class Value>
  void value(const Value& content) {
    if constexpr (std::is_same_v<Value, bool>) {
      boolean(content);
    } else if constexpr (std::is_integral_v<Value>) {
      integer(static_cast<std::uint64_t>(content));
    } else if constexpr (std::is_floating_point_v<Value>) {
      real(content);
    } else {
      text(content);
    }
  }

  void null();
  /// A value that is JSON already.
  void raw(std::string_view text);
  /// Each line is such a value.
  void array_of_lines(std::string_view lines);
  Json& key(std::string_view name);

  template <class Value>
  void field(std::string_view name, const Value& content) {
    key(name).value(content);
  }

  /// With a line end.
  [[nodiscard]] std::string line() const;

 private:
  void open(bool is_object);
  void close(bool is_object);
  void boolean(bool content);
  void integer(std::uint64_t content);
  void real(double content);
  void text(std::string_view content);

  struct Writer;
  std::unique_ptr<Writer> writer_;
};

}  // namespace descent
