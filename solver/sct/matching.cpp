#include "descent/solver/sct/matching.hpp"

namespace descent {
namespace {

/// A perfect matching within one call's arcs, by augmenting paths.
class Matching {
 public:
  Matching(std::span<const Arc> arcs, Index arity, Budget& budget)
      : arcs_(arcs),
        leaving_(arity, arcs.size(), [&](Index a) { return arcs[a].from; }),
        source_(arity, no_index),
        budget_(budget) {}

  bool is_perfect() {
    for (Index from = 0; from < source_.size(); ++from) {
      visited_.assign(source_.size(), false);
      if (!augment(from)) return false;
    }
    return true;
  }

  /// An arc is in some perfect matching exactly if it lies on a cycle that alternates with this one.
  [[nodiscard]] std::optional<Arc> usable_strict_arc() const {
    std::vector<Edge> displaces;
    for (const Arc arc : arcs_) displaces.emplace_back(arc.from, source_[arc.to]);
    const StrongComponents cycles = strong_components(count_of(source_), displaces);
    for (const Arc arc : arcs_) {
      if (arc.strict && cycles.of[arc.from] == cycles.of[source_[arc.to]]) return arc;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<Edge> pairs() const {
    std::vector<Edge> all;
    for (Index to = 0; to < source_.size(); ++to) all.emplace_back(source_[to], to);
    return all;
  }

 private:
  bool augment(Index from) {
    budget_.spend(leaving_[from].size());
    for (const Index a : leaving_[from]) {
      const Index to = arcs_[a].to;
      if (visited_[to]) continue;
      visited_[to] = true;
      if (source_[to] != no_index && !augment(source_[to])) continue;
      source_[to] = from;
      return true;
    }
    return false;
  }

  std::span<const Arc> arcs_;
  Buckets leaving_;
  std::vector<Index> source_;
  std::vector<bool> visited_;
  Budget& budget_;
};

}  // namespace

std::vector<bool> find_anchors_by_sum(const Component& component, Budget& budget) {
  std::vector<bool> anchors;
  for (const Component::Call& call : component.calls()) {
    if (component.arity(call.from) != component.arity(call.to)) return {};
    Matching matching(component.arcs(call), component.arity(call.from), budget);
    if (!matching.is_perfect()) return {};
    anchors.push_back(matching.usable_strict_arc().has_value());
  }
  return contains(anchors, true) ? anchors : std::vector<bool>();
}

std::vector<Edge> strictest_matching(std::span<const Arc> arcs, Index arity, Budget& budget) {
  Matching any(arcs, arity, budget);
  const std::optional<Arc> strict = any.is_perfect() ? any.usable_strict_arc() : std::nullopt;
  if (!strict) return any.pairs();
  std::vector<Arc> forced(arcs.begin(), arcs.end());
  std::erase_if(forced, [wanted = *strict](Arc arc) { return arc.from == wanted.from && arc.to != wanted.to; });
  Matching best(forced, arity, budget);
  return best.is_perfect() ? best.pairs() : any.pairs();
}

}  // namespace descent
