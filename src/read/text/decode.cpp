#include "descent/src/read/text/decode.hpp"

#include <rapidjson/encodings.h>
#include <rapidjson/memorystream.h>

#include <array>
#include <cstring>
#include "descent/src/read/text/declared_encoding.hpp"

namespace descent {
namespace {

void append_utf8(std::string& text, char32_t c) {
  if (c < 0x80) {
    text += static_cast<char>(c);
    return;
  }
  const unsigned tail = 1 + (c >= 0x800 ? 1 : 0) + (c >= 0x10000 ? 1 : 0);
  text += static_cast<char>((0xFF80U >> tail) | (c >> (6 * tail)));
  for (unsigned i = tail; i-- > 0;) text += static_cast<char>(0x80U | ((c >> (6 * i)) & 0x3FU));
}

/// Of the character that the text begins with, or 0 if that is not UTF-8.
std::size_t utf8_length(std::string_view text) {
  rapidjson::MemoryStream stream(text.data(), text.size());
  unsigned code = 0;
  return rapidjson::UTF8<>::Decode(stream, &code) ? stream.Tell() : 0;
}

bool is_utf8(std::string_view text) {
  constexpr std::uint64_t high_bits = 0x8080808080808080;
  while (!text.empty()) {
    std::array<std::uint64_t, 4> block{high_bits};
    if (text.size() >= sizeof block) std::memcpy(block.data(), text.data(), sizeof block);
    const bool is_ascii = ((block[0] | block[1] | block[2] | block[3]) & high_bits) == 0;
    const std::size_t length = is_ascii ? sizeof block : utf8_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // It is Latin-1, but for these 32. The unassigned ones keep their codes, so that different names stay different.
  constexpr std::u32string_view from_0x80 = U"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  std::string text;
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    append_utf8(text, code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code);
  }
  return text;
}

/// Western words are mostly ASCII. Those of other code pages have no ASCII letters, or few.
bool looks_western(std::string_view bytes) {
  constexpr int telling_run = 4;
  int run = 0;
  char previous = 0;
  for (const char byte : bytes) {
    if (static_cast<unsigned char>(byte) < 0x80)
      run = 0;
    else if (byte != previous && ++run == telling_run)
      return false;
    previous = byte;
  }
  return true;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r' || i + 1 == text.size() || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::string as_valid_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    text += length == 0 ? "\uFFFD" : bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

void Decoder::detect_encoding() {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::string_view, Encoding>, 5> marks{{{"\xFF\xFE\0\0"sv, {4, false, true}},
                                                                        {"\0\0\xFE\xFF"sv, {4, true, true}},
                                                                        {"\xFF\xFE"sv, {2, false, true}},
                                                                        {"\xFE\xFF"sv, {2, true, true}},
                                                                        {"\xEF\xBB\xBF"sv, {1, false, true}}}};
  for (const auto& [mark, encoding] : marks) {
    if (!undecoded_.starts_with(mark)) continue;
    encoding_ = encoding;
    undecoded_.erase(0, mark.size());
    return;
  }
  // Every format begins with an ASCII character, so the zero bytes beside it show the encoding.
  const auto is_zero = [&](std::size_t i) { return i < undecoded_.size() && undecoded_[i] == '\0'; };
  encoding_ = Encoding{};
  if (is_zero(0) != is_zero(1)) encoding_ = Encoding{2, is_zero(0)};
  if (is_zero(1) && is_zero(2) && is_zero(0) != is_zero(3)) encoding_ = Encoding{4, is_zero(0)};
}

InputError Decoder::error_after(std::string text, const std::string& message, std::string hint) const {
  text = as_valid_utf8(text);
  unify_line_ends(text);
  const Index end = count_of(text);
  return Source(std::move(text), next_line_).error({end, end}, message, std::move(hint));
}

void Decoder::widen(bool is_last) {
  const Encoding encoding = encoding_.value();
  const std::size_t width = encoding.unit_bytes;
  const auto unit = [&](std::size_t at) {
    char32_t code = 0;
    for (std::size_t i = 0; i < width; ++i)
      code = code << 8U | static_cast<unsigned char>(undecoded_[at + (encoding.big_endian ? i : width - 1 - i)]);
    return code;
  };
  const auto broken = [&] {
    return error_after(unfinished_line_, "the file is not valid UTF-" + std::to_string(8 * width), "save it as UTF-8");
  };
  std::size_t at = 0;
  for (; at + width <= undecoded_.size(); at += width) {
    char32_t code = unit(at);
    if (width == 2 && code >= 0xD800 && code < 0xDC00) {
      if (at + 2 * width > undecoded_.size()) break;
      at += width;
      if (unit(at) < 0xDC00 || unit(at) >= 0xE000) throw broken();
      code = 0x10000 + ((code - 0xD800) << 10U) + (unit(at) - 0xDC00);
    }
    if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) throw broken();
    append_utf8(unfinished_line_, code);
  }
  undecoded_.erase(0, at);
  if (is_last && !undecoded_.empty()) throw broken();
}

std::string Decoder::validated(std::string text) {
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw error_after(text.substr(0, zero), "this is not a text file: it has a zero byte", {});
  }
  if (is_utf8(text)) return text;
  std::size_t first_bad = text.size();
  std::size_t bad = 0;
  std::size_t good = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = utf8_length(std::string_view(text).substr(at));
    if (length == 0) first_bad = std::min(first_bad, at);
    bad += length == 0 ? 1 : 0;
    good += length > 1 ? 1 : 0;
    at += std::max<std::size_t>(length, 1);
  }
  // Windows-1252 hardly ever looks like UTF-8 by chance, so a mixture is a damaged file.
  if (good < bad && !encoding_.value().is_marked) {
    has_doubt_ = has_doubt_ || !looks_western(text);
    return from_windows_1252(text);
  }
  throw error_after(text.substr(0, first_bad), "the file is UTF-8, but the next byte is not", "save it as UTF-8 again");
}

