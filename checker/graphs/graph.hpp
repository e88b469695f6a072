#pragma once

#include <string>
#include "descent/checker/base/item.hpp"
#include "descent/solver/graph/size_change_graph.hpp"

namespace descent::checker {

/// Order relations between two lists of values. The arc (a, b) says a >= b, or a > b if it is strict.
class Graph {
 public:
  Graph(Index sources, Index targets) : bits_(2 * sources, targets) {}
  /// Row by row, with `>` for a strict arc, `=` for a weak one and `.` for none.
  Graph(Index sources, Index targets, const Item& text);

  [[nodiscard]] Index sources() const { return bits_.rows() / 2; }
  [[nodiscard]] Index targets() const { return bits_.columns(); }
  [[nodiscard]] bool has(Index from, Index to) const { return bits_.has(2 * from, to); }
  [[nodiscard]] bool has_strict(Index from, Index to) const { return bits_.has(2 * from + 1, to); }
  [[nodiscard]] std::vector<Arc> arcs() const;
  [[nodiscard]] std::string text() const;
  void add(Arc arc);
  /// Adds the arcs of another, with both ends moved up.
  void add_all(const Graph& other, Index offset);
  [[nodiscard]] Graph part(Index first_source, Index sources, Index first_target, Index targets) const;

  [[nodiscard]] bool implies(const Graph& other) const { return is_subset(other.bits_.words(), bits_.words()); }
  [[nodiscard]] Graph then(const Graph& next) const;
  /// Of a square graph: with an arc for each path.
  [[nodiscard]] Graph closed() const;
  [[nodiscard]] bool has_strict_loop() const;

  friend bool operator==(const Graph&, const Graph&) = default;

 private:
  BitMatrix bits_;  // Row 2a has all arcs from a, and row 2a + 1 the strict ones.
};

/// Functions and calls. It *terminates* if no infinite sequence of calls has values, from a well-ordered set, that
/// satisfy every graph.
struct CallGraph {
  struct Function {
    std::string name;
    Index arity = 0;
  };
  struct Call {
    std::string name;
    Index from = 0;
    Index to = 0;
    Graph graph;
  };

  std::vector<Function> functions;
  std::vector<Call> calls;
};

}  // namespace descent::checker
