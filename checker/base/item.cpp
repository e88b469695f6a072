#include "descent/checker/base/item.hpp"

#include <fmt/format.h>

namespace descent::checker {
namespace {

/// Trees and nested proofs are read by recursion.
constexpr Index deepest_item = 100'000;

void expect(bool has_shape, std::string_view shape) {
  if (!has_shape) throw Refusal(fmt::format("expected {}", shape));
}

template <class Type>
const Type& expect(const JsonValue* value, std::string_view shape) {
  expect(value->as<Type>() != nullptr, shape);
  return std::get<Type>(value->content);
}

}  // namespace

Item::Item(const JsonValue* value, Index depth) : value_(value), depth_(depth) {
  expect(depth < deepest_item, "less nesting");
}

std::optional<Item> Item::find(const char* key) const {
  expect<JsonValue::Object>(value_, "an object");
  const JsonValue* member = value_->member(key);
  if (member == nullptr || member->as<std::monostate>() != nullptr) return std::nullopt;
  return Item(member, depth_ + 1);
}

Item Item::operator[](const char* key) const {
  if (const std::optional<Item> member = find(key)) return *member;
  throw Refusal(fmt::format("expected the field '{}'", key));
}

std::vector<Item> Item::list(const char* key) const { return find(key) ? (*this)[key].items() : std::vector<Item>(); }

std::vector<Item> Item::items() const {
  std::vector<Item> all;
  for (const JsonValue* each : expect<JsonValue::Array>(value_, "a list")) all.push_back({each, depth_ + 1});
  return all;
}

Item Item::at(std::size_t position) const {
  const auto& all = expect<JsonValue::Array>(value_, "a longer list");
  expect(position < all.size(), "a longer list");
  return {all[position], depth_ + 1};
}

std::string Item::text() const { return expect<std::string>(value_, "a string"); }

bool Item::is_number() const {
  return value_->as<std::uint64_t>() != nullptr || value_->as<std::int64_t>() != nullptr ||
         value_->as<double>() != nullptr;
}

bool Item::is_text() const { return value_->as<std::string>() != nullptr; }

std::uint64_t Item::count() const { return expect<std::uint64_t>(value_, "a natural number"); }

Index Item::index(std::size_t bound) const {
  if (count() >= bound) throw Refusal(fmt::format("expected a number below {}, found {}", bound, count()));
  return static_cast<Index>(count());
}

bool Item::flag(const char* key) const { return find(key) && expect<bool>((*this)[key].value_, "true or false"); }

Document::Document(const Source& source) : tree_(source.text()) {
  const auto offset = static_cast<Index>(tree_.error_offset());
  if (tree_.root() == nullptr) throw source.error({offset, offset}, fmt::format("malformed JSON: {}", tree_.error()));
}

Index Directory::operator[](const std::string& name) const {
  const auto found = numbers_.find(name);
  if (found == numbers_.end()) throw Refusal(fmt::format("there is no {} '{}'", kind_, shortened(name, 60)));
  return found->second;
}

}  // namespace descent::checker
