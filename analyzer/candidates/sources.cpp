#include "descent/analyzer/candidates/sources.hpp"

#include "descent/analyzer/measures/hints.hpp"
#include "descent/analyzer/symbolic/stored_term.hpp"

namespace descent {
namespace {

struct Source {
  Theme theme;
  void (*propose)(Proposals&);
  /// Those that only pass on what they are given have none.
  std::string_view name{};
};

constexpr std::array sources{Source{Theme::signs, propose_signs, "signs"},
                             Source{Theme::sizes, propose_bounds, "bounds on sizes"},
                             Source{Theme::counts, propose_signs, "signs"},
                             Source{Theme::counts, propose_bounds, "bounds on counts"},
                             Source{Theme::cases, propose_bounds, "bounds by cases"},
                             Source{Theme::cases, propose_picking, "picking"},
                             Source{Theme::cases, propose_for_chains, "chains"},
                             Source{Theme::cases, propose_from_runs, "runs by cases"},
                             Source{Theme::hints, propose_hints},
                             Source{Theme::fold, propose_bounds, "bounds on folds"},
                             Source{Theme::fold, propose_items, "items"},
                             Source{Theme::fold, propose_from_runs, "runs for folds"},
                             Source{Theme::parts, propose_from_runs, "runs for parts"},
                             Source{Theme::kind, propose_kinds},
                             Source{Theme::lesson, propose_lesson}};

}  // namespace

std::vector<std::string_view> source_names(std::optional<Theme> theme) {
  std::vector<std::string_view> names;
  for (const Source& source : sources) {
    if (!source.name.empty() && source.theme == theme.value_or(source.theme)) names.push_back(source.name);
  }
  return names;
}

void propose_lesson(Proposals& proposals) {
  for (const auto& [function, claim] : proposals.topic.claims) {
    if (function == proposals.function) proposals.add(restored(claim, proposals.terms));
  }
}

void propose_hints(Proposals& proposals) {
  for (const Index h : proposals.symbolic.calls().hints_of(proposals.function)) {
    const Hint& hint = proposals.terms.program().hints[h];
    if (hint.kind != Hint::Kind::ensures) continue;
    for (const Term claim : claims_of(hint, proposals.symbolic)) proposals.add(claim);
  }
}

std::map<Index, std::vector<Term>> candidates_after(Index component, const Topic& topic, const Roster& roster,
                                                    SymbolicProgram& symbolic) {
  const std::span<const Index> functions = symbolic.calls().functions_of(component);
  std::vector<std::pair<Index, Term>> seeds;
  for (const Index function : functions) {
    for (const Term term : symbolic.body_terms(function)) seeds.emplace_back(function, term);
  }
  const Parameters relevant = relevant_parameters(seeds, symbolic.recursive_steps(component), symbolic.terms(), true);
  std::map<Index, std::vector<Term>> candidates;
  for (const Index function : functions) {
    Proposals proposals(function, topic, relevant, symbolic);
    for (const Source& source : sources) {
      if (source.theme == topic.theme && roster.has(source.name)) source.propose(proposals);
    }
    candidates[function] = proposals.take();
  }
  return candidates;
}

}  // namespace descent
