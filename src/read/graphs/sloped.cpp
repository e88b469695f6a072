#include "descent/src/read/graphs/sloped.hpp"

#include <fmt/format.h>

#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/graphs/json_cursor.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {

class SlopedReader::Parser {
 public:
  const Problem& read(const Source& source, Span part, Budget& budget) {
    source_ = &source;
    part_ = part;
    budget_ = &budget;
    name.reset();
    nodes_.clear();
    edges_.clear();
    positions_.clear();
    slopes_.clear();
    budget.afford(std::size_t{8} * (part.end - part.begin));
    text_ = source.text(part);
    json_ = JsonCursor(text_);
    if (json_.at_end()) throw source.error(part, "the file has no functions: it is empty");
    read_fields();
    build();
    return problem_;
  }

  std::optional<std::string> name;

 private:
  using Id = std::int64_t;
  /// Where it stands, and its range of `positions_` or `slopes_`.
  struct Entry {
    Id from;
    Id to;
    const char* location;
    std::size_t first;
    std::size_t end;
  };
  using Slope = std::array<Id, 3>;

  [[nodiscard]] Span span_at(const char* location) const {
    const Index offset =
        part_.begin + static_cast<Index>(std::min<std::ptrdiff_t>(location - text_.data(), std::ssize(text_)));
    return {offset, offset};
  }

  [[nodiscard]] InputError error_at(const char* location, const std::string& message) const {
    return source_->error(span_at(location), message);
  }

  [[noreturn]] void fail(const char* expected) { throw error_at(json_.here(), fmt::format("expected {}", expected)); }

  void expect(char symbol, const char* expected) {
    if (!json_.accept(symbol)) fail(expected);
  }

  Id integer(const char* expected) {
    Id value = 0;
    if (!json_.integer(value)) fail(expected);
    return value;
  }

  template <class ReadItem>
  void read_items(char opening, char closing, const char* expected, ReadItem read_item) {
    expect(opening, expected);
    if (json_.accept(closing)) return;
    do {
      read_item();
    } while (json_.accept(','));
    expect(closing, expected);
  }

  template <std::size_t count>
  std::array<Id, count> integers(const char* expected) {
    std::array<Id, count> values{};
    for (std::size_t i = 0; i < count; ++i) {
      expect(i == 0 ? '[' : ',', expected);
      values[i] = integer(expected);
    }
    expect(']', expected);
    return values;
  }

  void read_node() {
    constexpr const char* shape = "a node, with whole numbers: [id, [position, ...]]";
    Entry node{0, 0, json_.here(), positions_.size(), 0};
    expect('[', shape);
    node.from = integer(shape);
    expect(',', shape);
    read_items('[', ']', shape, [&] { positions_.push_back(integer(shape)); });
    expect(']', shape);
    node.end = positions_.size();
    nodes_.push_back(node);
    budget_->spend(10);
  }

  void read_edge() {
    constexpr const char* shape = "an edge, with whole numbers: [[from, to], [[position, position, slope], ...]]";
    Entry edge{0, 0, json_.here(), slopes_.size(), 0};
    expect('[', shape);
    std::tie(edge.from, edge.to) = std::tuple_cat(integers<2>(shape));
    expect(',', shape);
    read_items('[', ']', shape, [&] { slopes_.push_back(integers<3>(shape)); });
    expect(']', shape);
    edge.end = slopes_.size();
    edges_.push_back(edge);
    budget_->spend(10);
  }

  std::string_view skip_value() {
    const std::optional<std::string_view> value = json_.skip_value();
    if (!value) throw error_at(json_.here(), "malformed JSON: expected a value");
    return *value;
  }

  void read_name() {
    if (json_.looks_at('"')) {
      name = json_.string();
      if (!name) fail("a name with valid escapes");
    } else if (const std::string_view value = skip_value(); value.find_first_of("-0123456789") == 0) {
      name = value;
    }
  }

  void read_fields() {
    constexpr const char* shape = R"(an object with "Node" and "Edge")";
    bool has_nodes = false;
    bool has_edges = false;
    read_items('{', '}', shape, [&] {
      const std::optional<std::string> key = json_.string();
      if (!key || !json_.accept(':')) fail("a key and its value");
      if (key == "Node") {
        has_nodes = true;
        read_items('[', ']', "a list of nodes", [&] { read_node(); });
      } else if (key == "Edge") {
        has_edges = true;
        read_items('[', ']', "a list of edges", [&] { read_edge(); });
      } else if (key == "name") {
        read_name();
      } else {
        skip_value();
      }
    });
    if (!has_nodes || !has_edges) throw error_at(text_.data(), fmt::format("expected {}", shape));
    json_.accept(';');  // Cyclist's checkproof wants one after each problem.
    if (!json_.at_end())
      throw error_at(json_.here(), "there is more after the problem; a file with one on each line is named '.jsonl'");
  }

