#pragma once

#include <deque>
#include <map>
#include <mutex>
#include "descent/analyzer/loops/loop.hpp"
#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

enum class ProgramVerdict : std::uint8_t { terminates, loops, unknown };

inline constexpr NameTable<ProgramVerdict, 3> program_verdict_names{{{ProgramVerdict::terminates, "terminates"},
                                                                     {ProgramVerdict::loops, "loops"},
                                                                     {ProgramVerdict::unknown, "unknown"}}};
[[nodiscard]] constexpr std::string_view name_of(ProgramVerdict verdict) {
  return name_in(program_verdict_names, verdict);
}

/// What an analysis has settled so far. Another thread may read it, should this one be stuck in a library.
struct Progress {
  std::mutex mutex;
  /// By component.
  std::map<Index, Rung> proofs;
  /// By function.
  std::map<Index, Loop> loops;
  std::set<Index> proved_by_contexts;
};

/// What the top rung and the search for loops have left of a recursion, at full effort.
struct Shortfall {
  std::vector<Index> open_sites;
  bool is_cut_short = false;
};

/// For a program of which most has been analysed before. The marks are for functions.
struct Reuse {
  /// Known to end on all arguments, as do the others of their recursions. They get no proof.
  std::vector<bool> ends;
  /// Only these are given a verdict. The marks must include what they call, unless that is known to end.
  std::vector<bool> is_wanted;
  /// By component. Those searches are not made again.
  std::map<Index, Shortfall> shortfalls{};
};

struct AnalysisOptions {
  /// Without one, the ladder is climbed, and looping calls are sought.
  std::optional<Rung> rung{};
  SolverOptions solver{};
  /// Only this function and what it calls.
  std::optional<Index> entry{};
  /// Stops the climb where the rungs stop being graphs: no norms, and no search for loops.
  bool graphs_only = false;
  /// For a rewrite system: `terminates` must hold for unrestricted rewriting. Innermost proofs carry over to that
  /// where no rules overlap (Gramlich, 1995).
  bool every_strategy = false;
  Progress* progress = nullptr;
  /// Lets a named rung take callees as they are called. The ladder always does.
  bool contexts = false;
  const Reuse* reuse = nullptr;
  /// Multiplies the work after which searches give up.
  Index effort = 1;
  /// The outcome does not depend on it.
  unsigned threads = 1;
};

/// A set of functions that call one another, and what became of it.
struct Recursion : Workspace {
  Index component = 0;
  /// The rung that proved it, and how.
  std::optional<Rung> rung{};
  std::optional<Proof> proof{};
  /// Whether the whole ladder and the search for loops have been tried.
  bool is_exhausted = false;
  /// Whether some attempt has used up its ration of work, so that more effort might succeed.
  bool is_cut_short = false;
  double seconds = 0;
};

/// A recursion, or a function without one, as some caller uses it: the calls that satisfy its invariants.
struct Context : Workspace {
  Index component = 0;
  /// The function whose call first led to it. For its own entry, a function is its own caller.
  Index caller = 0;
  /// A call without unknowns, that has been run to its end. It needs no other proof.
  std::optional<Invocation> closed_call{};
  /// For each call of another component that need not end: contexts of which its arguments fit one.
  std::map<Index, std::vector<Index>> callees{};
  /// Without them, there is no recursion, or it is proved for all arguments.
  std::optional<Rung> rung{};
  std::optional<Proof> proof{};
  /// Whether all its calls end.
  bool is_proved = false;
};

struct FunctionAnalysis {
  Index function = 0;
  /// It covers all that the function calls.
  ProgramVerdict verdict = ProgramVerdict::unknown;
  /// Its place in `Analysis::recursions`, if it is recursive.
  Index recursion = no_index;
  /// A function outside its own recursion that it calls, and that is not proved.
  Index unproved_callee = no_index;
  std::optional<Loop> loop{};
  /// With `unknown`: an unclear function that it reaches.
  Index unclear_callee = no_index;

  /// It terminates under innermost rewriting, but every strategy was asked about.
  bool is_only_innermost = false;
  /// It is private, or not the entry.
  bool is_hidden = false;
  /// It is hidden and not proved on its own, so its verdict is only about the calls that can reach it.
  bool is_as_called = false;
  /// It is not proved on its own, but ends on all the calls that this file makes.
  bool ends_as_called = false;
  /// For reports: the place in `Analysis::functions` of a copy whose proof stands for its own.
  Index proved_copy = no_index;
};

struct Analysis {
  ProgramVerdict verdict = ProgramVerdict::unknown;
  /// In the order of the source.
  std::vector<FunctionAnalysis> functions{};
  std::vector<Recursion> recursions{};
  std::deque<Context> contexts{};
  /// For each function whose calls have been followed into contexts: its own.
  std::map<Index, Index> own_contexts{};
  /// By component.
  std::map<Index, Shortfall> shortfalls{};
  std::set<Index> proved_by_stand_ins{};
  /// With `loops`: the place in `functions` of the one whose looping call stands for the program.
  Index looping = no_index;
  /// If the budget ran out. The verdicts reached before that stand.
  std::optional<Limit> limit{};

  /// A context that has failed is kept too, for the report on what is open.
  [[nodiscard]] bool is_proved_in_own_context(Index function) const {
    const auto own = own_contexts.find(function);
    return own != own_contexts.end() && contexts[own->second].is_proved;
  }
};

[[nodiscard]] Analysis analyse(Reasoner& reasoner, const AnalysisOptions& options);

/// The verdicts that the options' `progress` has. It reads nothing that a running analysis changes.
[[nodiscard]] Analysis analysis_so_far(const CallGraph& calls, const AnalysisOptions& options, Limit limit);

/// Marks the entry and all that it calls; without one, every function.
[[nodiscard]] std::vector<bool> functions_in_scope(const Program& program, std::optional<Index> entry);

/// Whether only the calls that can reach it count.
[[nodiscard]] bool is_hidden(const Program& program, Index function, std::optional<Index> entry);

/// The work that one attempt on a recursion may take. A rung that is asked for by name has no ration.
[[nodiscard]] std::uint64_t ration_for(Index component, Rung rung, Effort effort, const AnalysisOptions& options,
                                       const CallGraph& calls);

/// The contexts that the verdicts rest on, callers first.
[[nodiscard]] std::vector<const Context*> contexts_in_use(const Analysis& analysis);

}  // namespace descent
