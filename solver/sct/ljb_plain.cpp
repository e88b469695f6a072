// The algorithm of Lee, Jones and Ben-Amram, as in the textbook. Compose graphs until nothing new
// appears. By Ramsey's theorem every infinite call sequence ends in a repetition of one idempotent
// graph, so the problem terminates exactly when each of those has an arc x > x'.
#include "descent/solver/sct/ljb_plain.hpp"

#include <deque>
#include <unordered_set>

namespace descent {
namespace {

struct Path {
  Index from;
  Index to;
  SizeChangeGraph graph;
  const Path* prefix;  // This path is the prefix, if any, and then the last call.
  Index last_call;

  bool operator==(const Path& other) const { return from == other.from && to == other.to && graph == other.graph; }
};

struct PathHash {
  std::size_t operator()(const Path& path) const {
    return mix_hash(mix_hash(RangeHash{}(path.graph.words()), path.from), path.to);
  }
};

CallSequence calls_of(const Path& path) {
  CallSequence backwards;
  for (const Path* at = &path; at != nullptr; at = at->prefix) backwards.append({at->last_call});
  return backwards.reversed();
}

/// Shows each path to `goes_on`, with whether it is new and, for a new idempotent loop, whether it descends.
template <class GoesOn>
void extend_paths(const Component& component, Budget& budget, GoesOn goes_on) {
  std::vector<Path> calls;
  for (const Component::Call& call : component.calls()) {
    calls.push_back({call.from, call.to, component.graph(call), nullptr, call.origin});
  }
  const Buckets calls_from = component.calls_by_caller();

  std::unordered_set<Path, PathHash> closure;
  for (std::deque<Path> pending(calls.begin(), calls.end()); !pending.empty(); pending.pop_front()) {
    const Path& path = pending.front();
    const auto [stored, is_new] = closure.insert(path);
    std::optional<bool> descends;
    if (is_new && path.from == path.to && path.graph.then(path.graph) == path.graph) {
      descends = path.graph.has_strict_self_arc();
    }
    if (!goes_on(path, is_new, descends)) return;
    if (!is_new) continue;
    for (const Index c : calls_from[path.to]) {
      budget.spend(10 + path.graph.words().size());
      pending.push_back({path.from, calls[c].to, path.graph.then(calls[c].graph), &*stored, calls[c].last_call});
    }
  }
}

}  // namespace

Outcome solve_ljb_plain(const Component& component, Budget& budget, Trace* trace) {
  Outcome outcome;
  extend_paths(component, budget, [&](const Path& path, bool is_new, std::optional<bool> descends) {
    if (is_new) ++outcome.explored;
    if (trace != nullptr && trace->admits_step()) {
      trace->compositions.push_back({calls_of(path), path.graph, is_new, {}, descends});
    }
    if (descends != false) return true;
    outcome.verdict = Verdict::no_descent;
    outcome.cycle = calls_of(path);
    return false;
  });
  return outcome;
}

std::optional<std::vector<Trace::Composition>> whole_closure(const Component& component, std::size_t most,
                                                             Budget& budget) {
  std::vector<Trace::Composition> closure;
  extend_paths(component, budget, [&](const Path& path, bool is_new, std::optional<bool> descends) {
    if (is_new) closure.push_back({calls_of(path), path.graph, true, {}, descends});
    return closure.size() <= most;
  });
  return closure.size() <= most ? std::optional(std::move(closure)) : std::nullopt;
}

}  // namespace descent
