#include "descent/analyzer/inputs/samples.hpp"

#include "descent/analyzer/inputs/trials.hpp"

namespace descent {
namespace {

constexpr std::size_t calls_per_function = 240;
constexpr std::size_t most_samples = 20;
constexpr std::uint64_t most_work = 400'000;

}  // namespace

std::vector<Evaluation>& Samples::of(Index function, Term condition) {
  const auto [entry, is_new] = evaluations_.try_emplace({function, condition});
  if (!is_new || symbolic_.program().is_rewrite_system()) return entry->second;
  if (!calls_.contains(function)) calls_[function] = trial_calls(symbolic_, function, calls_per_function);
  const std::vector<Invocation>& calls = calls_[function];
  const Budget& budget = symbolic_.terms().budget();
  const std::uint64_t start = budget.work();
  // The calls are sorted by size, and this stride mixes them.
  constexpr std::size_t stride = 251;
  for (std::size_t n = 0; n < calls.size() && entry->second.size() < most_samples && budget.work() - start < most_work;
       ++n) {
    Evaluation evaluation(symbolic_.terms(), calls[n * stride % calls.size()].arguments);
    if (evaluation.plainly_holds(condition)) entry->second.push_back(std::move(evaluation));
  }
  return entry->second;
}

std::vector<bool> Samples::refutes(Index function, Term condition, const std::vector<Term>& claims) {
  std::vector<bool> fails(claims.size());
  for (Evaluation& sample : of(function, condition)) {
    try {
      for (std::size_t i = 0; i < claims.size(); ++i) fails[i] = fails[i] || !sample.holds(claims[i]);
    } catch (const Undetermined&) {
      continue;
    }
  }
  return fails;
}

}  // namespace descent
