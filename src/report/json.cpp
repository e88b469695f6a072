#include "descent/src/report/json.hpp"

#include <fmt/core.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "descent/src/read/text/decode.hpp"

namespace descent {

struct Json::Writer {
  rapidjson::StringBuffer buffer;
  rapidjson::Writer<rapidjson::StringBuffer> out{buffer};
};

Json::Json() : writer_(std::make_unique<Writer>()) {}
Json::~Json() = default;

void Json::open(bool is_object) { is_object ? writer_->out.StartObject() : writer_->out.StartArray(); }
void Json::close(bool is_object) { is_object ? writer_->out.EndObject() : writer_->out.EndArray(); }
void Json::null() { writer_->out.Null(); }

void Json::raw(std::string_view text) { writer_->out.RawValue(text.data(), text.size(), rapidjson::kObjectType); }
void Json::boolean(bool content) { writer_->out.Bool(content); }
void Json::integer(std::uint64_t content) { writer_->out.Uint64(content); }

void Json::real(double content) {
  const std::string digits = fmt::format("{:.6f}", content);
  writer_->out.RawValue(digits.data(), digits.size(), rapidjson::kNumberType);
}

void Json::text(std::string_view content) {
  const bool is_ascii =
      std::all_of(content.begin(), content.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
  const std::string repaired = is_ascii ? std::string() : as_valid_utf8(content);
  if (!is_ascii || content.empty()) content = repaired;
  writer_->out.String(content.data(), static_cast<rapidjson::SizeType>(content.size()));
}

void Json::array_of_lines(std::string_view lines) {
  list([&] {
    for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos; lines.remove_prefix(end + 1))
      raw(lines.substr(0, end));
  });
}

Json& Json::key(std::string_view name) {
  text(name);
  return *this;
}

std::string Json::line() const { return std::string(writer_->buffer.GetString(), writer_->buffer.GetSize()) + '\n'; }

}  // namespace descent