Source Decoder::decode(std::string bytes, bool is_last) {
  undecoded_ = undecoded_.empty() ? std::move(bytes) : undecoded_ + bytes;
  if (!encoding_ && undecoded_.size() < 4 && !is_last) return Source({}, next_line_);
  if (!encoding_) {
    if (std::optional<std::string> text = is_last ? from_declared_encoding(undecoded_) : std::nullopt)
      undecoded_ = std::move(*text);
    detect_encoding();
  }
  if (encoding_.value().unit_bytes > 1) {
    widen(is_last);
  } else if (unfinished_line_.empty()) {
    unfinished_line_ = std::exchange(undecoded_, {});
  } else {
    unfinished_line_ += std::exchange(undecoded_, {});
  }

  std::size_t end = unfinished_line_.size();
  if (!is_last) {  // A final \r may be half of a line end.
    end -= unfinished_line_.ends_with('\r') ? 1 : 0;
    end = std::string_view(unfinished_line_).substr(0, end).find_last_of("\r\n") + 1;
  }
  if (end == 0) return Source({}, next_line_);
  // The large buffer is kept. A small one, passed between threads, would leave their heaps sharing cache lines.
  std::string lines = is_last ? std::exchange(unfinished_line_, {}) : unfinished_line_.substr(0, end);
  unfinished_line_.erase(0, end);
  const bool had_doubt = has_doubt_;
  lines = validated(std::move(lines));
  unify_line_ends(lines);
  if (is_last && lines.ends_with('\x1A')) lines.pop_back();  // DOS marks the end of a file.
  const std::size_t first_line = next_line_;
  for (std::size_t at = 0; !is_last && (at = lines.find('\n', at)) != std::string::npos; ++at) ++next_line_;
  Source source(std::move(lines), first_line);
  if (has_doubt_ && !had_doubt)
    source.warn({}, "the file is not UTF-8 and was read as Windows-1252, which may garble its names; save it as UTF-8");
  return source;
}

Source decode(std::string bytes) { return Decoder().decode(std::move(bytes), true); }

}  // namespace descent
