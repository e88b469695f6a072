#pragma once

#include <functional>
#include <memory>
#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// Seeks proofs at the top rung on other threads, beside the search for loops.
///
/// The recursions are dealt out to *lanes*, each with its own terms, summaries and solvers. The deal does not depend on
/// the number of threads, lanes share nothing, and their results are taken over in order. A lane is cut short only if
/// all its results will be thrown away. So the outcome is the same however the threads run.
class Lanes {
 public:
  /// The recursions must have been tried at the rung below.
  Lanes(const std::vector<Recursion*>& recursions, Analysis& analysis, Reasoner& reasoner,
        const AnalysisOptions& options);
  ~Lanes();

  /// One attempt on each recursion that is still open. For each of those, `finds_loop` runs on the calling thread.
  void attempt(Effort effort, const std::function<bool(const Recursion&)>& is_open,
               const std::function<bool(Recursion&)>& finds_loop);

 private:
  class Lane;

  Analysis& analysis_;
  Reasoner& reasoner_;
  const AnalysisOptions& options_;
  std::vector<std::unique_ptr<Lane>> lanes_;
};

}  // namespace descent
