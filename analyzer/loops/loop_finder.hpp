#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"
#include "descent/analyzer/loops/loop.hpp"

namespace descent {

/// Finds calls that provably never end, by running promising calls and watching them. Running out of
/// fuel proves nothing: a run counts only if it repeats a call, reaches a loop found before, or follows
/// a cycle for which a recurrent condition can be proved.
class LoopFinder {
 public:
  /// It is told the loops that others have found, with the table of their terms.
  LoopFinder(Reasoner& reasoner, const std::map<Index, Loop>& known, const Terms& terms)
      : reasoner_(reasoner), known_(known), copy_(terms, reasoner.terms()) {}

  /// `suspect` is a cycle of call sites on which no descent was found. It may be empty.
  void search_component(Index component, const std::vector<Index>& suspect);
  /// Looks for a call of the function that reaches a loop already known.
  void search_caller(Index function);
  /// Runs many larger calls of the function.
  void search_widely(Index function, std::size_t most_calls, std::uint64_t most_work);
  /// Runs calls of a program's function that are made from what earlier runs have asked about.
  void search_by_breeding(Index function, std::uint64_t most_work);
  /// A proof that this very call never ends.
  [[nodiscard]] std::optional<Loop> search_from(const Invocation& call);
  /// Takes in a loop that was proved in another way.
  void add(const Loop& loop);

  /// Null if none is known.
  [[nodiscard]] const Loop* loop_of(Index function);
  [[nodiscard]] const std::map<Index, Loop>& loops() const { return loops_; }
  /// For a rewrite system.
  bool search_without_running(Index component);

 private:
  struct Frame {
    Index site;
    Invocation call;
  };
  class Watcher;

  bool try_call(const Invocation& call, bool may_recur);
  bool try_examples(Index function, Term condition, bool may_recur);
  bool try_cycle(const std::vector<Index>& sites);
  bool try_without_running(const std::vector<Index>& sites);
  bool try_as_wrapper(Index function);
  void try_recurrence(std::vector<Frame> stack);
  bool try_hidden_repeat(const std::vector<Frame>& stack);
  bool try_turns(const std::vector<Frame>& stack, const std::vector<std::size_t>& turns);
  void record(Loop loop, const std::vector<Frame>& stack, std::size_t callers);

  Reasoner& reasoner_;
  const std::map<Index, Loop>& known_;
  TermCopier copy_;
  std::map<Index, Loop> loops_;
  /// What the last run that has shown a loop has come to.
  std::optional<Loop> latest_;
  std::map<std::vector<std::vector<Index>>, Index> recurrence_attempts_;
  Index attempts_left_ = 0;
  Index repeats_left_ = 0;
  std::size_t patience_ = 1;
};

}  // namespace descent
