#pragma once

#include <random>

#include "descent/solver/buchi/automaton.hpp"
#include "descent/solver/graph/problem.hpp"

namespace descent {

/// Draws the same numbers from a seed with every standard library, which its distributions do not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  Index below(std::size_t count) { return static_cast<Index>(engine_() % count); }
  bool chance(double probability) { return static_cast<double>(engine_() >> 11U) * 0x1p-53 < probability; }
  /// Distinct numbers below a count, in random order.
  std::vector<std::uint64_t> sample(std::uint64_t how_many, std::uint64_t count);

 private:
  std::mt19937_64 engine_;
};

struct ProblemShape {
  Index functions = 2;
  Index calls = 4;
  Index arity = 4;
  /// Arcs per parameter in each call.
  double density = 1.0;
  /// The chance that an arc is strict.
  double strictness = 0.3;
  bool reverse_deterministic = false;
};

/// The first calls form a ring through all functions, so that the problem is one component.
[[nodiscard]] Problem random_problem(const ProblemShape& shape, Random& random);

struct AutomatonShape {
  Index states = 10;
  Index letters = 2;
  /// Transitions per state for each letter.
  double density = 1.8;
  /// The share of states that accept.
  double acceptance = 0.5;
};

/// The model of Tabakov and Vardi: exact numbers of transitions and accepting states, placed uniformly.
[[nodiscard]] NamedAutomaton random_automaton(const AutomatonShape& shape, Random& random);

}  // namespace descent
