#include "descent/analyzer/driver/analysis.hpp"

#include "descent/analyzer/driver/lanes.hpp"
#include "descent/analyzer/driver/rations.hpp"
#include "descent/analyzer/driver/strategy.hpp"
#include "descent/analyzer/driver/verdicts.hpp"
#include "descent/analyzer/facts/guessed_summaries.hpp"
#include "descent/analyzer/facts/hints.hpp"
#include "descent/analyzer/loops/by_narrowing.hpp"
#include "descent/analyzer/loops/following.hpp"
#include "descent/analyzer/loops/loop_finder.hpp"

namespace descent {
namespace {

constexpr std::size_t varied_calls_per_recursion = 6000;
constexpr std::size_t varied_calls_per_caller = 400;
constexpr std::size_t most_functions_to_vary = 8;

std::vector<bool> reached_from_outside(const Program& program, std::optional<Index> entry) {
  if (entry) return functions_in_scope(program, entry);
  std::vector<Index> roots = first_indices(program.functions.size());
  std::erase_if(roots, [&](Index f) { return program.functions[f].role != Function::Role::ordinary; });
  return reachable(count_of(program.functions), program.call_edges(), roots);
}

/// Climbs with all recursions together, so that when time runs out, the easy ones have their verdicts.
class Ladder {
 public:
  Ladder(Reasoner& reasoner, const AnalysisOptions& options)
      : reasoner_(reasoner),
        symbolic_(reasoner.symbolic()),
        program_(reasoner.program()),
        options_(options),
        in_scope_(functions_in_scope(program_, options.entry)),
        is_needed_(reached_from_outside(program_, options.entry)),
        loops_(reasoner),
        analysis_(open_analysis(symbolic_, options.entry)) {
    if (options.reuse != nullptr) take_over(*options.reuse);
  }

  Analysis run() {
    within_budget([&] { options_.rung ? use_only(*options_.rung) : climb(); });
    if (contexts_) analysis_.contexts = std::move(contexts_->contexts);
    draw_verdicts(analysis_, terminating_functions(analysis_, proved_by_contexts_, symbolic_), loops_to_report(),
                  symbolic_, options_);

    if (analysis_.verdict != ProgramVerdict::unknown && analysis_.limit != Limit::cancelled) {
      const auto is_settled = [](const FunctionAnalysis& f) { return f.verdict != ProgramVerdict::unknown; };
      if (std::all_of(analysis_.functions.begin(), analysis_.functions.end(), is_settled)) analysis_.limit.reset();
    }
    return std::move(analysis_);
  }

 private:
  void take_over(const Reuse& reuse) {
    for (Index f = 0; f < in_scope_.size(); ++f) {
      in_scope_[f] = in_scope_[f] && reuse.is_wanted[f];
      is_needed_[f] = is_needed_[f] && reuse.is_wanted[f];
      if (reuse.ends[f]) proved_by_contexts_.insert(proved_by_contexts_.end(), f);
    }
    for (Recursion& recursion : analysis_.recursions) {
      if (reuse.ends[symbolic_.functions_of(recursion.component).front()]) recursion.rung = Rung::structural;
    }
    if (options_.progress == nullptr) return;
    const std::lock_guard lock(options_.progress->mutex);
    options_.progress->proved_by_contexts = proved_by_contexts_;
  }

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

  [[nodiscard]] bool is_open(const Recursion& recursion) const {
    return !recursion.rung && !has_loop(recursion) && is_needed_[symbolic_.functions_of(recursion.component).front()];
  }

  Lanes lanes_for_open_recursions() {
    std::vector<Recursion*> open;
    for (Recursion& recursion : analysis_.recursions) {
      if (is_open(recursion)) open.push_back(&recursion);
    }
    return {open, analysis_, reasoner_, options_};
  }

  void try_top_rung(Lanes& lanes, Effort effort) {
    const auto finds_loop = [&](Recursion& recursion) {
      if (options_.rung) return false;
      const Stopwatch stopwatch;
      if (!has_loop(recursion)) seek_loop(recursion, effort);
      recursion.seconds += stopwatch.seconds();
      publish(recursion.component, std::nullopt);
      return has_loop(recursion);
    };
    lanes.attempt(
        effort, [&](const Recursion& recursion) { return is_open(recursion); }, finds_loop);
  }

