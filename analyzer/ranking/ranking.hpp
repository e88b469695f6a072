#pragma once

#include "descent/analyzer/smt/smt.hpp"
#include "descent/solver/graph/problem.hpp"

namespace descent {

/// One place of a ranking function's tuple.
struct Rank {
  enum class Kind : std::uint8_t {
    /// A constant that depends only on the function.
    level,
    /// Also a single parameter.
    sum,
    maximum,
    minimum,
    /// It falls when values are replaced by any number of smaller ones.
    multiset,
    /// It falls when the values, sorted from the smallest up, fall lexicographically.
    dual_multiset
  };

  Kind kind = Kind::level;
  std::vector<Index> parameters{};
  Index level = 0;
};

/// For each function, a tuple that falls lexicographically in every call.
using Ranking = std::vector<std::vector<Rank>>;

/// How one place changes in a call, by the call's graph alone.
[[nodiscard]] Change compare_ranks(const Rank& before, const Rank& after, const SizeChangeGraph& graph, Budget& budget);
/// The place of the tuple that falls in the call while the earlier ones do not rise, if there is one.
[[nodiscard]] std::optional<Index> falling_place(const Ranking& ranking, const Problem::Call& call, Budget& budget);

/// Finds a ranking function and checks it against every call. With the SMT solver it finds one whenever one of these
/// shapes exists, within a limit on effort. Without, it tries only what takes microseconds.
[[nodiscard]] std::optional<Ranking> find_ranking(const Problem& problem, Smt* smt, Budget& budget);

/// In a program, a node's name stands for its size, which a sum must say: sizes do not add up as numbers do.
enum class NodeNames : std::uint8_t { values, sizes };

/// As in `(m, n)` or `max(x, y)`.
[[nodiscard]] std::string to_text(const std::vector<Rank>& tuple, const Signature& function, NodeNames names);

}  // namespace descent
