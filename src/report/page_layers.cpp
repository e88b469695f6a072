#include "descent/src/report/page_layers.hpp"

#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

std::vector<std::string> members_of(const Recursion& recursion, const CallGraph& calls) {
  return describe_each(calls.functions_of(recursion.component),
                       [&](Index f) { return calls.program().functions[f].shown_name(); });
}

void add_outcomes(Page& page, const ProgramReport& report, const CallGraph& calls) {
  const Analysis& analysis = report.analysis;
  std::vector<const FunctionAnalysis*> worst(analysis.recursions.size());
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.recursion == no_index) continue;
    const FunctionAnalysis*& known = worst[result.recursion];
    if (known == nullptr || (known->verdict != ProgramVerdict::loops && result.verdict != ProgramVerdict::terminates))
      known = &result;
  }
  for (Index r = 0; r < analysis.recursions.size(); ++r) {
    const Recursion& recursion = analysis.recursions[r];
    Page::Outcome outcome{.is_proved = recursion.rung.has_value(), .rung = recursion.abstraction.rung};
    outcome.is_built_in = std::ranges::all_of(calls.functions_of(recursion.component),
                                              [&](Index f) { return is_built_in(calls.program().functions[f]); });
    if (worst[r] != nullptr) {
      outcome.verdict = name_of(worst[r]->verdict);
      outcome.reason = reason_for(report, *worst[r]);
    } else if (recursion.rung) {
      outcome.verdict = "terminates";
      outcome.reason = fmt::format("by {}", name_of(*recursion.rung));
    }
    for (const std::string& name : members_of(recursion, calls)) page.outcomes[name] = outcome;
  }
}

void add_layer(Page& page, const Input& input, const AnalysisOptions& options, Reasoner& reasoner) {
  const Rung rung = options.rung.value();
  Analysis analysis = analyse(reasoner, options);
  if (analysis.limit) throw LimitReached(*analysis.limit);
  // A reader may pick a private recursion that no verdict needs.
  for (Recursion& recursion : analysis.recursions) {
    if (!recursion.abstraction.functions.empty()) continue;
    recursion.abstraction = abstract(reasoner.symbolic().recursive_steps(recursion.component), rung, reasoner);
    if (solve_at(rung, recursion.abstraction.problem, {}, reasoner.budget()).verdict == Verdict::terminates)
      recursion.rung = rung;
  }
  Page::Layer layer{view_of(whole_program(reasoner, analysis), input), rung, std::string(name_of(analysis.verdict))};
  layer.view.abstraction = name_of(rung);
  for (const Recursion& recursion : analysis.recursions) {
    if (!recursion.rung) continue;
    for (const std::string& name : members_of(recursion, reasoner.calls())) layer.proved.insert(name);
  }
  page.layers.push_back(std::move(layer));
}

std::string decide_for(Page& page, const ConstraintProblem& problem, Rung rung, Budget& budget) {
  const Outcome outcome = solve_at(rung, problem, {}, budget);
  if (outcome.limit) page.limit = outcome.limit;
  return std::string(name_of(outcome.verdict));
}

/// For a graph problem, whose layer has its verdict.
void decide_recursions(Page& page, Page::Layer& layer, const ConstraintProblem& problem, bool is_shown,
                       Budget& budget) {
  const std::vector<std::vector<Index>> recursions = recursions_of(layer.view.graphs(budget));
  for (const std::vector<Index>& calls : recursions) {
    const ConstraintProblem part = part_with(problem, calls);
    const bool is_settled = layer.verdict == "terminates" || recursions.size() == 1;
    const std::string verdict = is_settled ? layer.verdict : decide_for(page, part, layer.rung, budget);
    for (const Signature& function : part.functions) {
      if (verdict == "terminates") layer.proved.insert(function.name);
      if (is_shown) page.outcomes[function.name] = {verdict, {}, verdict == "terminates", layer.rung};
    }
  }
}

}  // namespace

void add_layers(Page& page, const ProgramReport& report, AnalysisOptions options, Reasoner& reasoner) {
  add_outcomes(page, report, reasoner.calls());
  for (const Function& function : report.program().functions) {
    if (!has_own_head(function)) page.made.insert(function.shown_name());
  }
  Budget& budget = reasoner.budget();
  Reasoner afresh(reasoner.interfaces(), budget);
  options.rung = Rung::structural;
  add_layer(page, report.input, options, afresh);
  Budget rest = budget;
  budget = rest.share(0.5);
  page.as_far_as_it_goes([&] {
    for (const auto& [rung, name] : rung_names) {
      options.rung = rung;
      if (rung != Rung::structural && !powers_of(rung).beyond_graphs) add_layer(page, report.input, options, afresh);
    }
    for (const Recursion& recursion : report.analysis.recursions) {
      if (!recursion.proof || sole_graphs(*recursion.proof) == nullptr) continue;
      const std::vector<std::string> facts = fact_texts(reasoner, recursion.abstraction);
      for (const std::string& name : members_of(recursion, reasoner.calls())) page.outcomes[name].facts = facts;
    }
  });
  budget = rest;
}

void add_layers(Page& page, const Input& input, Rung chosen, Budget& budget) {
  const auto& file = std::get<GraphFile>(input.content);
  page.is_program = false;
  const bool has_one = is_size_change_problem(file.problem);
  for (const Rung rung : {Rung::mcs_direct, Rung::mcs_equal, Rung::mcs_implied, Rung::mcs}) {
    if (!has_one || rung == Rung::mcs)
      page.layers.push_back({view_of(file, has_one ? std::nullopt : std::optional(rung), input, budget), rung,
                             has_one || rung == chosen ? page.verdict : "unknown"});
  }
  const Rung shown = has_one ? Rung::mcs : std::clamp(chosen, Rung::mcs_direct, Rung::mcs);
  Budget half = budget.share(0.5);
  page.as_far_as_it_goes([&] {
    for (Page::Layer& layer : page.layers) {
      if (!has_one && layer.rung != chosen) layer.verdict = decide_for(page, file.problem, layer.rung, half);
      decide_recursions(page, layer, file.problem, layer.rung == shown, half);
    }
  });
}

}  // namespace descent
