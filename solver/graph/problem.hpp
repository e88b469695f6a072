#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "descent/solver/graph/size_change_graph.hpp"

namespace descent {

struct Signature {
  std::string name;
  std::vector<std::string> parameters;

  [[nodiscard]] Index arity() const { return count_of(parameters); }
  friend bool operator==(const Signature&, const Signature&) = default;
};

/// Functions, and calls between them that each carry a graph.
template <class Graph>
struct CallSystem {
  struct Call {
    std::string name;
    Index from = 0;
    Index to = 0;
    Graph graph;

    friend bool operator==(const Call&, const Call&) = default;
  };

  std::vector<Signature> functions;
  std::vector<Call> calls;
  /// If there is one, only the sequences of calls that begin there count. All functions must be within its reach. That
  /// leaves nothing more to do for size-change graphs, but constraints may rule out a way.
  Index entry = no_index;

  Index add_function(std::string name, std::vector<std::string> parameters) {
    functions.push_back({std::move(name), std::move(parameters)});
    return count_of(functions) - 1;
  }

  /// Returns the new call's empty graph. The reference lasts until the next call is added.
  Graph& add_call(std::string name, Index from, Index to) {
    calls.push_back({std::move(name), from, to, Graph(functions.at(from).arity(), functions.at(to).arity())});
    return calls.back().graph;
  }

  friend bool operator==(const CallSystem&, const CallSystem&) = default;
};

/// These calls, and the functions at their ends.
template <class Graph>
[[nodiscard]] CallSystem<Graph> part_with(const CallSystem<Graph>& whole, const std::vector<Index>& calls) {
  std::vector<Index> functions;
  for (const Index c : calls) functions.insert(functions.end(), {whole.calls[c].from, whole.calls[c].to});
  sort_unique(functions);
  const auto place = [&](Index f) {
    return static_cast<Index>(std::ranges::lower_bound(functions, f) - functions.begin());
  };
  CallSystem<Graph> part;
  for (const Index f : functions) part.functions.push_back(whole.functions[f]);
  for (const Index c : calls) {
    const auto& call = whole.calls[c];
    part.calls.push_back({call.name, place(call.from), place(call.to), call.graph});
  }
  return part;
}

/// A size-change termination problem.
using Problem = CallSystem<SizeChangeGraph>;

}  // namespace descent
