#include "descent/checker/verify.hpp"

#include "descent/checker/graphs/constraints.hpp"
#include "descent/checker/loops/endless.hpp"
#include "descent/checker/termination/calls.hpp"

namespace descent::checker {
namespace {

constexpr std::uint64_t version = 1;

/// Without the calls that the entry does not reach.
Constraints constraints_of(const ConstraintProblem& problem, const std::optional<std::string>& entry) {
  Constraints constraints;
  Directory names("function");
  for (const Signature& function : problem.functions) {
    names.add(function.name, count_of(constraints.functions));
    constraints.functions.push_back({function.name, function.arity()});
  }
  const Buckets leaving(count_of(problem.functions), problem.calls.size(),
                        [&](Index c) { return problem.calls[c].from; });
  std::vector<bool> is_reached(problem.functions.size());
  for (std::vector<Index> pending = entry ? std::vector{names[*entry]} : first_indices(is_reached.size());
       !pending.empty();) {
    const Index function = pending.back();
    pending.pop_back();
    if (is_reached[function]) continue;
    is_reached[function] = true;
    for (const Index c : leaving[function]) {
      const ConstraintProblem::Call& call = problem.calls[c];
      Graph order(call.graph.order().sources(), call.graph.order().sources());
      call.graph.order().for_each_arc([&](Arc arc) { order.add(arc); });
      constraints.calls.push_back({call.name, call.from, call.to, std::move(order)});
      pending.push_back(call.to);
    }
  }
  return constraints;
}

void check_graph_problem(const ConstraintProblem& problem, const Item& certificate, Budget& budget, Finding& finding) {
  const Constraints constraints = constraints_of(problem, finding.entry);
  if (const std::optional<Item> cycle = certificate.find("cycle")) {
    within("the cycle", [&] { check_failing_cycle(constraints, *cycle, budget); });
    finding.verdict = "no-descent";
  } else if (const std::optional<Item> proof = certificate.find("descent")) {
    require(!contains(recurring_constraints(constraints, *proof, budget), true), "a cycle of graphs is left");
    finding.verdict = "terminates";
  }
}

// Sound because: a run that never ends has an infinite chain of calls that never return, which comes to stay in one
// component of the call graph. Where no rules overlap, innermost termination is termination (Gramlich, 1995).
std::vector<bool> terminating_functions(const Item& certificate, bool under_every_strategy, Theory& theory) {
  const Outline& outline = theory.outline;
  std::vector<bool> ends;
  for (const std::vector<Index>& sites : outline.recursive_sites) ends.push_back(sites.empty());
  for (const Item& proof : certificate.list("recursions")) {
    const Index component = outline.component_of[outline.functions[proof["function"]]];
    within("the recursion of " + proof["function"].text(),
           [&] { check_calls(outline.recursive_sites[component], proof, theory); });
    ends[component] = true;
  }
  for (Index component = 0; component < ends.size(); ++component) {
    for (const Index callee : outline.callees[component]) ends[component] = ends[component] && ends[callee];
  }
  std::vector<bool> terminates;
  for (Index f = 0; f < theory.program.functions.size(); ++f)
    terminates.push_back(ends[outline.component_of[f]] && (!under_every_strategy || outline.is_deterministic(f)));
  return terminates;
}

std::vector<bool> looping_functions(const Item& certificate, Theory& theory) {
  std::vector<EndlessCalls> sets;
  for (const Item& proof : certificate.list("endless")) {
    const std::string rule = proof["rule"].text();
    sets.push_back(within("the endless calls of " + proof["function"].text(), [&] {
      if (rule != "recurrent-condition" && rule != "instance") throw Refusal("there is no such rule");
      return rule == "instance" ? by_instance(proof, theory) : by_recurrent_condition(proof, theory);
    }));
  }
  std::vector<bool> loops(theory.program.functions.size());
  for (const Item& loop : certificate.list("loops"))
    loops[within("the looping call of " + loop["function"].text(),
                 [&] { return check_looping_call(loop, sets, theory); })] = true;
  return loops;
}

void check_program(const Program& program, const Item& certificate, Cvc5& cvc5, Budget& budget, Finding& finding) {
  if (program.is_rewrite_system()) {
    finding.strategy = certificate["strategy"].text();
    if (finding.strategy != "innermost" && finding.strategy != "full") throw Refusal("there is no such strategy");
  }
  Theory theory(program, certificate, cvc5, budget);
  const std::vector<bool> terminates = terminating_functions(certificate, finding.strategy == "full", theory);
  const std::vector<bool> loops = looping_functions(certificate, theory);
  const auto verdict = [](bool does_loop, bool does_terminate) {
    if (does_loop) return "loops";
    return does_terminate ? "terminates" : "unknown";
  };
  for (const Item& claim : certificate["functions"].items()) {
    const Index f = theory.outline.functions[claim.at(0)];
    const auto& confirmed = finding.functions.emplace_back(claim.at(0).text(), verdict(loops[f], terminates[f]));
    within(confirmed.first,
           [&] { require(confirmed.second == claim.at(1).text(), "the proofs do not give the function's verdict"); });
  }
  const Index entry = finding.entry ? theory.outline.functions[*finding.entry] : no_index;
  finding.verdict = finding.entry ? verdict(loops[entry], terminates[entry])
                                  : verdict(contains(loops, true), !contains(terminates, false));
}

}  // namespace

Finding verify(const Input& input, const Source& certificate, Budget& budget, bool keeps_queries) {
  const Document document(certificate);
  const Item root = document.root();
  Cvc5 cvc5(budget, keeps_queries);
  Finding finding;
  try {
    if (root["version"].count() != version)
      throw Undecided("this checker knows only version " + std::to_string(version) + " of the format");
    if (root.find("entry")) finding.entry = root["entry"].text();
    if (root["problem"].text() != (input.program() != nullptr ? "program" : "graphs"))
      throw Refusal("it is for another kind of problem");
    input.program() != nullptr ? check_program(*input.program(), root, cvc5, budget, finding)
                               : check_graph_problem(std::get<GraphFile>(input.content).problem, root, budget, finding);
    require(root["verdict"].text() == finding.verdict, "the proofs do not give the verdict");
  } catch (const Refusal& refusal) {
    finding = {.certificate = Finding::Certificate::invalid, .message = refusal.what()};
  } catch (const Undecided& doubt) {
    finding = {.certificate = Finding::Certificate::unknown, .message = doubt.what()};
  } catch (const LimitReached& reached) {
    finding = {.certificate = Finding::Certificate::unknown,
               .message = "the check was stopped: " + std::string(name_of(reached.limit())),
               .limit = reached.limit()};
  }
  if (keeps_queries) finding.queries = cvc5.script();
  return finding;
}

}  // namespace descent::checker
