#pragma once

#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// What an analysis has settled so far, and so what is left to do. Errands only read it, and publish.
class Standing {
 public:
  Standing(const CallGraph& calls, const AnalysisOptions& wanted);

  [[nodiscard]] bool has_loop(Index component) const;
  /// Whether it has neither a proof nor a loop, and some verdict that is still open may depend on it.
  [[nodiscard]] bool is_open(const Recursion& recursion) const;
  [[nodiscard]] bool is_needed(Index function) const { return is_needed_[function]; }
  /// Whether it is to get a verdict of its own, and has none.
  [[nodiscard]] bool is_open(Index function, const std::vector<bool>& terminates) const;
  [[nodiscard]] std::vector<Index> open_functions(const std::vector<bool>& terminates) const;
  /// From now on, only what these reach is needed.
  void narrow_to(const std::vector<Index>& open);

  /// Only the stand-ins of the functions that are open are needed, until the turn back. Returns false if there are
  /// none.
  bool turn_to_stand_ins(const std::vector<bool>& terminates);
  void turn_back(const std::vector<bool>& terminates);
  [[nodiscard]] bool is_at_stand_ins() const { return !stood_for_.empty(); }

  /// The components that have such a function, by height and the lowest first. None calls another of its height.
  [[nodiscard]] std::vector<std::vector<Index>> layers_with(const std::function<bool(Index function)>& is_wanted) const;

  // For a thread that reports while the analysis goes on:
  void publish_proof(Index component, Rung rung) const;
  void publish_loop(Index function, const Loop& loop) const;
  void publish_ending(Index function) const;

  const AnalysisOptions& options;
  Analysis analysis;
  std::map<Index, Loop> loops;
  std::set<Index> proved_by_contexts;

 private:
  const CallGraph& calls_;
  std::vector<bool> in_scope_;
  std::vector<bool> is_needed_;
  /// By stand-in.
  std::map<Index, Index> stood_for_;
};

}  // namespace descent
