#include "descent/analyzer/ladder/analysis.hpp"

#include "descent/analyzer/ladder/strategy.hpp"
#include "descent/analyzer/ladder/verdicts.hpp"
#include "descent/analyzer/loops/by_narrowing.hpp"
#include "descent/analyzer/loops/loop_finder.hpp"

namespace descent {
namespace {

/// Climbs with all recursions together, so that when time runs out, the easy ones have their verdicts.
class Ladder {
 public:
  Ladder(Abstractor& abstractor, const AnalysisOptions& options)
      : abstractor_(abstractor),
        symbolic_(abstractor.symbolic()),
        program_(abstractor.program()),
        options_(options),
        in_scope_(functions_in_scope(program_, options.entry)),
        loops_(abstractor),
        analysis_(open_analysis(symbolic_, options.entry)) {}

  Analysis run() {
    within_budget([&] { options_.rung ? use_only(*options_.rung) : climb(); });
    draw_verdicts(analysis_, loops_.loops(), symbolic_, options_);

    if (analysis_.verdict != ProgramVerdict::unknown && analysis_.limit != Limit::cancelled) {
      const auto is_settled = [](const FunctionAnalysis& f) { return f.verdict != ProgramVerdict::unknown; };
      if (std::all_of(analysis_.functions.begin(), analysis_.functions.end(), is_settled)) analysis_.limit.reset();
    }
    return std::move(analysis_);
  }

 private:
  template <class Work>
  void within_budget(Work work) {
    try {
      work();
    } catch (const LimitReached& reached) {
      analysis_.limit = reached.limit();
    }
  }

  [[nodiscard]] bool has_loop(const Recursion& recursion) const {
    const std::span<const Index> members = symbolic_.functions_of(recursion.component);
    return std::any_of(members.begin(), members.end(), [&](Index f) { return loops_.loop_of(f) != nullptr; });
  }

  template <class Attempt>
  void on_open_recursions(Attempt attempt) {
    for (Recursion& recursion : analysis_.recursions) {
      if (recursion.rung || has_loop(recursion)) continue;
      const Stopwatch stopwatch;
      attempt(recursion);
      recursion.seconds += stopwatch.seconds();
      publish(recursion.component, recursion.rung);
    }
  }

  void publish(Index component, std::optional<Rung> proof) {
    if (options_.progress == nullptr) return;
    const std::lock_guard lock(options_.progress->mutex);
    if (proof) options_.progress->proofs.emplace(component, *proof);
    for (const Index function : symbolic_.functions_of(component)) {
      if (const Loop* const loop = loops_.loop_of(function)) options_.progress->loops.try_emplace(function, *loop);
    }
  }

  void use_only(Rung rung) {
    on_open_recursions([&](Recursion& recursion) { try_rung(recursion, std::min(rung, Rung::measures)); });
    if (rung != Rung::norms) return;
    for (Recursion& recursion : analysis_.recursions) {
      if (recursion.rung) recursion.rung = rung;
    }
    on_open_recursions([&](Recursion& recursion) { try_rung(recursion, rung); });
  }

  void climb() {
    for (const auto& entry : rung_names) {
      if (entry.first != Rung::norms)
        on_open_recursions([&](Recursion& recursion) { try_rung(recursion, entry.first); });
    }
    if (options_.graphs_only) return;
    for (const Effort effort : {Effort::quick, Effort::full}) {
      on_open_recursions([&](Recursion& recursion) { seek_loop(recursion, effort); });
      on_open_recursions([&](Recursion& recursion) { try_rung(recursion, Rung::norms, effort); });
    }
    for (Recursion& recursion : analysis_.recursions) recursion.is_exhausted = true;
    seek_looping_callers();
  }

  void try_rung(Recursion& recursion, Rung rung, Effort effort = Effort::full) {
    Attempt attempt{abstractor_, recursion, rung, options_.solver, effort, options_.rung == rung};
    recursion.proof = prove_recursion(recursion.component, attempt);
    if (recursion.proof) recursion.rung = rung;
    if (recursion.proof || effort == Effort::full) recursion.norms.clear();
  }

  void seek_loop(const Recursion& recursion, Effort effort) {
    if (program_.is_rewrite_system()) {
      if (const std::optional<Loop> loop = find_loop_by_narrowing(abstractor_, recursion.component, effort))
        return loops_.add(*loop);
    }
    // Runs find most loops of programs, but only those of rewrite systems that narrowing cannot.
    if ((effort == Effort::full) != program_.is_rewrite_system()) return;
    std::vector<Index> suspect;
    constexpr std::size_t longest_suspect = 100;
    for (const Index call : recursion.outcome.cycle.first(longest_suspect))
      suspect.push_back(recursion.abstraction.steps[call].sites.front());
    loops_.search_component(recursion.component, suspect);
  }

  void seek_looping_callers() {
    for (Index component = 0; component < symbolic_.components().count; ++component) {
      std::vector<bool> tried(symbolic_.functions_of(component).size());
      for (bool found = true; found;) {
        found = false;
        for (Index i = 0; i < tried.size(); ++i) {
          const Index function = symbolic_.functions_of(component)[i];
          const std::span<const Index> sites = symbolic_.sites_of(function);
          const auto calls_loop = [&](Index site) { return loops_.loop_of(program_.sites[site].callee) != nullptr; };
          if (tried[i] || !in_scope_[function] || loops_.loop_of(function) != nullptr ||
              std::none_of(sites.begin(), sites.end(), calls_loop)) {
            continue;
          }
          tried[i] = found = true;
          loops_.search_caller(function);
          publish(component, std::nullopt);
        }
      }
    }
  }

  Abstractor& abstractor_;
  SymbolicProgram& symbolic_;
  const Program& program_;
  const AnalysisOptions& options_;
  std::vector<bool> in_scope_;

  LoopFinder loops_;

  Analysis analysis_;
};

}  // namespace

std::vector<bool> functions_in_scope(const Program& program, std::optional<Index> entry) {
  if (entry) return reachable(count_of(program.functions), program.call_edges(), {*entry});
  std::vector<bool> all(program.functions.size(), true);
  return all;
}

Analysis analyse(Abstractor& abstractor, const AnalysisOptions& options) { return Ladder(abstractor, options).run(); }

}  // namespace descent
