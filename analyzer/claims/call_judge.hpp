#pragma once

#include <deque>
#include <functional>

#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// A formula over the caller's parameters and then the callee's, which holds whenever the call is made.
struct ProvedClaim {
  Index site = 0;
  Term formula{};
  /// What its proof takes to be known of calls.
  Rung rung = Rung::mcs;
};

/// A call that is made within another, in a real run.
struct RealCall {
  /// A call that a user can make, and that leads to the caller. For a public function it is the caller.
  Invocation start;
  Invocation caller;
  Invocation callee;
};

/// If it is neither proved nor has a counterexample, it is open.
struct Judgement {
  bool is_proved = false;
  std::optional<RealCall> counterexample{};
};

/// Proves or refutes what somebody else says about the calls of a program. As with verdicts, a claim about a private
/// function need hold only for the calls that can reach it.
class CallJudge {
 public:
  struct Frame {
    Index site;
    Invocation call;
  };
  /// Given the calls that have not returned, the place of one whose relation to the last is what is sought.
  using Sought = std::function<std::optional<std::size_t>(const std::vector<Frame>&)>;

  CallJudge(Reasoner& reasoner, const AnalysisOptions& options);

  /// A term over the callee's parameters, as claims about the site have it.
  [[nodiscard]] Term after(Index site, Term of_callee);
  [[nodiscard]] Judgement judge(Index site, Term claim);
  /// The same, for a guess: it seeks no counterexample, and gives up sooner.
  [[nodiscard]] bool proves(Index site, Term claim);
  /// Watches runs that reach the function.
  [[nodiscard]] std::optional<RealCall> find_in_runs(Index function, const Sought& sought, std::size_t runs);

  /// All that a checker has to confirm.
  [[nodiscard]] const std::deque<ProvedClaim>& proved() const { return proved_; }
  [[nodiscard]] Reasoner& reasoner() const { return reasoner_; }

 private:
  [[nodiscard]] bool follows(Index site, Term claim, Rung rung);
  [[nodiscard]] bool proves_at(Index site, Term claim, Rung rung);
  [[nodiscard]] bool proves_after_inquiry(Index site, Term claim);
  [[nodiscard]] std::optional<RealCall> watch(const Invocation& start, const Sought& sought, std::uint64_t fuel);
  [[nodiscard]] std::optional<RealCall> find_by_model(Index site, Term claim, const Sought& sought);
  [[nodiscard]] std::vector<Index> starts_for(Index function) const;
  [[nodiscard]] Term invariant_of(Index function);
  void learn_from_analysis();

  Reasoner& reasoner_;
  const Program& program_;
  Terms& terms_;
  AnalysisOptions options_;
  std::vector<Index> public_functions_;
  std::deque<ProvedClaim> proved_;
  /// What holds of all calls of some private functions. It is sought only for a claim that is otherwise open.
  std::optional<std::map<Index, Term>> invariants_;
};

/// The claim in terms of the caller's parameters alone.
[[nodiscard]] Term at_call(Index site, Term claim, SymbolicProgram& symbolic);

}  // namespace descent
