#include "descent/checker/rewriting/cases.hpp"

namespace descent::checker {
namespace {

Tree& call_at(Tree& root, const Item& position) {
  Tree* place = &root;
  for (const Item& step : position.items()) place = &place->arguments[step.index(place->arguments.size())];
  require(place != &root && place->is_call && !place->has_call_in_arguments(),
          "the position is not that of an innermost call");
  return *place;
}

bool is_linear(const Tree& tree) {
  std::vector<Index> variables;
  tree.list_variables(variables);
  return std::set(variables.begin(), variables.end()).size() == variables.size();
}

// Sound because: the call's arguments are values, and it has a value before the pair's call is made. That comes from a
// rule whose patterns unify with them, or is a stuck term. It is not stuck if a rule matches; but a repeated variable
// may fail to match two stuck terms that look alike here.
void add_cases(Rule pair, const Item& position, const Rules& system, Pairs& cases) {
  Tree& place = call_at(pair.right, position);
  const Tree call = place;
  const Index offset = pair.left.variable_bound();
  bool may_get_stuck = system.program.is_rewrite_system();
  for (const Rule& rule : system.symbols[call.symbol].rules) {
    may_get_stuck = may_get_stuck && !(is_linear(rule.left) && Matcher().match(rule.left, call));
    Unifier unifier(system.budget);
    if (!unifier.unify(call, rule.left.shifted(offset))) continue;
    place = rule.right.shifted(offset);
    cases.push_back({unifier.applied(pair.left), unifier.applied(pair.right), pair.site});
  }
  place = system.apply(Rules::stuck);
  if (may_get_stuck) cases.push_back(pair);
}

}  // namespace

bool is_covered(const Rule& pair, const Pairs& pairs, Budget& budget) {
  budget.spend(pairs.size());
  return std::any_of(pairs.begin(), pairs.end(), [&](const Rule& general) {
    Matcher matcher;
    return general.site == pair.site && matcher.match(general.left, pair.left) &&
           matcher.match(general.right, pair.right);
  });
}

Pairs by_narrowing(const Pairs& group, const Item& step, Rules& system) {
  Pairs result = system.read_pairs(step["into"]);
  for (Index p = 0; p < group.size(); ++p) {
    Pairs cases{group[p]};
    for (const Item& position : step["positions"].at(p).items()) {
      for (const Rule& each : std::exchange(cases, {})) add_cases(each, position, system, cases);
    }
    for (const Rule& each : cases)
      require(is_covered(each, result, system.budget), "a case of a narrowed pair is missing");
  }
  return result;
}

// Sound because: in an infinite chain within the group, each pair but the first has one before it and one after it.
Pairs by_neighbours(const Pairs& group, const Item& step, Rules& system, const Succession& succession) {
  Pairs result = system.read_pairs(step["into"]);
  const bool by_callers = step.flag("callers");
  for (const Rule& first : group) {
    for (const Rule& second : group) {
      const auto instances = succession.link(first, second);
      require(!instances || is_covered(by_callers ? instances->second : instances->first, result, system.budget),
              "an instance of a pair is missing");
    }
  }
  return result;
}

}  // namespace descent::checker
