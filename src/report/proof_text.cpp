#include "descent/src/report/proof_text.hpp"

#include "descent/analyzer/advice/essential_facts.hpp"
#include "descent/analyzer/logic/minimal_subset.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_arcs_to_minimise = 2000;

std::string head(const Symbol& symbol) {
  if (symbol.kind == Symbol::Kind::constructor && symbol.origin == cons_constructor) return "x :: y";
  if (symbol.arity == 0) return symbol.name;
  return fmt::format("{}({})", symbol.name, join(describe_each(first_indices(symbol.arity), variable_name), ", "));
}

std::string tie_break_text(const TieBreak& tie) {
  if (tie.same_as != no_index) return ", and it counts as " + variable_name(tie.same_as);
  const std::string arguments = join(describe_each(tie.compared, variable_name), ", then ");
  return fmt::format("; ties go by level {}{}", tie.level.to_string(), arguments.empty() ? "" : ", then " + arguments);
}

/// Nodes are matched by position, since each rung's nodes begin with those of the rung before.
bool is_known(const Problem* weaker, const std::string& call, Arc arc) {
  if (weaker == nullptr) return false;
  const auto same = std::find_if(weaker->calls.begin(), weaker->calls.end(),
                                 [&](const Problem::Call& other) { return other.name == call; });
  return same != weaker->calls.end() && arc.from < same->graph.sources() && arc.to < same->graph.targets() &&
         same->graph.at(arc.from, arc.to) >= (arc.strict ? Change::strict : Change::weak);
}

}  // namespace

std::vector<std::string> technique_names(const Proof& proof) {
  std::vector<std::string> names;
  for_each_step(proof, [&](const Proof& part) {
    if (!part.technique.empty() && !contains(names, part.technique)) names.emplace_back(part.technique);
  });
  // Nearly every proof by pairs has that step, so it tells something only if it stands alone.
  if (names.size() > 1) std::erase(names, "patterns");
  return names;
}

std::vector<std::string> measure_texts(const Proof& proof, const Program& program, Index function) {
  std::vector<std::string> texts;
  const auto add = [&](std::string text) {
    // A graph tells two nodes that read alike apart by that mark.
    for (std::size_t at = text.find(")_"); at != std::string::npos; at = text.find(")_")) text.erase(at + 1, 1);
    if (!contains(texts, text)) texts.push_back(text);
  };
  for_each<ByGraphs>(proof, [&](const ByGraphs& step) {
    const std::vector<Index>& functions = step.abstraction.functions;
    const auto [first, last] = std::equal_range(functions.begin(), functions.end(), function);
    for (auto place = first; step.ranking && place != last; ++place) {
      const auto node = static_cast<std::size_t>(place - functions.begin());
      const std::vector<Rank>& tuple = step.ranking.value()[node];
      if (!tuple.empty()) add(to_text(tuple, step.abstraction.problem.functions[node], NodeNames::sizes));
    }
  });
  std::vector<std::string> phases;
  const auto add_phase = [&](const std::map<Index, std::string>& numbers) {
    if (numbers.contains(function) && !contains(phases, numbers.at(function))) phases.push_back(numbers.at(function));
  };
  for_each_step(proof, [&](const Proof& part) {
    if (const auto* const phase = std::get_if<ByPhase>(&part.step)) add_phase(phase->texts);
    if (const auto* const shrinking = std::get_if<ByShrinking>(&part.step)) add_phase(shrinking->sets.texts);
  });
  if (!phases.empty()) add(phases.size() == 1 ? phases[0] : "(" + join(phases, ", ") + ")");
  const std::vector<std::string> weights = describe_each(
      program.functions[function].parameters, [](const Parameter& each) { return "weight(" + each.name + ")"; });
  const System* const system = system_of(proof);
  for_each<ByNorm>(proof, [&](const ByNorm& step) {
    for (const auto& [symbol, rank] : step.norm.ranks) {
      if (system->symbols[symbol].kind != Symbol::Kind::function || system->symbols[symbol].origin != function ||
          step.norm.breaks_ties)
        continue;
      if (const std::string text = rank.to_text(weights); text.find("weight(") != std::string::npos) add(text);
    }
  });
  return texts;
}

std::vector<std::string> fact_texts(Reasoner& reasoner, const Abstraction& abstraction) {
  if (!powers_of(abstraction.rung).results) return {};
  const EssentialFacts facts = essential_facts(reasoner, abstraction);
  std::vector<std::string> texts = facts.summaries;
  for (const Index function : facts.unfolded)
    texts.push_back("the definition of " + reasoner.program().functions[function].shown_name());
  return texts;
}

std::vector<std::string> norm_texts(const Norm& norm, const System& system) {
  std::vector<std::string> texts;
  const auto text_of = [&](const Formula& formula) {
    return formula.to_text(describe_each(first_indices(formula.factors.size()), variable_name)) +
           (norm.breaks_ties ? tie_break_text(formula.tie_break) : "");
  };
  for (const auto& [symbol, formula] : norm.ranks)
    texts.push_back(fmt::format("rank of {} = {}", head(system.symbols[symbol]), text_of(formula)));
  for (const bool defined : {false, true}) {
    for (const auto& [id, formula] : norm.weights) {
      const Symbol& symbol = system.symbols[id];
      if (symbol.is_defined() == defined)
        texts.push_back(fmt::format("weight of {} {} {}", head(symbol), defined ? "<=" : "=", text_of(formula)));
    }
  }
  return texts;
}

std::vector<std::string> decisive_arcs(const ConstraintProblem& stronger, Rung rung, const Problem* weaker,
                                       Budget& budget) {
  const Problem graphs = project(stronger, projection_of(rung), budget);
  const auto terminates = [&](const Problem& problem) {
    return solve(problem, {}, budget).verdict == Verdict::terminates;
  };
  if (!terminates(graphs)) {
    return describe_each(stronger.calls, [&](const ConstraintProblem::Call& call) {
      return fmt::format(
          "{}: {}", call.name,
          braced(relation_texts(call.graph, stronger.functions[call.from], stronger.functions[call.to])));
    });
  }

  Problem before = graphs;
  std::vector<std::pair<Index, Arc>> gained;
  for (Index c = 0; c < graphs.calls.size(); ++c) {
    budget.spend(graphs.calls.size());
    before.calls[c].graph.clear();
    graphs.calls[c].graph.for_each_arc([&](Arc arc) {
      if (is_known(weaker, graphs.calls[c].name, {arc.from, arc.to, false}))
        before.calls[c].graph.add({arc.from, arc.to, false});
      is_known(weaker, graphs.calls[c].name, arc) ? before.calls[c].graph.add(arc) : gained.push_back({c, arc});
    });
  }
  const auto is_enough = [&](const std::vector<std::pair<Index, Arc>>& arcs) {
    Problem problem = before;
    for (const auto& [c, arc] : arcs) problem.calls[c].graph.add(arc);
    return terminates(problem);
  };
  if (gained.size() <= most_arcs_to_minimise) gained = minimal_subset(gained, is_enough);
  return describe_each(gained, [&](const std::pair<Index, Arc>& each) {
    const Problem::Call& call = graphs.calls[each.first];
    return fmt::format("the arc {} in {}",
                       arc_text(each.second, graphs.functions[call.from], graphs.functions[call.to]), call.name);
  });
}

}  // namespace descent
