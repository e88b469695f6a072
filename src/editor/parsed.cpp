#include "descent/src/editor/parsed.hpp"

#include <rapidjson/document.h>

#include "descent/src/report/json.hpp"

namespace descent {

namespace {

const rapidjson::Value& as_value(const void* value) {
  static const rapidjson::Value missing;
  return value == nullptr ? missing : *static_cast<const rapidjson::Value*>(value);
}

}  // namespace

Parsed::Parsed(std::string_view text) {
  const auto document = std::make_shared<rapidjson::Document>();
  document->Parse<rapidjson::kParseIterativeFlag>(text.data(), text.size());
  document_ = document;
  if (!document->HasParseError()) value_ = static_cast<const rapidjson::Value*>(document.get());
}

Parsed Parsed::operator[](const char* key) const {
  const rapidjson::Value& value = as_value(value_);
  return {document_, value.IsObject() && value.HasMember(key) ? &value[key] : nullptr};
}

std::vector<Parsed> Parsed::items() const {
  std::vector<Parsed> all;
  if (!as_value(value_).IsArray()) return all;
  for (const rapidjson::Value& item : as_value(value_).GetArray()) all.push_back({document_, &item});
  return all;
}

std::string Parsed::text() const {
  const rapidjson::Value& value = as_value(value_);
  return value.IsString() ? std::string(value.GetString(), value.GetStringLength()) : std::string();
}

Index Parsed::number() const { return as_value(value_).IsUint() ? as_value(value_).GetUint() : 0; }

bool Parsed::is_true() const { return as_value(value_).IsTrue(); }

std::string Parsed::scalar() const {
  const rapidjson::Value& value = as_value(value_);
  if (!value.IsString()) return value.IsInt64() ? std::to_string(value.GetInt64()) : "null";
  Json json;
  json.value(text());
  return std::string(trim(json.line()));
}

}  // namespace descent
