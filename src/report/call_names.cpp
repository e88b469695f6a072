#include "descent/src/report/call_names.hpp"

#include "descent/src/report/text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_names_offered = 12;

std::size_t separator_length(std::string_view text) {
  for (const std::string_view separator : {" ", "\t", "\n", ",", ";", "(", ")", "[", "]", "->", "\u2192", "\u00A0"}) {
    if (text.starts_with(separator)) return separator.size();
  }
  return 0;
}

std::size_t name_length(std::string_view text) {
  std::size_t length = 1;
  if (text.starts_with('"')) {
    while (length < text.size() && text[length] != '"') length += text[length] == '\\' ? 2 : 1;
    return std::min(length + 1, text.size());
  }
  while (length < text.size() && separator_length(text.substr(length)) == 0) ++length;
  return length;
}

}  // namespace

std::string unquoted(std::string_view name) {
  if (name.size() < 2 || name.front() != name.back() || (name.front() != '"' && name.front() != '|'))
    return std::string(name);
  std::string plain;
  for (std::size_t i = 1; i + 1 < name.size(); ++i) {
    const bool is_escape =
        name.front() == '"' && name[i] == '\\' && std::string_view("\\\"n").find(name[i + 1]) != std::string_view::npos;
    if (is_escape) ++i;
    plain += is_escape && name[i] == 'n' ? '\n' : name[i];
  }
  return plain;
}

std::vector<Index> read_call_names(const Source& text, const std::vector<std::string>& names) {
  std::vector<Index> calls;
  const std::string offer = "the calls are " + list_some(names, most_names_offered);
  for (std::string_view rest = text.text(); !rest.empty();) {
    const std::size_t skipped = rest.starts_with('#') ? std::min(rest.find('\n'), rest.size()) : separator_length(rest);
    const std::string_view word = rest.substr(0, skipped > 0 ? skipped : name_length(rest));
    rest.remove_prefix(word.size());
    if (skipped > 0) continue;
    const auto found = std::ranges::find(names, unquoted(word));
    if (found == names.end())
      throw text.error(text.span_of(word), fmt::format("there is no call {}", text.quoted(text.span_of(word))),
                       names.empty() ? "" : offer);
    calls.push_back(static_cast<Index>(found - names.begin()));
  }
  if (calls.empty()) throw text.error({}, "no call is named", names.empty() ? "" : offer);
  return calls;
}

std::string gap_in_sequence(const Problem& graphs, const std::vector<Index>& sequence) {
  for (std::size_t i = 1; i < sequence.size(); ++i) {
    const Problem::Call& first = graphs.calls[sequence[i - 1]];
    const Problem::Call& second = graphs.calls[sequence[i]];
    if (first.to != second.from)
      return fmt::format("{} leads to {}, but {} is a call in {}", first.name, graphs.functions[first.to].name,
                         second.name, graphs.functions[second.from].name);
  }
  return {};
}

std::vector<std::vector<Index>> recursions_of(const Problem& graphs) {
  std::vector<Edge> edges;
  for (const Problem::Call& call : graphs.calls) edges.emplace_back(call.from, call.to);
  std::vector<std::vector<Index>> groups = cyclic_edge_groups(count_of(graphs.functions), edges);
  std::ranges::sort(groups);
  return groups;
}

std::vector<Index> recursion_named(const std::string& name, const Problem& graphs) {
  std::vector<std::string> names;
  for (const std::vector<Index>& calls : recursions_of(graphs)) {
    for (const Index c : calls) {
      const std::string& caller = graphs.functions[graphs.calls[c].from].name;
      if (caller == name || caller == unquoted(name)) return calls;
      if (!contains(names, caller)) names.push_back(caller);
    }
  }
  throw InputError(fmt::format("--recursion names '{}', which is no recursive function", name),
                   names.empty() ? "" : "the recursive functions are " + list_some(names, most_names_offered));
}

}  // namespace descent
