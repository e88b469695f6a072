#include "descent/checker/graphs/descent.hpp"

#include <map>
#include "descent/checker/base/cycles.hpp"
#include "descent/checker/graphs/rules.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent::checker {
namespace {

using GraphRule = std::vector<bool> (*)(const Group&, const Item&);
const std::map<std::string, GraphRule> rules{{"sorted-values", by_sorted_values},
                                             {"matchings", by_matchings},
                                             {"least-value", by_least_value},
                                             {"closure", by_closure},
                                             {"rank-2", by_rank_two}};

// Sound because: it only forgets arcs. Those kept lie on cycles of arcs with a strict one; no others can descend for
// ever.
void trim(std::vector<CallGraph::Call>& calls) {
  PairNumbering parameters;
  std::vector<Edge> edges;
  std::vector<bool> is_strict;
  for (const CallGraph::Call& call : calls) {
    for (const Arc arc : call.graph.arcs()) {
      const Index from = parameters.number({call.from, arc.from});
      edges.emplace_back(from, parameters.number({call.to, arc.to}));
      is_strict.push_back(arc.strict);
    }
  }
  std::vector<bool> is_kept(edges.size());
  for (const std::vector<Index>& cycle : edges_on_cycles(edges)) {
    const bool descends = std::any_of(cycle.begin(), cycle.end(), [&](Index edge) { return is_strict[edge]; });
    for (const Index edge : cycle) is_kept[edge] = descends;
  }
  Index edge = 0;
  for (CallGraph::Call& call : calls) {
    for (const Arc arc : std::exchange(call.graph, Graph(call.graph.sources(), call.graph.targets())).arcs()) {
      if (is_kept[edge++]) call.graph.add(arc);
    }
  }
}

// Sound because: a call can recur for ever exactly if it lies on a loop that has no cycle of arcs with a strict one
// (Lee, Jones and Ben-Amram). Turning every call and arc round keeps such loops.
void transpose(CallGraph::Call& call) {
  std::swap(call.from, call.to);
  for (const Arc arc : std::exchange(call.graph, Graph(call.graph.targets(), call.graph.sources())).arcs())
    call.graph.add({arc.to, arc.from, arc.strict});
}

}  // namespace

std::vector<bool> recurring_calls(const CallGraph& graphs, const Item& proof, Budget& budget) {
  Directory function_names("function");
  Directory call_names("call");
  for (Index f = 0; f < graphs.functions.size(); ++f) function_names.add(graphs.functions[f].name, f);
  for (Index c = 0; c < graphs.calls.size(); ++c) call_names.add(graphs.calls[c].name, c);

  // Every infinite sequence of calls comes to stay in one of these groups. A step names its group by any call in it.
  std::vector<std::vector<Index>> groups;
  std::vector<Index> group_of(graphs.calls.size(), no_index);
  const auto add_groups = [&](const std::vector<Index>& calls) {
    std::vector<Edge> edges;
    for (const Index c : calls) edges.emplace_back(graphs.calls[c].from, graphs.calls[c].to);
    for (std::vector<Index>& group : edges_on_cycles(edges)) {
      for (Index& member : group) group_of[member = calls[member]] = count_of(groups);
      groups.push_back(std::move(group));
    }
  };
  add_groups(first_indices(graphs.calls.size()));

  for_each_step(proof, [&](const std::string& rule, const Item& step) {
    const Index chosen = group_of[call_names[step["group"]]];
    if (!rules.contains(rule)) throw Refusal("there is no such rule");
    if (chosen == no_index) throw Refusal("its call is on no cycle");
    const std::vector<Index> members = std::move(groups[chosen]);
    Group group{graphs.functions, function_names, {}, budget};
    for (const Index c : members) {
      budget.spend(100);
      group.calls.push_back(graphs.calls[c]);
      if (step.flag("transposed")) transpose(group.calls.back());
      group_of[c] = no_index;
    }
    trim(group.calls);
    const std::vector<bool> removed = rules.at(rule)(group, step);
    std::vector<Index> rest;
    for (Index m = 0; m < members.size(); ++m) {
      if (!removed[m]) rest.push_back(members[m]);
    }
    add_groups(rest);
  });

  std::vector<bool> recurs;
  for (const Index group : group_of) recurs.push_back(group != no_index);
  return recurs;
}

}  // namespace descent::checker
