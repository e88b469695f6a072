#include "descent/analyzer/advice/essential_facts.hpp"

#include "descent/analyzer/logic/instances.hpp"
#include "descent/analyzer/logic/minimal_subset.hpp"
#include "descent/analyzer/proof/copying.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {

EssentialFacts essential_facts(Reasoner& origin, const Abstraction& abstraction) {
  constexpr std::uint64_t most_work_per_omission = 3'000'000;
  Apart apart(origin);
  Reasoner& reasoner = apart.reasoner;
  Terms& terms = reasoner.terms();
  Abstraction own = abstraction;
  TermCopier copy(origin.terms(), terms);
  copy_terms(own, copy);
  std::vector<Step>& steps = own.steps;
  steps.insert(steps.end(), own.impossible.begin(), own.impossible.end());

  std::vector<Instance> log;
  Knowledge knowledge = knowledge_of(own.rung);
  knowledge.log = &log;
  for (const Step& step : steps) {
    const std::unique_ptr<Prover> prover = reasoner.prover(knowledge, step.condition);
    for (const Term argument : step.arguments) prover->mention(terms.at_most(terms.size(argument), terms.integer(0)));
  }
  EssentialFacts facts;
  std::vector<Summary> all;
  for (const Instance& used : log) {
    if (used.rule == Instance::Rule::lemma) continue;
    const Index function = terms[used.call].index;
    if (used.rule == Instance::Rule::body && reasoner.symbolic().is_unfolded(function) &&
        !contains(facts.unfolded, function))
      facts.unfolded.push_back(function);
    if (used.rule != Instance::Rule::summary || !used.values.empty()) continue;
    if (const Summary summary{function, used.source->summaries.at(function)[used.position]}; !contains(all, summary))
      all.push_back(summary);
  }
  // The simplest statements come first, so that they are the last to be taken away.
  std::ranges::stable_sort(all, {}, [&](const Summary& summary) { return terms.weight(summary.formula); });
  for (const auto& [function, formula] : minimal_subset(all, [&](const std::vector<Summary>& kept) {
         reasoner.withheld = {all.begin(), all.end()};
         for (const Summary& summary : kept) reasoner.withheld.erase(summary);
         return solve_exactly(abstract(steps, own.rung, reasoner).problem, {}, reasoner.budget(),
                              most_work_per_omission)
                    .verdict == Verdict::terminates;
       })) {
    const Term call = terms.result(function, 0, reasoner.symbolic().parameters_of(function));
    facts.summaries.push_back(to_text(instance_of(formula, call, terms), function, terms));
  }
  return facts;
}

}  // namespace descent
