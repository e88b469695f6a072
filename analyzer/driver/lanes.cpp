#include "descent/analyzer/driver/lanes.hpp"

#include "descent/analyzer/driver/rations.hpp"
#include "descent/analyzer/driver/strategy.hpp"
#include "descent/analyzer/driver/threads.hpp"
#include "descent/analyzer/proof/copying.hpp"

namespace descent {

namespace {

/// Each proves the summaries of its helpers anew, so more would waste work.
constexpr std::size_t most_lanes = 16;

/// While it lives, a budget has no limits. What has been proved in time must not be lost while it is put away.
class Reprieve {
 public:
  explicit Reprieve(Budget& budget) : budget_(budget), limited_(std::exchange(budget, Budget())) {}
  Reprieve(const Reprieve&) = delete;
  Reprieve& operator=(const Reprieve&) = delete;
  ~Reprieve() { budget_ = limited_; }

 private:
  Budget& budget_;
  Budget limited_;
};

}  // namespace

class Lanes::Lane {
 public:
  struct Task {
    Recursion* original;
    Recursion own;
    bool is_open = true;
  };

  Lane(std::span<Recursion* const> recursions, Reasoner& origin)
      : budget_(origin.budget().branch(is_cancelled)), reasoner_(origin.program(), budget_) {
    reasoner_.smt().compare_solvers(origin.smt().compares_solvers());
    TermCopier copy(origin.terms(), reasoner_.terms());
    for (Recursion* const recursion : recursions)
      copy_terms(tasks.emplace_back(Task{recursion, *recursion}).own.abstraction, copy);
  }

  [[nodiscard]] bool has_work() const {
    return std::any_of(tasks.begin(), tasks.end(), [](const Task& task) { return task.is_open; });
  }

  void run(const std::vector<Recursion*>& open, Effort effort, const AnalysisOptions& options) noexcept try {
    budget_.check();
    definitions_of(own_analysis_, reasoner_);
    for (Recursion* const recursion : open) {
      const Stopwatch stopwatch;
      const Smt::Ration ration(reasoner_.smt(),
                               ration_for(recursion->component, Rung::norms, reasoner_.symbolic(), options, effort));
      Attempt attempt{reasoner_,     *recursion, Rung::norms, options.solver, effort, options.rung.has_value(),
                      options.effort};
      recursion->proof = prove_recursion(recursion->component, attempt);
      recursion->seconds = stopwatch.seconds();
      if (effort == Effort::full && reasoner_.smt().is_ration_spent()) recursion->is_cut_short = true;
      if (recursion->proof || effort == Effort::full) recursion->norms.clear();
      if (recursion->proof && options.progress != nullptr) {
        const std::lock_guard lock(options.progress->mutex);
        options.progress->proofs.emplace(recursion->component, Rung::norms);
      }
    }
  } catch (...) {
    failure = std::current_exception();
  }

  void hand_over(Definitions& definitions, Reasoner& reasoner) {
    TermCopier copy(reasoner_.terms(), reasoner.terms());
    if (own_analysis_.definitions) definitions.adopt(*own_analysis_.definitions, copy);
    reasoner.smt().take_counts(reasoner_.smt());
    for (auto& [original, own, is_open] : tasks) {
      if (!is_open) continue;
      original->seconds += std::exchange(own.seconds, 0);
      original->open_sites = own.open_sites;
      original->is_cut_short = own.is_cut_short;
      if (!own.proof) continue;
      copy_terms(*own.proof, copy);
      if (own.system) own.system->trees.use_budget(reasoner.budget());
      original->proof = std::move(own.proof);
      original->system = own.system;
      original->rung = Rung::norms;
      is_open = false;
    }
  }

  std::vector<Task> tasks;
  std::atomic<bool> is_cancelled{false};
  std::exception_ptr failure;

 private:
  Budget budget_;
  Reasoner reasoner_;
  /// Only for its definitions.
  Analysis own_analysis_;
};

Lanes::Lanes(const std::vector<Recursion*>& recursions, Analysis& analysis, Reasoner& reasoner,
             const AnalysisOptions& options)
    : analysis_(analysis), reasoner_(reasoner), options_(options) {
  // Neighbours tend to have the same helpers.
  const std::size_t share = (recursions.size() + most_lanes - 1) / most_lanes;
  for (std::size_t first = 0; first < recursions.size(); first += share)
    lanes_.push_back(std::make_unique<Lane>(
        std::span(recursions).subspan(first, std::min(share, recursions.size() - first)), reasoner));
}

Lanes::~Lanes() = default;

void Lanes::attempt(Effort effort, const std::function<bool(const Recursion&)>& is_open,
                    const std::function<bool(Recursion&)>& finds_loop) {
  for (const std::unique_ptr<Lane>& lane : lanes_) {
    for (Lane::Task& task : lane->tasks) task.is_open = is_open(*task.original);
  }
  std::erase_if(lanes_, [](const std::unique_ptr<Lane>& lane) { return !lane->has_work(); });
  if (lanes_.empty()) return;
  // The threads must not look at `is_open`, which changes as loops are found.
  std::vector<std::vector<Recursion*>> open(lanes_.size());
  for (std::size_t l = 0; l < lanes_.size(); ++l) {
    for (Lane::Task& task : lanes_[l]->tasks) {
      if (task.is_open) open[l].push_back(&task.own);
    }
  }

  std::atomic<std::size_t> next{0};
  const auto prove = [&] {
    for (std::size_t l = next++; l < lanes_.size(); l = next++) lanes_[l]->run(open[l], effort, options_);
  };
  std::exception_ptr failure;
  const auto refute_and_then_prove = [&] {
    try {
      for (const std::unique_ptr<Lane>& lane : lanes_) {
        for (Lane::Task& task : lane->tasks) task.is_open = task.is_open && !finds_loop(*task.original);
        if (!lane->has_work()) lane->is_cancelled = true;
      }
      definitions_of(analysis_, reasoner_);
    } catch (...) {
      failure = std::current_exception();
      for (const std::unique_ptr<Lane>& lane : lanes_) lane->is_cancelled = true;
    }
    prove();
  };
  const auto helpers = static_cast<unsigned>(std::min<std::size_t>(options_.threads - 1, lanes_.size()));
  helpers == 0 ? refute_and_then_prove() : run_on_deep_stacks(helpers, prove, refute_and_then_prove);

  const Reprieve reprieve(reasoner_.budget());
  for (const std::unique_ptr<Lane>& lane : lanes_) {
    if (!lane->has_work()) continue;
    // Only if the budget has ended before the hints were taken up.
    if (!analysis_.definitions) analysis_.definitions = std::make_shared<Definitions>(reasoner_);
    analysis_.proved_lemmas.resize(reasoner_.program().hints.size());
    lane->hand_over(*analysis_.definitions, reasoner_);
    if (!failure) failure = lane->failure;
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace descent
