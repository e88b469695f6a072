#include "descent/analyzer/driver/refutation.hpp"

#include "descent/analyzer/facts/rations.hpp"
#include "descent/analyzer/loops/by_narrowing.hpp"
#include "descent/analyzer/loops/following.hpp"
#include "descent/analyzer/loops/loop_finder.hpp"

namespace descent {
namespace {

// How many larger calls are run. Each takes some microseconds, and a loop that these miss is a rare one.
constexpr std::size_t varied_calls_per_recursion = 6000;
constexpr std::size_t varied_calls_per_caller = 400;
constexpr std::size_t most_functions_to_vary = 8;
/// A cycle without descent may be exponentially long.
constexpr std::size_t longest_suspect = 100;

/// A caller's run may show that a callee loops. That is not kept, or the callee's verdict would depend on its callers.
Errand with_finder(Index component, Standing& standing, Reasoner& origin,
                   const std::function<void(LoopFinder&, Reasoner&)>& search) {
  struct Found {
    explicit Found(const Program& program) : terms(program, unlimited) {}
    Budget unlimited;
    Terms terms;
    std::map<Index, Loop> loops;
  };
  const auto found = std::make_shared<std::optional<Found>>();
  const auto work = [=, &standing, &origin] {
    Apart apart(origin);
    LoopFinder finder(apart.reasoner, standing.loops, origin.terms());
    std::exception_ptr limit;
    try {
      search(finder, apart.reasoner);
    } catch (const LimitReached&) {
      limit = std::current_exception();
    }
    TermCopier copy(apart.reasoner.terms(), found->emplace(origin.program()).terms);
    for (const Index function : origin.calls().functions_of(component)) {
      if (!finder.loops().contains(function)) continue;
      Loop& loop = (*found)->loops[function] = finder.loops().at(function);
      loop.condition = copy(loop.condition);
      standing.publish_loop(function, loop);
    }
    if (limit) std::rethrow_exception(limit);
  };
  const auto hand_over = [=, &standing, &origin] {
    if (!*found) return;
    TermCopier copy((*found)->terms, origin.terms());
    for (auto& [function, loop] : (*found)->loops) {
      loop.condition = copy(loop.condition);
      if (loop.derivation) loop.derivation->system->trees.use_budget(origin.budget());
      standing.loops.try_emplace(function, std::move(loop));
    }
  };
  return {work, hand_over};
}

}  // namespace

Errand seek_loop(const Recursion& recursion, Effort effort, Standing& standing, Reasoner& origin,
                 const std::function<void()>& on_success) {
  const Index component = recursion.component;
  std::vector<Index> suspect;
  for (const Index call : recursion.outcome.cycle.first(longest_suspect))
    suspect.push_back(recursion.abstraction.steps[call].sites.front());
  return with_finder(
      component, standing, origin, [=, &options = standing.options](LoopFinder& finder, Reasoner& reasoner) {
        const Smt::Ration ration(reasoner.smt(),
                                 ration_for(component, Rung::measures, Effort::full, options, reasoner.calls()));
        const bool is_rewriting = reasoner.program().is_rewrite_system();
        const std::span<const Index> functions = reasoner.calls().functions_of(component);
        const auto has_loop = [&] {
          return std::ranges::any_of(functions, [&](Index f) { return finder.loop_of(f) != nullptr; });
        };
        // Runs find most loops of programs, but only those of rewrite systems that narrowing cannot.
        if ((effort == Effort::full) == is_rewriting) finder.search_component(component, suspect);
        if (is_rewriting && !has_loop()) {
          if (const std::optional<Loop> loop = find_loop_by_narrowing(reasoner, component, effort)) finder.add(*loop);
        }
        if (is_rewriting && effort == Effort::quick && !has_loop()) finder.search_without_running(component);
        const std::size_t calls =
            (is_rewriting ? varied_calls_per_caller : varied_calls_per_recursion) * options.effort;
        for (const Index function : functions.first(std::min(functions.size(), most_functions_to_vary))) {
          if (effort == Effort::full && !has_loop())
            finder.search_widely(function, calls / functions.size() + 1, rations::runs * options.effort);
          if (effort == Effort::full && !is_rewriting && !has_loop())
            finder.search_by_breeding(function, rations::breeding * options.effort / functions.size());
        }
        if (has_loop()) on_success();
      });
}

void seek_looping_callers(Effort effort, Standing& standing, Reasoner& origin) {
  const CallGraph& calls = origin.calls();
  const auto is_wanted = [&](Index f) {
    return standing.is_needed(f) && !standing.proved_by_contexts.contains(f) && !standing.loops.contains(f);
  };
  const auto calls_loop = [&](Index function, auto loops) {
    return is_wanted(function) && std::ranges::any_of(calls.sites_of(function), [&](Index site) {
             return loops(calls.program().sites[site].callee);
           });
  };
  const auto search = [&](Index component, LoopFinder& finder) {
    const auto loops = [&](Index f) { return finder.loop_of(f) != nullptr; };
    std::set<Index> tried;
    for (std::size_t before = SIZE_MAX; std::exchange(before, tried.size()) != tried.size();) {
      for (const Index function : calls.functions_of(component)) {
        if (loops(function) || !calls_loop(function, loops) || !tried.insert(function).second) continue;
        finder.search_caller(function);
        if (effort == Effort::full && !calls.program().is_rewrite_system() && !loops(function))
          finder.search_widely(function, varied_calls_per_caller, rations::runs * standing.options.effort);
        if (effort == Effort::full && !calls.program().is_rewrite_system() && !loops(function))
          finder.search_by_breeding(function, rations::breeding * standing.options.effort);
      }
    }
  };
  if (standing.loops.empty() || standing.is_at_stand_ins()) return;
  for (const std::vector<Index>& layer : standing.layers_with(is_wanted)) {
    std::vector<Errand> errands;
    for (const Index component : layer) {
      const auto is_caller = [&](Index f) {
        return calls_loop(f, [&](Index callee) { return standing.loops.contains(callee); });
      };
      if (std::ranges::any_of(calls.functions_of(component), is_caller))
        errands.push_back(with_finder(component, standing, origin,
                                      [&, component](LoopFinder& finder, Reasoner&) { search(component, finder); }));
    }
    run_errands(errands, standing.options.threads, origin.budget());
  }
}

void follow_into_hidden(std::map<Index, Loop>& public_loops, const Standing& standing, Reasoner& origin) {
  const Program& program = origin.program();
  const auto hidden = [&](Index f) { return is_hidden(program, f, standing.options.entry); };
  if (public_loops.empty() || std::ranges::none_of(first_indices(program.functions.size()), hidden)) return;
  for (const auto& [function, loop] : std::map(public_loops)) {
    std::map<Index, Loop> on_its_run = along_its_run(loop, origin.terms());
    if (std::ranges::none_of(on_its_run, [&](const auto& entry) { return hidden(entry.first); })) continue;
    for (auto& [on_the_way, real] : on_its_run) {
      if (on_the_way == function) public_loops[function] = real;
      if (hidden(on_the_way) && is_well_sorted(real.call, program))
        public_loops.try_emplace(on_the_way, std::move(real));
    }
  }
}

}  // namespace descent
