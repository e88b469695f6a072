#pragma once

#include <deque>
#include <functional>
#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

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
  std::optional<Effort> effort_tried{};
};

/// Proves that functions terminate though what they call need not, or not on all arguments.
class ContextSearch {
 public:
  /// What is known so far, for all arguments. Both may grow between searches.
  struct Known {
    std::function<bool(Index function)> terminates;
    std::function<bool(Index component)> has_proof;
  };

  /// With a rung, recursions are proved by that alone.
  ContextSearch(Reasoner& reasoner, Definitions& definitions, Known known, std::optional<Rung> rung,
                const SolverOptions& solver)
      : reasoner_(reasoner),
        symbolic_(reasoner.symbolic()),
        definitions_(definitions),
        known_(std::move(known)),
        rung_(rung),
        solver_(solver) {}

  /// The context of a function's calls that satisfy a contract, which its own recursion must keep. It may not be
  /// proved.
  Index prove(Index function, const std::vector<Term>& contract, Effort effort);

  /// References stay valid.
  std::deque<Context> contexts;

 private:
  Index context_with(Invariants invariants, const Step& entry);
  bool settle(Index index, Effort effort);
  bool prove_own_recursion(Context& context, Effort effort);
  bool prove_call(Context& context, Index site, Effort effort);
  std::optional<Index> by_running(const Step& step);

  Reasoner& reasoner_;
  SymbolicProgram& symbolic_;
  Definitions& definitions_;
  Known known_;
  std::optional<Rung> rung_;
  SolverOptions solver_;
  std::map<Invariants, Index> numbers_;
  std::map<std::pair<Index, std::vector<Term>>, std::optional<Index>> runs_;
  std::map<std::tuple<Index, Term, std::vector<Term>>, Invariants> inferred_;
};

}  // namespace descent
