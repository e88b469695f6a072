#include "descent/checker/verify.hpp"

#include "descent/checker/graphs/constraints.hpp"
#include "descent/checker/loops/endless.hpp"
#include "descent/checker/program/closed_flows.hpp"
#include "descent/checker/termination/claims.hpp"
#include "descent/checker/termination/facts.hpp"
#include "descent/checker/termination/functions.hpp"

namespace descent::checker {
namespace {

constexpr std::uint64_t latest_version = 2;

/// The functions that can be reached from some of them.
std::vector<bool> reached_from(std::vector<Index> pending, std::size_t functions, const std::vector<Edge>& calls) {
  const Buckets leaving(static_cast<Index>(functions), calls.size(), [&](Index c) { return calls[c].first; });
  std::vector<bool> is_reached(functions);
  while (!pending.empty()) {
    const Index function = pending.back();
    pending.pop_back();
    if (is_reached[function]) continue;
    is_reached[function] = true;
    for (const Index c : leaving[function]) pending.push_back(calls[c].second);
  }
  return is_reached;
}

/// Without the calls that the entry does not reach.
Constraints constraints_of(const ConstraintProblem& problem, const std::optional<std::string>& entry) {
  Constraints constraints;
  Directory names("function");
  for (const Signature& function : problem.functions) {
    names.add(function.name, count_of(constraints.functions));
    constraints.functions.push_back({function.name, function.arity()});
  }
  if (entry) constraints.entry = names[*entry];
  std::vector<Edge> edges;
  for (const ConstraintProblem::Call& call : problem.calls) edges.emplace_back(call.from, call.to);
  const std::vector<bool> is_reached =
      reached_from(entry ? std::vector{constraints.entry} : first_indices(problem.functions.size()),
                   problem.functions.size(), edges);
  for (const ConstraintProblem::Call& call : problem.calls) {
    if (!is_reached[call.from]) continue;
    Graph order(call.graph.order().sources(), call.graph.order().sources());
    call.graph.order().for_each_arc([&](Arc arc) { order.add(arc); });
    constraints.calls.push_back({call.name, call.from, call.to, std::move(order)});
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
  std::vector<Invocation> calls;
  for (const Item& loop : certificate.list("loops")) {
    calls.push_back(within("the looping call of " + loop["function"].text(),
                           [&] { return check_looping_call(loop, sets, theory); }));
    loops[calls.back().function] = true;
  }
  check_origins(calls, theory);
  return loops;
}

/// Checks the flows, and returns those of the entries that reach no closure which may be passed itself.
std::vector<Index> usable_stand_ins(const Program& program, std::vector<Index> entries, Budget& budget) {
  std::vector<Edge> backwards = program.call_edges();
  for (auto& [from, to] : backwards) std::swap(from, to);
  const std::vector<bool> reaches_knot =
      reached_from(check_flows_are_closed(program, entries, budget), program.functions.size(), backwards);
  std::erase_if(entries, [&](Index f) { return program.functions[f].stand_in == no_index || reaches_knot[f]; });
  return entries;
}

void check_program(const Program& program, const Item& certificate, Cvc5& cvc5, Budget& budget, Finding& finding) {
  if (program.is_rewrite_system()) {
    finding.strategy = certificate["strategy"].text();
    if (finding.strategy != "innermost" && finding.strategy != "full") throw Refusal("there is no such strategy");
  }
  Theory theory(program, certificate, cvc5, budget);
  std::vector<Index> entries = first_indices(program.functions.size());
  std::erase_if(entries, [&](Index f) {
    return finding.entry ? f != theory.outline.functions[*finding.entry]
                         : program.functions[f].role != Function::Role::ordinary;
  });
  const std::vector<Index> with_stand_ins = usable_stand_ins(program, entries, budget);
  check_facts(certificate, theory);
  check_claims(certificate, theory);
  std::vector<bool> terminates = terminating_functions(certificate, with_stand_ins, theory);
  const std::vector<bool> loops = looping_functions(certificate, theory);
  std::vector<Index> open;
  bool some_loops = false;
  for (Index f = 0; f < terminates.size(); ++f) {
    // Where no rules overlap, innermost termination is termination (Gramlich, 1995).
    if (finding.strategy == "full" && !theory.outline.is_deterministic(f)) terminates[f] = false;
  }
  for (const Index f : entries) {
    if (!terminates[f]) open.push_back(f);
    some_loops = some_loops || loops[f];
  }
  std::vector<bool> may_be_called_for_ever = reached_from(open, terminates.size(), program.call_edges());
  for (Index f = 0; f < terminates.size(); ++f) {
    if (!may_be_called_for_ever[f] || !program.functions[f].is_unclear()) continue;
    may_be_called_for_ever.assign(terminates.size(), true);
    break;
  }
  for (const Item& claim : certificate["functions"].items()) {
    const Index f = theory.outline.functions[claim.at(0)];
    const std::string verdict = claim.at(1).text();
    const bool holds = (verdict == "terminates" && terminates[f]) || (verdict == "loops" && loops[f]) ||
                       (verdict == "terminates-as-called" && !may_be_called_for_ever[f]);
    within(finding.functions.emplace_back(claim.at(0).text(), verdict).first,
           [&] { require(holds, "the proofs do not give the function's verdict"); });
  }
  if (some_loops || open.empty()) finding.verdict = some_loops ? "loops" : "terminates";
}

}  // namespace

Finding verify(const Input& input, const Source& certificate, Budget& budget, bool keeps_queries) {
  const Document document(certificate);
  const Item root = document.root();
  Cvc5 cvc5(budget, keeps_queries);
  Finding finding;
  try {
    if (root["version"].count() == 0 || root["version"].count() > latest_version)
      throw Undecided("this checker knows only versions 1 to " + std::to_string(latest_version) + " of the format");
    if (root.find("entry")) finding.entry = root["entry"].text();
    if (root["problem"].text() != (input.program() != nullptr ? "program" : "graphs"))
      throw Refusal("it is for another kind of problem");
    input.program() != nullptr ? check_program(*input.program(), root, cvc5, budget, finding)
                               : check_graph_problem(std::get<GraphFile>(input.content).problem, root, budget, finding);
    // The certificate for a mark is about some calls, and states no verdict.
    if (!root.find("claims") || root.find("verdict"))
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
