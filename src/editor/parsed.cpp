#include "descent/src/editor/parsed.hpp"

#include "descent/src/report/json.hpp"

namespace descent {

Parsed::Parsed(std::string_view text) : tree_(std::make_shared<const JsonTree>(text)), value_(tree_->root()) {}

Parsed Parsed::operator[](const char* key) const { return {tree_, exists() ? value_->member(key) : nullptr}; }

std::vector<Parsed> Parsed::items() const {
  std::vector<Parsed> all;
  for (const JsonValue* item : or_empty<JsonValue::Array>()) all.push_back({tree_, item});
  return all;
}

Index Parsed::number() const {
  const auto number = or_empty<std::uint64_t>();
  return std::in_range<Index>(number) ? static_cast<Index>(number) : 0;
}

std::string Parsed::scalar() const {
  if (!exists()) return "null";
  if (const auto* natural = value_->as<std::uint64_t>()) return std::to_string(*natural);
  if (const auto* negative = value_->as<std::int64_t>()) return std::to_string(*negative);
  if (value_->as<std::string>() == nullptr) return "null";
  Json json;
  json.value(text());
  return std::string(trim(json.line()));
}

}  // namespace descent
