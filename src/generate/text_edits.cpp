#include "descent/src/generate/edits.hpp"

namespace descent::generate {
namespace {

Span span_between(std::size_t begin, std::size_t end) { return {static_cast<Index>(begin), static_cast<Index>(end)}; }

/// An open bracket, with the bracketed parts right inside it so far.
struct OpenBracket {
  std::size_t begin;
  std::size_t item_begin;
  std::vector<Span> inner{};
};

}  // namespace

std::string edited(const std::string& text, Edit edit) {
  std::stable_sort(edit.begin(), edit.end(),
                   [](const Replacement& a, const Replacement& b) { return a.span.begin < b.span.begin; });
  std::string result;
  Index done = 0;
  for (const auto& [span, replacement] : edit) {
    if (span.begin < done) continue;
    result.append(text, done, span.begin - done).append(replacement);
    done = span.end;
  }
  return result.append(text, done);
}

std::vector<Edit> edits_of_text(const std::string& text) {
  std::vector<Edit> edits;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size() - 1) + 1;
    edits.push_back({{span_between(start, end)}});
    start = end;
  }
  std::vector<OpenBracket> open;
  for (std::size_t at = 0; (at = text.find_first_of("({,})", at)) != std::string::npos; ++at) {
    if (text[at] == '(' || text[at] == '{') open.push_back({at, at + 1});
    if (open.empty() || open.back().begin == at) continue;
    const std::size_t item = std::exchange(open.back().item_begin, at + 1);
    const bool is_last = text[at] != ',';
    edits.push_back(
        {{is_last ? span_between(item - (text[item - 1] == ',' ? 1 : 0), at) : span_between(item, at + 1)}});
    if (!is_last) continue;
    const Span whole = span_between(open.back().begin, at + 1);
    edits.push_back({{whole}});
    const bool follows_name = whole.begin > 0 && std::isalnum(static_cast<unsigned char>(text[whole.begin - 1])) != 0;
    if (!follows_name) edits.insert(edits.end(), {{{whole, "0"}}, {{whole, "z"}}});
    for (const Span part : open.back().inner) edits.push_back({{{whole.begin, part.begin}}, {{part.end, whole.end}}});
    open.pop_back();
    if (!open.empty()) open.back().inner.push_back(whole);
  }
  return edits;
}

}  // namespace descent::generate
