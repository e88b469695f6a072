#include <map>
#include <set>
#include "descent/checker/graphs/rules.hpp"

namespace descent::checker {
namespace {

/// The parameters that a step is about, by function, each with a level.
class Chosen {
 public:
  Chosen(const Group& group, const Item& step) {
    for (const Item& entry : step["parameters"].items()) {
      const Index function = group.function_names[entry.at(0)];
      const Index position = entry.at(1).index(group.functions[function].arity);
      levels_[function][position] = entry.items().size() > 2 ? entry.at(2).count() : 0;
    }
    for (const CallGraph::Call& call : group.calls)
      require(!of(call.from).empty(), "a function has no chosen parameter");
  }

  const std::map<Index, std::uint64_t>& of(Index function) { return levels_[function]; }

  std::vector<Arc> arcs(const CallGraph::Call& call) {
    std::vector<Arc> inside = call.graph.arcs();
    std::erase_if(inside, [&](Arc arc) { return !of(call.from).contains(arc.from) || !of(call.to).contains(arc.to); });
    return inside;
  }

 private:
  std::map<Index, std::map<Index, std::uint64_t>> levels_;
};

}  // namespace

// Sound because: every chosen value has a successor that is no larger, and shares it only if both fall. So the chosen
// values, sorted from the least up, never rise lexicographically, and fall with any strict arc. Their number is
// bounded.
std::vector<bool> by_sorted_values(const Group& group, const Item& step) {
  Chosen chosen(group, step);
  std::vector<bool> falls;
  for (const CallGraph::Call& call : group.calls) {
    std::set<Index> continued;
    std::map<Index, bool> entered_strictly;
    bool has_strict = false;
    for (const Arc arc : chosen.arcs(call)) {
      continued.insert(arc.from);
      const auto [entry, is_first] = entered_strictly.emplace(arc.to, arc.strict);
      require(is_first || (entry->second && arc.strict), "two values merge, and one need not fall");
      has_strict = has_strict || arc.strict;
    }
    require(continued.size() == chosen.of(call.from).size(), "a chosen value has no successor");
    falls.push_back(has_strict);
  }
  return falls;
}

// Sound because: it only forgets arcs, and goes on by sorted values.
std::vector<bool> by_matchings(const Group& group, const Item& step) {
  std::map<std::string, std::vector<Item>> matchings;
  for (const Item& entry : step["matchings"].items()) matchings[entry.at(0).text()] = entry.at(1).items();
  Group thinned = group;
  for (CallGraph::Call& call : thinned.calls) {
    Graph kept(call.graph.sources(), call.graph.targets());
    for (const Item& arc : matchings[call.name]) {
      const Index from = arc.at(0).index(kept.sources());
      const Index to = arc.at(1).index(kept.targets());
      require(call.graph.has(from, to), "a matched pair has no arc");
      kept.add({from, to, call.graph.has_strict(from, to)});
    }
    call.graph = std::move(kept);
  }
  return by_sorted_values(thinned, step);
}

// Sound because: pair each chosen value with its level, and compare pairs lexicographically. Every pair has a successor
// that is no larger, so the least pair never rises. It falls in a call in which every pair has a smaller one.
std::vector<bool> by_least_value(const Group& group, const Item& step) {
  Chosen chosen(group, step);
  std::vector<bool> falls;
  for (const CallGraph::Call& call : group.calls) {
    std::set<Index> continued;
    std::set<Index> lowered;
    for (const Arc arc : chosen.arcs(call)) {
      const std::uint64_t before = chosen.of(call.from).at(arc.from);
      const std::uint64_t after = chosen.of(call.to).at(arc.to);
      if (arc.strict || after <= before) continued.insert(arc.from);
      if (arc.strict || after < before) lowered.insert(arc.from);
    }
    require(continued.size() == chosen.of(call.from).size(), "the least value may rise");
    falls.push_back(lowered.size() == continued.size());
  }
  return falls;
}

}  // namespace descent::checker
