// Each function is split by the order that earlier calls put on its parameters. Then a call knows all
// that the past implies: impossible calls vanish, and a descending chain that steps back can be cut
// short to one that only moves forwards, so projecting loses nothing. Ben-Amram's elaboration splits by
// all total orders; splitting only by the orders that arise gives the same verdict from fewer cases.
#include "descent/solver/mcs/elaboration.hpp"

#include <map>
#include <set>

#include "descent/solver/graph/digraph.hpp"

namespace descent {
namespace {

std::string describe(const Signature& function, const SizeChangeGraph& order) {
  std::string text;
  order.for_each_arc([&](Arc arc) {
    const bool equal = order.at(arc.to, arc.from) != Change::unknown;
    if (equal && arc.from > arc.to) return;
    const char* unequal = arc.strict ? " > " : " >= ";
    text += text.empty() ? " | " : ", ";
    text += function.parameters[arc.from] + (equal ? " = " : unequal) + function.parameters[arc.to];
  });
  return function.name + text;
}

/// Users' names may be anything, so a made-up one can clash.
std::string unused_name(std::string name, std::set<std::string>& used) {
  while (!used.insert(name).second) name += '_';
  return name;
}

}  // namespace

Elaboration elaborate(const ConstraintProblem& constraints, Budget& budget) {
  Elaboration result;
  result.is_from_entry = constraints.entry != no_index;
  std::vector<std::pair<Index, SizeChangeGraph>>& cases = result.cases;
  std::map<std::pair<Index, std::vector<Word>>, Index> numbers;
  std::set<std::string> function_names;
  const auto case_of = [&](Index function, const SizeChangeGraph& order) {
    const auto [entry, is_new] =
        numbers.try_emplace({function, {order.words().begin(), order.words().end()}}, count_of(cases));
    if (is_new) {
      const Signature& signature = constraints.functions[function];
      cases.emplace_back(function, order);
      result.problem.add_function(unused_name(describe(signature, order), function_names), signature.parameters);
    }
    return entry->second;
  };
  for (Index f = 0; f < constraints.functions.size(); ++f) {
    if (constraints.entry == no_index || f == constraints.entry)
      case_of(f, SizeChangeGraph(constraints.functions[f].arity(), constraints.functions[f].arity()));
  }

  const Buckets leaving(count_of(constraints.functions), constraints.calls.size(),
                        [&](Index c) { return constraints.calls[c].from; });
  std::vector<Index> copies(constraints.calls.size());
  std::set<std::string> call_names;
  for (Index from = 0; from < cases.size(); ++from) {
    for (const Index c : leaving[cases[from].first]) {
      const ConstraintProblem::Call& call = constraints.calls[c];
      budget.spend(50 + std::uint64_t{call.graph.order().sources()} * call.graph.order().sources() / 4);
      Constraint informed = call.graph;
      informed.add_all(cases[from].second);
      const std::optional<Constraint> closed = informed.closed();
      if (!closed) continue;
      const Index to = case_of(call.to, closed->callee_order());
      const std::string suffix = ++copies[c] == 1 ? "" : "_" + std::to_string(copies[c]);
      budget.make_room(result.problem.calls);
      result.problem.calls.push_back({unused_name(call.name + suffix, call_names), from, to, closed->forward_arcs()});
      result.origins.push_back(c);
    }
  }
  return result;
}

}  // namespace descent
