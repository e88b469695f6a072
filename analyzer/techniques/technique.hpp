#pragma once

#include "descent/analyzer/proof/proof.hpp"

namespace descent {

/// Calls that may still recur for ever, as steps or as dependency pairs.
struct Goal {
  std::vector<Step> steps{};
  std::vector<Pair> pairs{};
  /// How often the pairs have been split into cases.
  Index splits = 0;
};

enum class NormFamily : std::uint8_t { sums, multiples, vectors, maxima, path_order, weighted_path_order };

struct NormSearch {
  std::optional<Norm> norm;
  bool was_tried = false;
  bool ran_out = false;
};

/// What the attempts on one recursion share, so that a later one repeats no work.
struct Workspace {
  /// The graphs of the last rung that has any, with the solver's answer. Reports show them if there is no proof.
  Abstraction abstraction{};
  Outcome outcome{.verdict = Verdict::unknown};
  std::shared_ptr<System> system{};
  std::shared_ptr<PairGraph> pair_graph{};
  std::map<std::pair<NormFamily, std::vector<Pair>>, NormSearch> norms{};
};

/// One attempt to prove a recursion.
struct Attempt {
  Abstractor& abstractor;
  Workspace& workspace;
  Rung rung;
  SolverOptions solver;
  Effort effort = Effort::full;
  /// Whether this is the last rung that will be tried, so that an exact test may take as long as it needs.
  bool is_only_rung = false;
};

/// A step, and the goals that it leaves.
struct Advance {
  ProofStep step;
  std::string_view technique;
  std::vector<Goal> goals{};
};

/// A way to make a goal smaller. It need not be trusted: the checker has a rule for each kind of step.
class Technique {
 public:
  virtual ~Technique() = default;
  /// Nothing if it does not apply, or gains nothing.
  [[nodiscard]] virtual std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const = 0;
};

}  // namespace descent
