#include "descent/src/read/graphs/sloped.hpp"

#include <fmt/format.h>
#include <simdjson.h>

#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {

namespace json = simdjson::ondemand;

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
    // simdjson reads a little past the end. All but the last lines of a block have that much after them.
    text_ = source.text(part);
    // Cyclist's checkproof wants a semicolon after each problem.
    if (const std::size_t last = text_.find_last_not_of(" \t\n"); last != std::string_view::npos && text_[last] == ';')
      text_ = text_.substr(0, last);
    std::size_t capacity = source.text().size() - part.begin;
    if (capacity < text_.size() + simdjson::SIMDJSON_PADDING) {
      padded_.assign(text_).append(simdjson::SIMDJSON_PADDING, ' ');
      text_ = std::string_view(padded_).substr(0, text_.size());
      capacity = padded_.size();
    }
    if (const simdjson::error_code failure = parser_.iterate(text_, capacity).get(document_)) {
      if (failure == simdjson::EMPTY) throw source.error(part, "the file has no functions: it is empty");
      throw source.error({part.begin, part.begin}, fmt::format("malformed JSON: {}", simdjson::error_message(failure)));
    }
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

  const char* here() {
    const char* location = nullptr;
    return document_.current_location().get(location) == simdjson::SUCCESS ? location : text_.data() + text_.size();
  }

  [[noreturn]] void fail(simdjson::error_code failure, const char* expected) {
    const bool is_syntax =
        failure != simdjson::SUCCESS && failure != simdjson::INCORRECT_TYPE && failure != simdjson::NUMBER_ERROR;
    throw error_at(here(), fmt::format("{}expected {}", is_syntax ? "malformed JSON: " : "", expected));
  }

  template <class Result, class Wanted>
  void take(Result&& result, Wanted& wanted, const char* expected) {
    if (const simdjson::error_code failure = std::forward<Result>(result).get(wanted)) fail(failure, expected);
  }

  template <class Visit>
  void for_each(json::value list, const char* expected, Visit visit) {
    json::array array;
    take(list.get_array(), array, expected);
    for (auto result : array) {
      json::value item;
      take(result, item, expected);
      visit(item);
    }
  }

  template <std::size_t count>
  std::array<Id, count> integers(json::value list, const char* expected) {
    std::array<Id, count> values{};
    std::size_t taken = 0;
    for_each(list, expected, [&](json::value item) {
      if (taken == count) fail(simdjson::SUCCESS, expected);
      take(item.get_int64(), values[taken++], expected);
    });
    if (taken < count) fail(simdjson::SUCCESS, expected);
    return values;
  }

  template <class First, class Second>
  void read_pair(json::value list, const char* expected, First first, Second second) {
    budget_->spend(10);
    int taken = 0;
    for_each(list, expected, [&](json::value item) {
      if (taken == 2) fail(simdjson::SUCCESS, expected);
      taken++ == 0 ? first(item) : second(item);
    });
    if (taken < 2) fail(simdjson::SUCCESS, expected);
  }

  void read_node(json::value pair) {
    constexpr const char* shape = "a node, with whole numbers: [id, [position, ...]]";
    Entry node{0, 0, here(), positions_.size(), 0};
    read_pair(
        pair, shape, [&](json::value id) { take(id.get_int64(), node.from, shape); },
        [&](json::value list) {
          for_each(list, shape, [&](json::value item) { take(item.get_int64(), positions_.emplace_back(), shape); });
        });
    node.end = positions_.size();
    nodes_.push_back(node);
  }

  void read_edge(json::value pair) {
    constexpr const char* shape = "an edge, with whole numbers: [[from, to], [[position, position, slope], ...]]";
    Entry edge{0, 0, here(), slopes_.size(), 0};
    const auto read_ends = [&](json::value ends) {
      std::tie(edge.from, edge.to) = std::tuple_cat(integers<2>(ends, shape));
    };
    read_pair(pair, shape, read_ends, [&](json::value list) {
      for_each(list, shape, [&](json::value slope) { slopes_.push_back(integers<3>(slope, shape)); });
    });
    edge.end = slopes_.size();
    edges_.push_back(edge);
  }

  void read_name(json::value value) {
    json::json_type type{};
    take(value.type(), type, "a name");
    if (type == json::json_type::number) name = trim(value.raw_json_token());
    if (type != json::json_type::string) return;
    std::string_view text;
    take(value.get_string(), text, "a name with valid escapes");
    name = text;
  }

  void read_fields() {
    constexpr const char* shape = R"(an object with "Node" and "Edge")";
    json::object object;
    take(document_.get_object(), object, shape);
    bool has_nodes = false;
    bool has_edges = false;
    for (auto result : object) {
      json::field field;
      std::string_view key;
      take(std::move(result), field, "a key and its value");
      take(field.unescaped_key(), key, "a key");
      if (key == "Node") {
        has_nodes = true;
        for_each(field.value(), "a list of nodes", [&](json::value item) { read_node(item); });
      } else if (key == "Edge") {
        has_edges = true;
        for_each(field.value(), "a list of edges", [&](json::value item) { read_edge(item); });
      } else if (key == "name") {
        read_name(field.value());
      }
    }
    if (!has_nodes || !has_edges) throw error_at(text_.data(), fmt::format("expected {}", shape));
    if (here() < text_.data() + text_.size())
      throw error_at(here(), "there is more after the problem; a file with one on each line is named '.jsonl'");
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
  std::string padded_;
  json::parser parser_;
  json::document document_;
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