  template <class Attempt>
  void on_open_recursions(Attempt attempt) {
    for (Recursion& recursion : analysis_.recursions) {
      if (!is_open(recursion)) continue;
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
      const Loop* const loop = is_hidden(program_, function, options_.entry) ? nullptr : loops_.loop_of(function);
      if (loop != nullptr) options_.progress->loops.try_emplace(function, *loop);
      if (proved_by_contexts_.contains(function)) options_.progress->proved_by_contexts.insert(function);
    }
  }

  void use_only(Rung rung) {
    on_open_recursions([&](Recursion& recursion) { try_rung(recursion, std::min(rung, Rung::measures)); });
    if (rung == Rung::norms) {
      for (Recursion& recursion : analysis_.recursions) {
        if (recursion.rung) recursion.rung = rung;
      }
      Lanes lanes = lanes_for_open_recursions();
      try_top_rung(lanes, Effort::full);
    }
    if (options_.contexts) prove_by_contexts(Effort::full);
  }

  void climb() {
    for (const auto& entry : rung_names) {
      if (entry.first != Rung::norms)
        on_open_recursions([&](Recursion& recursion) { try_rung(recursion, entry.first); });
    }
    if (options_.graphs_only) return;
    Lanes lanes = lanes_for_open_recursions();
    for (const Effort effort : {Effort::quick, Effort::full}) {
      try_top_rung(lanes, effort);
      seek_looping_callers(effort);
      prove_by_contexts(effort);
    }
    for (Recursion& recursion : analysis_.recursions) recursion.is_exhausted = true;
  }

  void try_rung(Recursion& recursion, Rung rung) {
    const Smt::Ration ration(reasoner_.smt(), ration_for(recursion.component, rung, symbolic_, options_));
    Attempt attempt{reasoner_, recursion, rung, options_.solver, Effort::full, options_.rung == rung, options_.effort};
    recursion.proof = prove_recursion(recursion.component, attempt);
    if (recursion.proof) recursion.rung = rung;
    recursion.is_cut_short = recursion.is_cut_short || reasoner_.smt().is_ration_spent();
  }

  void seek_loop(const Recursion& recursion, Effort effort) {
    const Smt::Ration ration(reasoner_.smt(), ration_for(recursion.component, Rung::measures, symbolic_, options_));

    // Runs find most loops of programs, but only those of rewrite systems that narrowing cannot.
    if ((effort == Effort::full) == program_.is_rewrite_system()) {
      std::vector<Index> suspect;
      constexpr std::size_t longest_suspect = 100;
      for (const Index call : recursion.outcome.cycle.first(longest_suspect))
        suspect.push_back(recursion.abstraction.steps[call].sites.front());
      loops_.search_component(recursion.component, suspect);
    }
    if (program_.is_rewrite_system() && !has_loop(recursion)) {
      if (const std::optional<Loop> loop = find_loop_by_narrowing(reasoner_, recursion.component, effort))
        loops_.add(*loop);
    }
    if (effort == Effort::quick) return;
    const std::span<const Index> functions = symbolic_.functions_of(recursion.component);
    const std::size_t calls =
        (program_.is_rewrite_system() ? varied_calls_per_caller : varied_calls_per_recursion) * options_.effort;
    for (const Index function : functions.first(std::min(functions.size(), most_functions_to_vary))) {
      if (!has_loop(recursion)) loops_.search_widely(function, calls / functions.size() + 1);
    }
  }

  void seek_looping_callers(Effort effort) {
    for (Index component = 0; component < symbolic_.components().count; ++component) {
      std::vector<bool> tried(symbolic_.functions_of(component).size());
      for (bool found = true; found;) {
        found = false;
        for (Index i = 0; i < tried.size(); ++i) {
          const Index function = symbolic_.functions_of(component)[i];
          const std::span<const Index> sites = symbolic_.sites_of(function);
          const auto calls_loop = [&](Index site) { return loops_.loop_of(program_.sites[site].callee) != nullptr; };
          if (tried[i] || !is_needed_[function] || proved_by_contexts_.contains(function) ||
              loops_.loop_of(function) != nullptr || std::none_of(sites.begin(), sites.end(), calls_loop)) {
            continue;
          }
          tried[i] = found = true;
          loops_.search_caller(function);
          if (effort == Effort::full && !program_.is_rewrite_system() && loops_.loop_of(function) == nullptr)
            loops_.search_widely(function, varied_calls_per_caller);
          publish(component, std::nullopt);
        }
      }
    }
  }

  [[nodiscard]] bool is_open(Index function) const {
    return in_scope_[function] && program_.functions[function].is_written() &&
           !is_hidden(program_, function, options_.entry) && !terminates_[function] &&
           loops_.loop_of(function) == nullptr;
  }

