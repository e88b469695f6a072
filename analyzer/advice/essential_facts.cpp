#include "descent/analyzer/advice/essential_facts.hpp"

#include "descent/analyzer/logic/minimal_subset.hpp"

namespace descent {

EssentialFacts essential_facts(Reasoner& reasoner, const Abstraction& abstraction) {
  constexpr std::uint64_t most_work_per_omission = 3'000'000;
  Summaries& summaries = reasoner.summaries();
  EssentialFacts facts;
  for (const Index helper : abstraction.helpers) {
    if (summaries.is_unfolded(helper)) facts.unfolded.push_back(helper);
    for (const Term formula : summaries.of(helper, abstraction.rung)) facts.summaries.push_back({helper, formula});
  }
  // The simplest statements come first, so that they are the last to be taken away.
  std::stable_sort(facts.summaries.begin(), facts.summaries.end(), [&](const Summary& a, const Summary& b) {
    return reasoner.terms().weight(a.formula) < reasoner.terms().weight(b.formula);
  });
  std::vector<Step> steps = abstraction.steps;
  steps.insert(steps.end(), abstraction.impossible.begin(), abstraction.impossible.end());
  const std::set<Summary> all(facts.summaries.begin(), facts.summaries.end());
  facts.summaries = minimal_subset(facts.summaries, [&](const std::vector<Summary>& kept) {
    std::set<Summary> withheld = all;
    for (const Summary& summary : kept) withheld.erase(summary);
    const Summaries::Withholding withholding(summaries, std::move(withheld));
    const Abstraction weaker = reasoner.abstract(steps, abstraction.rung);
    return solve_exactly(weaker.problem, {}, reasoner.budget(), most_work_per_omission).verdict == Verdict::terminates;
  });
  return facts;
}

}  // namespace descent
