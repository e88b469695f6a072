#pragma once

#include <optional>
#include <unordered_map>
#include <vector>
#include "descent/checker/base/refusal.hpp"
#include "descent/src/read/text/json_tree.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent::checker {

/// A part of a certificate. Each way to read it refuses a part of another shape.
class Item {
 public:
  [[nodiscard]] Item operator[](const char* key) const;
  /// Nothing if the key is missing or null.
  [[nodiscard]] std::optional<Item> find(const char* key) const;
  /// A list that is left out is empty.
  [[nodiscard]] std::vector<Item> list(const char* key) const;
  [[nodiscard]] std::vector<Item> items() const;
  [[nodiscard]] Item at(std::size_t position) const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool is_number() const;
  [[nodiscard]] bool is_text() const;
  [[nodiscard]] std::uint64_t count() const;
  [[nodiscard]] Index index(std::size_t bound) const;
  /// False if it is left out.
  [[nodiscard]] bool flag(const char* key) const;

 private:
  friend class Document;
  Item(const JsonValue* value, Index depth);

  const JsonValue* value_;
  Index depth_;
};

class Document {
 public:
  /// Throws `InputError` if it is not JSON.
  explicit Document(const Source& source);
  [[nodiscard]] Item root() const { return {tree_.root(), 0}; }

 private:
  JsonTree tree_;
};

/// Finds things by the names that a certificate gives them.
class Directory {
 public:
  explicit Directory(std::string kind) : kind_(std::move(kind)) {}
  void add(const std::string& name, Index number) { numbers_[name] = number; }
  [[nodiscard]] Index operator[](const std::string& name) const;
  [[nodiscard]] Index operator[](const Item& name) const { return (*this)[name.text()]; }

 private:
  std::string kind_;
  std::unordered_map<std::string, Index> numbers_;
};

/// Checks each of the item's `steps`, given its rule, and names the one that fails.
template <class Check>
void for_each_step(const Item& proof, Check check) {
  std::size_t number = 0;
  for (const Item& step : proof["steps"].items()) {
    const std::string rule = step["rule"].text();
    within("step " + std::to_string(++number) + " (" + shortened(rule, 40) + ")", [&] { check(rule, step); });
  }
}

}  // namespace descent::checker