  /// Callees first, so that each can count on those before it.
  void prove_by_contexts(Effort effort) {
    if (program_.is_rewrite_system()) return;
    terminates_ = terminating_functions(analysis_, proved_by_contexts_, symbolic_);
    has_proof_ = proved_components(analysis_, symbolic_);
    std::vector<Index> open;
    for (Index component = 0; component < has_proof_.size(); ++component) {
      for (const Index function : symbolic_.functions_of(component)) {
        if (is_open(function) && !prove_in_context(function, effort)) open.push_back(function);
      }
    }
    is_needed_ = reachable(count_of(program_.functions), program_.call_edges(), open);
    for (Index f = 0; f < in_scope_.size(); ++f) is_needed_[f] = is_needed_[f] && in_scope_[f];
  }

  bool prove_in_context(Index function, Effort effort) {
    if (!contexts_) {
      const ContextSearch::Known known{[this](Index f) -> bool { return terminates_[f]; },
                                       [this](Index c) -> bool { return has_proof_[c]; }};
      contexts_.emplace(reasoner_, definitions_of(analysis_, reasoner_), known, options_.rung, options_.solver);
    }
    const Smt::Ration ration(reasoner_.smt(),
                             ration_for(symbolic_.components().of[function], Rung::norms, symbolic_, options_, effort));
    const Index context = analysis_.own_contexts[function] = contexts_->prove(function, {}, effort);
    if (!contexts_->contexts[context].is_proved) return false;
    terminates_[function] = true;
    proved_by_contexts_.insert(function);
    publish(symbolic_.components().of[function], std::nullopt);
    return true;
  }

  /// A hidden function loops only on a call that a public one makes.
  std::map<Index, Loop> loops_to_report() {
    std::map<Index, Loop> loops = loops_.loops();
    std::erase_if(loops, [&](const auto& entry) { return is_hidden(program_, entry.first, options_.entry); });
    if (loops.size() == loops_.loops().size()) return loops;
    within_budget([&] {
      for (const auto& [function, loop] : std::map(loops)) {
        for (auto& [on_the_way, real] : along_its_run(loop, symbolic_.terms())) {
          if (on_the_way == function) loops[function] = real;
          if (is_hidden(program_, on_the_way, options_.entry) && is_well_sorted(real.call, program_))
            loops.try_emplace(on_the_way, std::move(real));
        }
      }
    });
    return loops;
  }

  Reasoner& reasoner_;
  SymbolicProgram& symbolic_;
  const Program& program_;
  const AnalysisOptions& options_;
  std::vector<bool> in_scope_;
  /// Whether some verdict that is still open may depend on the function.
  std::vector<bool> is_needed_;

  LoopFinder loops_;

  std::optional<ContextSearch> contexts_;
  std::set<Index> proved_by_contexts_;
  std::vector<bool> terminates_;
  std::vector<bool> has_proof_;
  Analysis analysis_;
};

}  // namespace

std::vector<bool> functions_in_scope(const Program& program, std::optional<Index> entry) {
  if (entry) return reachable(count_of(program.functions), program.call_edges(), {*entry});
  std::vector<bool> in_scope;
  for (const Function& function : program.functions) in_scope.push_back(function.role != Function::Role::hint);
  return in_scope;
}

bool is_hidden(const Program& program, Index function, std::optional<Index> entry) {
  return !program.is_rewrite_system() && (entry ? function != *entry : program.functions[function].is_private());
}

Definitions& definitions_of(Analysis& analysis, Reasoner& reasoner) {
  if (!analysis.definitions) {
    analysis.definitions = std::make_shared<Definitions>(reasoner);
    if (!reasoner.program().is_rewrite_system()) {
      reasoner.summaries().improve_candidates = [&reasoner, definitions = analysis.definitions](
                                                    Index function, std::vector<Term> given) {
        std::vector<Term> guesses = guess_summaries(function, std::move(given), reasoner.symbolic());
        for (const Term guess : guesses) definitions->admit(guess);
        return guesses;
      };
    }
    analysis.proved_lemmas.resize(reasoner.program().hints.size());  // The budget may end on the way.
    analysis.proved_lemmas = take_up_hints(reasoner, *analysis.definitions);
  }
  return *analysis.definitions;
}

Analysis analyse(Reasoner& reasoner, const AnalysisOptions& options) { return Ladder(reasoner, options).run(); }

}  // namespace descent
