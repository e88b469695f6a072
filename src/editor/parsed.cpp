#include "descent/src/editor/parsed.hpp"

#include <charconv>

#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

std::string with_whole_characters(std::string json) {
  constexpr std::size_t escape_length = 6;
  constexpr unsigned first_half = 0xD800;
  constexpr unsigned second_half = 0xDC00;
  const auto half_at = [&](std::size_t at) {
    unsigned code = 0;
    if (at + escape_length <= json.size() && json.compare(at, 2, "\\u") == 0)
      std::from_chars(json.data() + at + 2, json.data() + at + escape_length, code, 16);
    return code & 0xFC00U;
  };
  for (std::size_t at = 0; at + 2 < json.size(); ++at) {
    if (json[at] == '\xED' && static_cast<unsigned char>(json[at + 1]) >= 0xA0) json.replace(at, 3, "\uFFFD");
    if (json[at] != '\\') continue;
    if (half_at(at) == first_half && half_at(at + escape_length) == second_half) {
      at += escape_length;
    } else if (half_at(at) == first_half || half_at(at) == second_half) {
      json.replace(at, escape_length, "\\uFFFD");
    }
    ++at;  // What is escaped may be another backslash.
  }
  return as_valid_utf8(json);
}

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
