#include "descent/solver/random.hpp"

#include <cmath>
#include <unordered_map>

namespace descent {
namespace {

std::uint64_t share_of(double ratio, Index count) {
  return static_cast<std::uint64_t>(std::ceil(ratio * count - 1e-9));
}

std::vector<std::string> numbered(const std::string& stem, Index count) {
  std::vector<std::string> names;
  for (Index i = 0; i < count; ++i) names.push_back(stem + std::to_string(i));
  return names;
}

// Threads die at once in uniformly placed arcs, and nearly all such problems fail on a single call.
// So the first arcs form a permutation, which keeps threads alive, and only the rest are placed freely.
void add_random_arcs(SizeChangeGraph& graph, const ProblemShape& shape, Random& random) {
  const Index arity = shape.arity;
  const std::uint64_t most = shape.reverse_deterministic ? arity : std::uint64_t{arity} * arity;
  const double wanted = shape.density * arity;
  const std::uint64_t arcs =
      std::min(most, static_cast<std::uint64_t>(wanted) + (random.chance(wanted - std::floor(wanted)) ? 1 : 0));
  const std::vector<std::uint64_t> sources = random.sample(arity, arity);
  const std::vector<std::uint64_t> targets = random.sample(arity, arity);
  for (std::uint64_t placed = 0; placed < arcs;) {
    const bool copies = shape.reverse_deterministic && random.chance(shape.density - 1);
    const Index from = placed < arity && !copies ? static_cast<Index>(sources[placed]) : random.below(arity);
    const Index to = placed < arity ? static_cast<Index>(targets[placed]) : random.below(arity);
    if (graph.at(from, to) != Change::unknown) continue;
    graph.add({from, to, random.chance(shape.strictness)});
    ++placed;
  }
}

}  // namespace

// A Fisher-Yates shuffle that stores only the places it has touched.
std::vector<std::uint64_t> Random::sample(std::uint64_t how_many, std::uint64_t count) {
  std::unordered_map<std::uint64_t, std::uint64_t> moved;
  const auto at = [&](std::uint64_t place) { return moved.try_emplace(place, place).first->second; };
  std::vector<std::uint64_t> chosen;
  for (std::uint64_t i = 0; i < std::min(how_many, count); ++i) {
    const std::uint64_t place = i + engine_() % (count - i);
    chosen.push_back(at(place));
    const std::uint64_t displaced = at(i);
    moved[place] = displaced;
  }
  return chosen;
}

Problem random_problem(const ProblemShape& shape, Random& random) {
  Problem problem;
  for (const std::string& name : numbered("f", shape.functions)) problem.add_function(name, numbered("x", shape.arity));
  for (Index c = 0; c < shape.calls; ++c) {
    const Index from = c < shape.functions ? c : random.below(shape.functions);
    const Index to = c < shape.functions ? (c + 1) % shape.functions : random.below(shape.functions);
    add_random_arcs(problem.add_call("c" + std::to_string(c), from, to), shape, random);
  }
  return problem;
}

NamedAutomaton random_automaton(const AutomatonShape& shape, Random& random) {
  NamedAutomaton named{{shape.letters, std::vector<bool>(shape.states), {0}, {}},
                       numbered("q", shape.states),
                       numbered("a", shape.letters)};
  for (const std::uint64_t state : random.sample(share_of(shape.acceptance, shape.states), shape.states)) {
    named.automaton.accepting[state] = true;
  }
  for (Index letter = 0; letter < shape.letters; ++letter) {
    const std::uint64_t pairs = std::uint64_t{shape.states} * shape.states;
    for (const std::uint64_t pair : random.sample(share_of(shape.density, shape.states), pairs)) {
      named.automaton.transitions.push_back(
          {static_cast<Index>(pair / shape.states), letter, static_cast<Index>(pair % shape.states)});
    }
  }
  sort_unique(named.automaton.transitions);
  return named;
}

}  // namespace descent
