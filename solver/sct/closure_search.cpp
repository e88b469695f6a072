// A path with fewer or weaker arcs is harder to descend on, now and after any extension, so only the
// weakest graphs to each function are kept. They are extended by single calls. The first few go in
// order of length, so that simple faults get short cycles; after that the weakest go first, since they
// are the likeliest to fail and subsume the most.
#include "descent/solver/sct/closure_search.hpp"

namespace descent {
namespace {

constexpr Index nodes_in_order_of_length = 128;
constexpr Index streak_that_starts_an_orbit = 64;

}  // namespace

Index best_start(const Component& component) {
  std::vector<std::int64_t> in(component.functions());
  std::vector<std::int64_t> out(component.functions());
  for (const Component::Call& call : component.calls()) {
    ++out[call.from];
    ++in[call.to];
  }
  const auto cost = [&](Index f) { return std::pair(component.arity(f), -in[f] * out[f]); };
  Index best = 0;
  for (Index f = 1; f < component.functions(); ++f) {
    if (cost(f) < cost(best)) best = f;
  }
  return best;
}

ClosureSearch::ClosureSearch(const Component& component, Index start, LoopTest is_harmless, Budget& budget,
                             Trace* trace)
    : component_(component),
      start_(start),
      is_harmless_(std::move(is_harmless)),
      budget_(budget),
      trace_(trace),
      packing_(component.arity(start)),
      calls_from_(component.calls_by_caller()),
      loop_(SizeChangeGraph::identity(component.arity(start))) {
  weakest_.reserve(component.functions());
  for (Index f = 0; f < component.functions(); ++f) weakest_.emplace_back(packing_.words(component.arity(f)));
  // Node 0 is the empty path. It is no loop, so it stays out of the antichains.
  current_.resize(packing_.words(component.arity(start)));
  packing_.pack(loop_, current_);
  graphs_.add(current_, budget_);
  nodes_.push_back({.path = {}, .function = start});
  pending_.push(0);
}

std::optional<Outcome> ClosureSearch::run(std::uint64_t pause_at) {
  while (!failure_ && (orbit_ || !pending_.empty())) {
    if (budget_.work() >= pause_at) return std::nullopt;
    if (orbit_) {
      advance_orbit();
      continue;
    }
    const auto node = static_cast<Index>(pending_.top());
    pending_.pop();
    if (!nodes_[node].subsumed) expand(node);
  }
  if (!failure_) return Outcome{.explored = explored()};
  return Outcome{.verdict = Verdict::no_descent, .cycle = calls_of(*failure_), .explored = explored()};
}

std::vector<SizeChangeGraph> ClosureSearch::weakest_to(Index function) const {
  std::vector<SizeChangeGraph> graphs;
  for (const Index node : weakest_[function].labels())
    packing_.unpack(graphs_[node], graphs.emplace_back(component_.arity(start_), component_.arity(function)));
  return graphs;
}

void ClosureSearch::expand(Index node) {
  current_.assign(graphs_[node].begin(), graphs_[node].end());
  if (follows_orbits_ && nodes_[node].streak >= streak_that_starts_an_orbit) {
    orbit_ = Orbit{node, 0, current_, current_};
    return;
  }
  for (const Index call : calls_from_[nodes_[node].function]) {
    if (!failure_) offer(current_, {node, call});
  }
}

// The powers of one graph can be millions of incomparable ones. Brent's cycle detection walks them in
// constant space, and only the paths that leave the orbit are stored.
void ClosureSearch::advance_orbit() {
  Orbit& orbit = *orbit_;
  const Index self_call = nodes_[orbit.node].path.call;
  const Index function = nodes_[orbit.node].function;
  for (const Index call : calls_from_[function]) {
    if (call != self_call && !failure_) offer(orbit.current, {orbit.node, call, orbit.steps});
  }
  const std::span<const Arc> arcs = component_.arcs(component_.calls()[self_call]);
  budget_.spend(1 + arcs.size() / 8);
  current_.resize(orbit.current.size());
  packing_.extend(orbit.current, arcs, current_);
  std::swap(orbit.current, current_);
  if (function == start_ && !failure_) test_loop(orbit.current, {orbit.node, self_call, orbit.steps});
  if (is_subset(orbit.landmark, orbit.current)) {
    orbit_.reset();
  } else if (std::has_single_bit(++orbit.steps)) {
    orbit.landmark = orbit.current;
  }
}

void ClosureSearch::offer(ConstBits from, const Path& path) {
  const Component::Call& call = component_.calls()[path.call];
  extended_.resize(packing_.words(component_.arity(call.to)));
  budget_.spend(1 + (component_.arcs(call).size() + extended_.size()) / 8);
  packing_.extend(from, component_.arcs(call), extended_);
  dropped_.clear();
  if (weakest_[call.to].covers(extended_, budget_)) return record(extended_, path, false, std::nullopt);

  const Index node = graphs_.add(extended_, budget_);
  const Node& parent = nodes_[path.parent];
  const Index streak = parent.path.call == path.call ? parent.streak + 1 : 1;
  budget_.make_room(nodes_);
  nodes_.push_back({.path = path, .function = call.to, .streak = streak});
  weakest_[call.to].insert(extended_, node, dropped_, budget_);
  for (const Index stronger : dropped_) nodes_[stronger].subsumed = true;
  const std::uint64_t priority = node < nodes_in_order_of_length ? 0 : count_bits(extended_);
  pending_.push(priority << 32U | node);
  record(extended_, path, true, call.to == start_ ? std::optional(test_loop(extended_, path)) : std::nullopt);
}

bool ClosureSearch::test_loop(ConstBits graph, const Path& path) {
  budget_.spend(1 + loop_.words().size());
  packing_.unpack(graph, loop_);
  if (!is_harmless_(loop_)) failure_ = path;
  return !failure_;
}

void ClosureSearch::record(ConstBits graph, const Path& path, bool kept, std::optional<bool> descends) {
  if (trace_ == nullptr || !trace_->admits_step()) return;
  SizeChangeGraph unpacked(component_.arity(start_), component_.arity(component_.calls()[path.call].to));
  packing_.unpack(graph, unpacked);
  trace_->compositions.push_back({calls_of(path), std::move(unpacked), kept, {}, descends});
  for (const Index stronger : dropped_) trace_->compositions.back().replaced.push_back(calls_of(nodes_[stronger].path));
}

CallSequence ClosureSearch::calls_of(Path path) const {
  CallSequence backwards;
  for (; path.parent != no_index; path = nodes_[path.parent].path) {
    backwards.append({component_.calls()[path.call].origin});
    if (path.repeats > 0) backwards.append({component_.calls()[nodes_[path.parent].path.call].origin}, path.repeats);
  }
  return backwards.reversed();
}

}  // namespace descent
