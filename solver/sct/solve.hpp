#pragma once

#include "descent/solver/sct/outcome.hpp"
#include "descent/solver/sct/reduction.hpp"
#include "descent/solver/sct/trace.hpp"

namespace descent {

enum class Solver : std::uint8_t { automatic, ljb_plain, ljb, rank2, rank, single_graph, double_graph, scp };

inline constexpr NameTable<Solver, 8> solver_names{{{Solver::automatic, "auto"},
                                                    {Solver::ljb_plain, "ljb-plain"},
                                                    {Solver::ljb, "ljb"},
                                                    {Solver::rank2, "rank2"},
                                                    {Solver::rank, "rank"},
                                                    {Solver::single_graph, "single-graph"},
                                                    {Solver::double_graph, "double-graph"},
                                                    {Solver::scp, "scp"}}};
[[nodiscard]] constexpr std::string_view name_of(Solver solver) { return name_in(solver_names, solver); }

struct SolverOptions {
  Solver solver = Solver::automatic;
  // These three are for the solvers that work on automata: `rank`, `single_graph` and `double_graph`.
  Reduction reduction = Reduction::compact;
  bool subsumption = true;
  std::optional<Index> max_rank{};
  /// Filled by `ljb_plain`, `ljb` and `rank2`.
  Trace* trace = nullptr;
};

/// Decides size-change termination, one strongly connected component at a time.
/// A failing cycle is checked by plain composition before it is returned.
/// When the budget runs out, the verdict is `unknown` and the outcome names the limit.
[[nodiscard]] Outcome solve(const Problem& problem, const SolverOptions& options, Budget& budget);
[[nodiscard]] Outcome solve(const Problem& problem);

}  // namespace descent
