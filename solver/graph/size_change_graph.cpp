#include "descent/solver/graph/size_change_graph.hpp"

namespace descent {

SizeChangeGraph SizeChangeGraph::identity(Index arity) {
  SizeChangeGraph graph(arity, arity);
  for (Index i = 0; i < arity; ++i) graph.add({i, i, false});
  return graph;
}

Change SizeChangeGraph::at(Index from, Index to) const {
  if (has_bit(strict_row(from), to)) return Change::strict;
  return has_bit(row(from), to) ? Change::weak : Change::unknown;
}

std::vector<Arc> SizeChangeGraph::arcs() const {
  std::vector<Arc> result;
  for_each_arc([&](Arc arc) { result.push_back(arc); });
  return result;
}

void SizeChangeGraph::extend(Index from, bool strict, const SizeChangeGraph& next, Index via) {
  unite(bits_.row(2 * from), next.row(via));
  unite(bits_.row(2 * from + 1), strict ? next.row(via) : next.strict_row(via));
}

SizeChangeGraph SizeChangeGraph::then(const SizeChangeGraph& next) const {
  SizeChangeGraph result(sources(), next.targets());
  for_each_arc([&](Arc arc) { result.extend(arc.from, arc.strict, next, arc.to); });
  return result;
}

SizeChangeGraph SizeChangeGraph::power(std::uint64_t exponent) const {
  SizeChangeGraph result = identity(sources());
  for (SizeChangeGraph square = *this; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) result = result.then(square);
    if (exponent > 1) square = square.then(square);
  }
  return result;
}

// Warshall's algorithm. The pivot's own row goes first, so that a strict loop there reaches the others.
void SizeChangeGraph::close_transitively() {
  for (Index via = 0; via < sources(); ++via) {
    if (has_bit(strict_row(via), via)) extend(via, true, *this, via);
    for (Index from = 0; from < sources(); ++from) {
      if (has_bit(row(from), via)) extend(from, has_bit(strict_row(from), via), *this, via);
    }
  }
}

bool SizeChangeGraph::has_strict_self_arc() const {
  for (Index i = 0; i < sources(); ++i) {
    if (has_bit(strict_row(i), i)) return true;
  }
  return false;
}

bool SizeChangeGraph::has_descending_cycle() const {
  if (has_strict_self_arc()) return true;
  thread_local SizeChangeGraph closed;  // Reused, since the closure search asks this of every loop.
  closed = *this;
  closed.close_transitively();
  return closed.has_strict_self_arc();
}

std::vector<Word> SizeChangeGraph::descending_starts() const {
  SizeChangeGraph closed = *this;
  closed.close_transitively();
  std::vector<Word> on_cycle(words_for(sources()));
  for (Index i = 0; i < sources(); ++i) {
    if (closed.at(i, i) == Change::strict) set_bit(on_cycle, i);
  }
  std::vector<Word> starts(on_cycle.size());
  for (Index i = 0; i < sources(); ++i) {
    if (intersects(closed.row(i), on_cycle)) set_bit(starts, i);
  }
  return starts;
}

}  // namespace descent