  /// The text is left from the last problem and mostly has the right length, which makes this cheaper than assigning.
  static void write_number(Id number, std::string& text) {
    const fmt::format_int digits(number);
    if (text.size() != digits.size()) text.resize(digits.size());
    for (std::size_t i = 0; i < digits.size(); ++i) text[i] = digits.data()[i];
  }

  void build_functions(Numbering<Id>& ids) {
    problem_.functions.resize(nodes_.size());
    for (Index f = 0; f < nodes_.size(); ++f) {
      Entry& node = nodes_[f];
      if (ids.number(node.from) != f) throw error_at(node.location, fmt::format("node {} is defined twice", node.from));
      const std::span<Id> own = positions_of(f);
      std::sort(own.begin(), own.end());
      node.end = node.first + static_cast<std::size_t>(std::unique(own.begin(), own.end()) - own.begin());
      if (node.end - node.first > limits::arity)
        throw error_at(node.location, fmt::format("too many positions: the limit is {}", limits::arity));
      Signature& function = problem_.functions[f];
      write_number(node.from, function.name);
      function.parameters.resize(node.end - node.first);
      for (Index p = 0; p < function.arity(); ++p) write_number(own[p], function.parameters[p]);
    }
  }

  std::span<Id> positions_of(Index node) {
    return std::span(positions_).subspan(nodes_[node].first, nodes_[node].end - nodes_[node].first);
  }

  Index find_position(Index node, Id position, const Entry& edge) {
    const std::span<Id> own = positions_of(node);
    // Counting has no branch to mispredict, which pays on the few positions that nodes mostly have.
    const auto found = own.size() > 16 ? std::lower_bound(own.begin(), own.end(), position)
                                       : own.begin() + std::count_if(own.begin(), own.end(),
                                                                     [&](Id other) { return other < position; });
    if (found == own.end() || *found != position)
      throw error_at(edge.location, fmt::format("node {} has no position {}", nodes_[node].from, position));
    return static_cast<Index>(found - own.begin());
  }

  /// Reuses the memory of the last problem's call.
  void start_call(Index number, Edge ends) {
    if (number == problem_.calls.size()) problem_.calls.emplace_back();
    Problem::Call& call = problem_.calls[number];
    const Signature& from = problem_.functions[ends.first];
    const Signature& to = problem_.functions[ends.second];
    call.name.resize(from.name.size() + 1 + to.name.size());
    auto next = call.name.begin();
    for (const char c : from.name) *next++ = c;
    *next++ = '_';
    for (const char c : to.name) *next++ = c;
    std::tie(call.from, call.to) = ends;
    call.graph.reset(from.arity(), to.arity());
  }

  // Cyclist's test parser merges parallel edges, but its checkproof keeps only the first.
  void warn_of_merging(const Entry& edge) const {
    source_->warn(span_at(edge.location), fmt::format("a second edge from {} to {} is merged with the first; if it is "
                                                      "a call of its own, lead it through a further node",
                                                      edge.from, edge.to));
  }

  void build() {
    Numbering<Id> ids(nodes_.size());
    build_functions(ids);
    PairNumbering calls(edges_.size());
    for (const Entry& edge : edges_) {
      const Edge ends{ids.find(edge.from), ids.find(edge.to)};
      if (ends.first == no_index || ends.second == no_index) {
        throw error_at(edge.location, fmt::format("unknown node {}", ends.first == no_index ? edge.from : edge.to));
      }
      budget_->afford(640 + positions_of(ends.first).size() * positions_of(ends.second).size() / 4);
      const Index known = calls.size();
      const Index call = calls.number(ends);
      call == known ? start_call(call, ends) : warn_of_merging(edge);
      for (std::size_t s = edge.first; s < edge.end; ++s) {
        const auto [from, to, slope] = slopes_[s];
        if (slope != 0 && slope != 1) throw error_at(edge.location, fmt::format("a slope is 0 or 1, not {}", slope));
        problem_.calls[call].graph.add(
            {find_position(ends.first, from, edge), find_position(ends.second, to, edge), slope == 1});
      }
    }
    problem_.calls.resize(calls.size());
  }

  const Source* source_ = nullptr;
  Span part_;
  Budget* budget_ = nullptr;
  std::string_view text_;
  JsonCursor json_;
  std::vector<Entry> nodes_;
  std::vector<Entry> edges_;
  std::vector<Id> positions_;
  std::vector<Slope> slopes_;
  Problem problem_;
};

SlopedReader::SlopedReader() : parser_(std::make_unique<Parser>()) {}
SlopedReader::~SlopedReader() = default;

const Problem& SlopedReader::read(const Source& source, Span part, Budget& budget) {
  return parser_->read(source, part, budget);
}

const std::optional<std::string>& SlopedReader::name() const { return parser_->name; }

}  // namespace descent
