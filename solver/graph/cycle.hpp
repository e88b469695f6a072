#pragma once

#include <functional>
#include <vector>

#include "descent/solver/graph/problem.hpp"

namespace descent {

/// A sequence of calls with its repetitions folded, since a failing cycle can be millions long.
class CallSequence {
 public:
  struct Segment {
    std::vector<Index> calls;
    std::uint64_t times = 1;
  };

  CallSequence() = default;
  explicit CallSequence(const std::vector<Index>& calls);

  void append(const std::vector<Index>& calls, std::uint64_t times = 1);

  [[nodiscard]] const std::vector<Segment>& segments() const { return segments_; }
  [[nodiscard]] bool empty() const { return segments_.empty(); }
  [[nodiscard]] std::uint64_t length() const;
  /// The first calls, written out.
  [[nodiscard]] std::vector<Index> first(std::size_t most) const;
  [[nodiscard]] CallSequence reversed() const;
  /// Replaces each call by the calls it stands for.
  [[nodiscard]] CallSequence expanded(const std::function<std::vector<Index>(Index)>& meaning) const;
  [[nodiscard]] CallSequence renumbered(const std::vector<Index>& numbers) const;

 private:
  std::vector<Segment> segments_;
};

/// The graph of the whole sequence, which must not be empty.
[[nodiscard]] SizeChangeGraph compose(const Problem& problem, const CallSequence& sequence);

/// Checks a solver's answer by plain composition: the calls form a cycle, and no thread descends on it.
[[nodiscard]] bool is_failing_cycle(const Problem& problem, const CallSequence& cycle);

}  // namespace descent
