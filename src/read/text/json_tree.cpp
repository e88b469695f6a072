#include "descent/src/read/text/json_tree.hpp"

#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

namespace descent {
namespace {

/// Takes the events of the parser, under the names that RapidJSON gives them.
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
 public:
  explicit JsonBuilder(std::deque<JsonValue>& values) : values_(values) {}

  bool Null() { return add({}); }
  bool Bool(bool truth) { return add({truth}); }
  bool Int(int number) { return Int64(number); }
  bool Uint(unsigned number) { return Uint64(number); }
  bool Int64(std::int64_t number) { return add({number}); }
  bool Uint64(std::uint64_t number) { return add({number}); }
  bool Double(double number) { return add({number}); }
  bool String(const char* text, std::size_t length, bool /*must_copy*/) { return add({std::string(text, length)}); }
  bool EndArray(std::size_t items) { return add({take_last(items)}); }
  bool EndObject(std::size_t members) { return add({JsonValue::Object{take_last(2 * members)}}); }

 private:
  bool add(JsonValue value) {
    without_parent_.push_back(&values_.emplace_back(std::move(value)));
    return true;
  }

  JsonValue::Array take_last(std::size_t count) {
    JsonValue::Array parts(without_parent_.end() - static_cast<std::ptrdiff_t>(count), without_parent_.end());
    without_parent_.resize(without_parent_.size() - count);
    return parts;
  }

  std::deque<JsonValue>& values_;
  JsonValue::Array without_parent_;
};

}  // namespace

const JsonValue* JsonValue::member(std::string_view key) const {
  const auto* object = as<Object>();
  for (std::size_t at = 0; object != nullptr && at < object->keys_and_values.size(); at += 2) {
    if (std::get<std::string>(object->keys_and_values[at]->content) == key) return object->keys_and_values[at + 1];
  }
  return nullptr;
}

JsonTree::JsonTree(std::string_view text) {
  JsonBuilder builder(values_);
  rapidjson::MemoryStream stream(text.data(), text.size());
  rapidjson::ParseResult result = rapidjson::Reader().Parse<rapidjson::kParseIterativeFlag>(stream, builder);
  // The parser takes a null character for the end of the text.
  if (result && stream.Tell() < text.size()) result.Set(rapidjson::kParseErrorDocumentRootNotSingular, stream.Tell());
  if (result) return;
  error_ = rapidjson::GetParseError_En(result.Code());
  error_offset_ = result.Offset();
}

}  // namespace descent
