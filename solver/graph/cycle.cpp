#include "descent/solver/graph/cycle.hpp"

namespace descent {

CallSequence::CallSequence(const std::vector<Index>& calls) {
  for (const Index call : calls) append({call});
}

void CallSequence::append(const std::vector<Index>& calls, std::uint64_t times) {
  if (calls.empty() || times == 0) return;
  if (!segments_.empty() && segments_.back().calls == calls) {
    segments_.back().times += times;
  } else {
    segments_.push_back({calls, times});
  }
}

std::uint64_t CallSequence::length() const {
  std::uint64_t total = 0;
  for (const Segment& segment : segments_) total += segment.calls.size() * segment.times;
  return total;
}

std::vector<Index> CallSequence::first(std::size_t most) const {
  std::vector<Index> calls;
  for (const Segment& segment : segments_) {
    for (std::uint64_t time = 0; time < segment.times && calls.size() < most; ++time) {
      calls.insert(calls.end(), segment.calls.begin(), segment.calls.end());
    }
  }
  calls.resize(std::min(calls.size(), most));
  return calls;
}

CallSequence CallSequence::reversed() const {
  CallSequence result = *this;
  std::reverse(result.segments_.begin(), result.segments_.end());
  for (Segment& segment : result.segments_) std::reverse(segment.calls.begin(), segment.calls.end());
  return result;
}

CallSequence CallSequence::expanded(const std::function<std::vector<Index>(Index)>& meaning) const {
  CallSequence result;
  for (const Segment& segment : segments_) {
    std::vector<Index> calls;
    for (const Index call : segment.calls) {
      const std::vector<Index> part = meaning(call);
      calls.insert(calls.end(), part.begin(), part.end());
    }
    result.append(calls, segment.times);
  }
  return result;
}

CallSequence CallSequence::renumbered(const std::vector<Index>& numbers) const {
  return expanded([&](Index call) { return std::vector<Index>{numbers[call]}; });
}

SizeChangeGraph compose(const Problem& problem, const CallSequence& sequence) {
  const auto start_of = [&](const CallSequence::Segment& segment) {
    return SizeChangeGraph::identity(problem.calls[segment.calls.front()].graph.sources());
  };
  SizeChangeGraph whole = start_of(sequence.segments().front());
  for (const CallSequence::Segment& segment : sequence.segments()) {
    SizeChangeGraph once = start_of(segment);
    for (const Index call : segment.calls) once = once.then(problem.calls[call].graph);
    whole = whole.then(segment.times == 1 ? once : once.power(segment.times));
  }
  return whole;
}

bool is_failing_cycle(const Problem& problem, const CallSequence& cycle) {
  if (cycle.empty()) return false;
  const Index start = problem.calls[cycle.segments().front().calls.front()].from;
  Index at = start;
  for (const CallSequence::Segment& segment : cycle.segments()) {
    const Index entered = at;
    for (const Index call : segment.calls) {
      if (problem.calls[call].from != at) return false;
      at = problem.calls[call].to;
    }
    if (segment.times > 1 && at != entered) return false;
  }
  return at == start && !compose(problem, cycle).has_descending_cycle();
}

}  // namespace descent
