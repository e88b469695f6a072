#include "descent/checker/base/item.hpp"

#include <fmt/format.h>
#include <rapidjson/document.h>
#include <rapidjson/error/en.h>

namespace descent::checker {
namespace {

/// Trees and nested proofs are read by recursion.
constexpr Index deepest_item = 100'000;

const rapidjson::Value& json(const void* value) { return *static_cast<const rapidjson::Value*>(value); }

void expect(bool has_shape, std::string_view shape) {
  if (!has_shape) throw Refusal(fmt::format("expected {}", shape));
}

}  // namespace

Item::Item(const void* value, Index depth) : value_(value), depth_(depth) {
  expect(depth < deepest_item, "less nesting");
}

std::optional<Item> Item::find(const char* key) const {
  expect(json(value_).IsObject(), "an object");
  const auto member = json(value_).FindMember(key);
  if (member == json(value_).MemberEnd() || member->value.IsNull()) return std::nullopt;
  return Item(&member->value, depth_ + 1);
}

Item Item::operator[](const char* key) const {
  if (const std::optional<Item> member = find(key)) return *member;
  throw Refusal(fmt::format("expected the field '{}'", key));
}

std::vector<Item> Item::list(const char* key) const { return find(key) ? (*this)[key].items() : std::vector<Item>(); }

std::vector<Item> Item::items() const {
  expect(json(value_).IsArray(), "a list");
  std::vector<Item> all;
  for (const rapidjson::Value& each : json(value_).GetArray()) all.push_back({&each, depth_ + 1});
  return all;
}

Item Item::at(std::size_t position) const {
  expect(json(value_).IsArray() && position < json(value_).Size(), "a longer list");
  return {&json(value_)[static_cast<rapidjson::SizeType>(position)], depth_ + 1};
}

std::string Item::text() const {
  expect(json(value_).IsString(), "a string");
  return {json(value_).GetString(), json(value_).GetStringLength()};
}

bool Item::is_number() const { return json(value_).IsNumber(); }

bool Item::is_text() const { return json(value_).IsString(); }

std::uint64_t Item::count() const {
  expect(json(value_).IsUint64(), "a natural number");
  return json(value_).GetUint64();
}

Index Item::index(std::size_t bound) const {
  if (count() >= bound) throw Refusal(fmt::format("expected a number below {}, found {}", bound, count()));
  return static_cast<Index>(count());
}

bool Item::flag(const char* key) const {
  if (!find(key)) return false;
  expect(json((*this)[key].value_).IsBool(), "true or false");
  return json((*this)[key].value_).GetBool();
}

struct Document::Parsed {
  rapidjson::Document document;
};

Document::Document(const Source& source) : parsed_(std::make_unique<Parsed>()) {
  const rapidjson::ParseResult result = parsed_->document.Parse<rapidjson::kParseIterativeFlag>(source.text().c_str());
  const auto offset = static_cast<Index>(result.Offset());
  if (!result)
    throw source.error({offset, offset}, fmt::format("malformed JSON: {}", rapidjson::GetParseError_En(result.Code())));
}

Document::~Document() = default;

Item Document::root() const { return {static_cast<const rapidjson::Value*>(&parsed_->document), 0}; }

Index Directory::operator[](const std::string& name) const {
  const auto found = numbers_.find(name);
  if (found == numbers_.end()) throw Refusal(fmt::format("there is no {} '{}'", kind_, shortened(name, 60)));
  return found->second;
}

}  // namespace descent::checker
