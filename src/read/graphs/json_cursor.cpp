#include "descent/src/read/graphs/json_cursor.hpp"

#include <rapidjson/reader.h>

#include <charconv>

namespace descent {
namespace {

struct StringCatcher : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, StringCatcher> {
  bool String(const char* text, std::size_t length, bool /*must_copy*/) {
    caught.assign(text, length);
    return true;
  }

  std::string caught;
};

}  // namespace

template <class Handler>
bool JsonCursor::parse_value(Handler& handler) {
  rapidjson::MemoryStream stream(here(), static_cast<std::size_t>(end_ - here()));
  const rapidjson::ParseResult result =
      rapidjson::Reader()
          .Parse<rapidjson::kParseIterativeFlag | rapidjson::kParseStopWhenDoneFlag | rapidjson::kParseNanAndInfFlag>(
              stream, handler);
  next_ += result.IsError() ? result.Offset() : stream.Tell();
  return !result.IsError();
}

bool JsonCursor::any_integer(std::int64_t& value) {
  const auto [past, failure] = std::from_chars(next_, end_, value);
  if (failure != std::errc() || continues_number(past)) return false;
  next_ = past;
  return true;
}

std::optional<std::string> JsonCursor::string() {
  StringCatcher catcher;
  if (!looks_at('"') || !parse_value(catcher)) return std::nullopt;
  return std::move(catcher.caught);
}

std::optional<std::string_view> JsonCursor::skip_value() {
  const char* const start = here();
  rapidjson::BaseReaderHandler<> ignorer;
  if (!parse_value(ignorer)) return std::nullopt;
  return std::string_view(start, next_);
}

}  // namespace descent
