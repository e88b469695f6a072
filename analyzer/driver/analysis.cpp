// The order of the work. Each round goes over all recursions before a harder one begins, so that when time runs out,
// the easy ones have their verdicts. What a round finds for a component depends only on what that component can reach.
#include "descent/analyzer/driver/analysis.hpp"

#include "descent/analyzer/driver/climb.hpp"
#include "descent/analyzer/driver/contexts.hpp"
#include "descent/analyzer/driver/refutation.hpp"
#include "descent/analyzer/driver/verdicts.hpp"
#include "descent/analyzer/facts/rations.hpp"

namespace descent {
namespace {

class Rounds {
 public:
  Rounds(Reasoner& reasoner, const AnalysisOptions& options)
      : reasoner_(reasoner),
        calls_(reasoner.calls()),
        options_(options),
        standing_(calls_, options),
        analysis_(standing_.analysis),
        contexts_(options, reasoner) {}

  Analysis run() {
    within_budget([&] { options_.rung ? use_only(*options_.rung) : climb(); });
    run_errands({{[] {}, [&] { contexts_.hand_over(own_contexts_, analysis_); }}}, 1, reasoner_.budget());
    std::map<Index, Loop> loops = standing_.loops;
    std::erase_if(loops, [&](const auto& entry) { return is_hidden(calls_.program(), entry.first, options_.entry); });
    within_budget([&] { follow_into_hidden(loops, standing_, reasoner_); });
    // Only now, since the checker knows of them last.
    standing_.proved_by_contexts.insert(analysis_.proved_by_stand_ins.begin(), analysis_.proved_by_stand_ins.end());
    draw_verdicts(analysis_, terminating_functions(analysis_, standing_.proved_by_contexts, calls_), loops, calls_,
                  options_);
    const auto is_settled = [](const FunctionAnalysis& f) { return f.verdict != ProgramVerdict::unknown; };
    if (analysis_.verdict != ProgramVerdict::unknown && analysis_.limit != Limit::cancelled &&
        std::ranges::all_of(analysis_.functions, is_settled))
      analysis_.limit.reset();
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

  void use_only(Rung rung) {
    const Rung graphs = std::min(rung, Rung::measures);
    powers_of(rung).results ? try_apart(graphs, graphs, Effort::full) : try_here(rung);
    for (const Effort effort : {Effort::inquiring, Effort::full}) {
      if (rung == Rung::norms && is_made(effort)) try_apart(rung, rung, effort);
    }
    if (options_.contexts) prove_by_contexts(Effort::full);
  }

  void climb() {
    climb_graphs();
    if (options_.graphs_only) return;
    try_stand_ins([&] {
      climb_graphs();
      prove_by_contexts(Effort::quick);
    });
    search_further();
    try_stand_ins([&] { search_further(); });
    for (Recursion& recursion : analysis_.recursions) recursion.is_exhausted = true;
  }

  /// A stand-in has nothing to say about loops, since its runs are not real.
  void try_stand_ins(const std::function<void()>& prove) {
    if (std::ranges::all_of(calls_.program().functions, [](const Function& f) { return f.stand_in == no_index; }))
      return;
    const auto terminates = [&] { return terminating_functions(analysis_, standing_.proved_by_contexts, calls_); };
    if (!standing_.turn_to_stand_ins(terminates())) return;
    prove();
    standing_.turn_back(terminates());
  }

  void climb_graphs() {
    for (const auto& [rung, name] : rung_names) {
      if (!powers_of(rung).results) try_here(rung);
    }
    try_apart(Rung::sizes, Rung::measures, Effort::full);
  }

  void search_further() {
    try_apart(Rung::norms, Rung::norms, Effort::quick);
    seek_looping_callers(Effort::quick, standing_, reasoner_);
    prove_by_contexts(Effort::quick);
    // One proof for all arguments spares every caller an inquiry, and a proof of a caller spares it the long search.
    const std::size_t loops = standing_.loops.size();
    if (is_made(Effort::inquiring)) try_apart(Rung::norms, Rung::norms, Effort::inquiring);
    try_apart(Rung::norms, Rung::norms, Effort::full);
    note_shortfalls();
    if (standing_.loops.size() > loops) seek_looping_callers(Effort::quick, standing_, reasoner_);
    prove_by_contexts(Effort::inquiring);
    seek_looping_callers(Effort::full, standing_, reasoner_);
    prove_by_contexts(Effort::full);
  }

  /// A rewrite system has no runs to learn from.
  [[nodiscard]] bool is_made(Effort effort) const {
    return effort != Effort::inquiring || !calls_.program().is_rewrite_system();
  }

  /// The second search goes beside the second attempt.
  [[nodiscard]] std::optional<Effort> search_for_loops_beside(Effort attempt) const {
    if (options_.rung || standing_.is_at_stand_ins() || (attempt == Effort::full && is_made(Effort::inquiring)))
      return std::nullopt;
    return attempt == Effort::quick ? Effort::quick : Effort::full;
  }

  void note_shortfalls() {
    for (const Recursion& recursion : analysis_.recursions) {
      if (standing_.is_open(recursion))
        analysis_.shortfalls[recursion.component] = {recursion.open_sites, recursion.is_cut_short};
    }
  }

  bool takes_earlier_shortfall(Recursion& recursion) const {
    const auto earlier = analysis_.shortfalls.find(recursion.component);
    if (earlier == analysis_.shortfalls.end()) return false;
    recursion.open_sites = earlier->second.open_sites;
    recursion.is_cut_short = earlier->second.is_cut_short;
    return true;
  }

  /// These rungs know nothing of callees and search for nothing. They take less time than a reasoner of their own
  /// would.
  void try_here(Rung rung) {
    for (Recursion& recursion : analysis_.recursions) {
      if (standing_.is_open(recursion)) try_rung(recursion, rung, Effort::full, standing_, reasoner_);
    }
  }

  void try_apart(Rung lowest, Rung highest, Effort effort) {
    std::vector<Errand> errands;
    std::vector<Errand> attempts;
    for (Recursion& recursion : analysis_.recursions) {
      if (!standing_.is_open(recursion) || (highest == Rung::norms && takes_earlier_shortfall(recursion))) continue;
      Climb& climb = climbs_.try_emplace(recursion.component, recursion, standing_, reasoner_).first->second;
      if (const std::optional<Effort> search = search_for_loops_beside(effort); search && highest == Rung::norms)
        errands.push_back(seek_loop(recursion, *search, standing_, reasoner_, [&climb] { climb.cancel(); }));
      attempts.push_back(climb.attempt(lowest, highest, effort));
    }
    errands.insert(errands.end(), attempts.begin(), attempts.end());
    run_errands(errands, options_.threads, reasoner_.budget());
  }

  /// Callees first, so that each can count on those below it.
  void prove_by_contexts(Effort effort) {
    if (calls_.program().is_rewrite_system()) return;
    contexts_.known = {terminating_functions(analysis_, standing_.proved_by_contexts, calls_),
                       proved_components(analysis_, calls_)};
    const auto is_open = [&](Index function) { return standing_.is_open(function, contexts_.known.terminates); };
    for (const std::vector<Index>& layer : standing_.layers_with(is_open)) {
      std::vector<Errand> errands;
      for (const Index component : layer) {
        for (const Index function : calls_.functions_of(component)) {
          if (is_open(function)) errands.push_back(prove_in_context(function, effort));
        }
      }
      run_errands(errands, options_.threads, reasoner_.budget());
    }
    standing_.narrow_to(standing_.open_functions(contexts_.known.terminates));
  }

  Errand prove_in_context(Index function, Effort effort) {
    const auto answer = std::make_shared<ContextSearch::Answer>();
    const auto work = [=, this] {
      Apart apart(reasoner_);
      const Smt::Ration ration(apart.reasoner.smt(),
                               ration_for(calls_.component_of(function), Rung::norms, Effort::full, options_, calls_));
      *answer = contexts_.prove(function, {}, effort, apart.reasoner);
      if (answer->is_proved) standing_.publish_ending(function);
    };
    const auto hand_over = [=, this] {
      if (answer->entry != nullptr) own_contexts_[function] = answer->entry;
      if (answer->is_proved) contexts_.known.terminates[*standing_.proved_by_contexts.insert(function).first] = true;
    };
    return {work, hand_over};
  }

  Reasoner& reasoner_;
  const CallGraph& calls_;
  const AnalysisOptions& options_;
  Standing standing_;
  Analysis& analysis_;
  std::map<Index, Climb> climbs_;
  ContextSearch contexts_;
  std::map<Index, const ContextSearch::Entry*> own_contexts_;
};

}  // namespace

std::vector<bool> functions_in_scope(const Program& program, std::optional<Index> entry) {
  if (entry) {
    const Index stand_in = program.functions[*entry].stand_in;
    return reachable(count_of(program.functions), program.call_edges(),
                     {*entry, stand_in == no_index ? *entry : stand_in});
  }
  std::vector<bool> in_scope;
  for (const Function& function : program.functions) in_scope.push_back(function.role != Function::Role::hint);
  return in_scope;
}

bool is_hidden(const Program& program, Index function, std::optional<Index> entry) {
  return !program.is_rewrite_system() && (entry ? function != *entry : program.functions[function].is_private());
}

std::uint64_t ration_for(Index component, Rung rung, Effort effort, const AnalysisOptions& options,
                         const CallGraph& calls) {
  if (options.rung && effort != Effort::inquiring) return UINT64_MAX;
  const auto states_measure = [&](Index function) {
    return std::ranges::any_of(calls.hints_of(function),
                               [&](Index h) { return calls.program().hints[h].kind != Hint::Kind::ensures; });
  };
  std::uint64_t ration = powers_of(rung).beyond_graphs ? rations::search : rations::attempt;
  if (effort == Effort::inquiring) ration = rations::inquiry;
  const std::uint64_t share = effort == Effort::quick ? 2 : 1;
  if (powers_of(rung).beyond_graphs && calls.program().is_rewrite_system()) ration = rations::rewriting / share;
  if (powers_of(rung).beyond_graphs && std::ranges::any_of(calls.functions_of(component), states_measure))
    ration = rations::hint / share;
  return rations::scaled(ration, component, options.effort, calls);
}

Analysis analyse(Reasoner& reasoner, const AnalysisOptions& options) { return Rounds(reasoner, options).run(); }

}  // namespace descent
