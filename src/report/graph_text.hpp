#pragma once

#include "descent/solver/graph/cycle.hpp"
#include "descent/solver/mcs/constraint.hpp"
#include "descent/solver/sct/reverse_determinism.hpp"
#include "descent/src/report/json.hpp"

// Graphs, cycles and components in words, for all the reports that mention them.

namespace descent {

/// In double quotes, if the `.scg` format needs them.
[[nodiscard]] std::string scg_name(std::string_view name);

[[nodiscard]] std::string arc_text(Arc arc, const Signature& from, const Signature& to);
/// As in `{ m >= m', n > n' }`.
[[nodiscard]] std::string graph_text(const SizeChangeGraph& graph, const Signature& from, const Signature& to);

/// One relation of a constraint, between two of its nodes.
struct Relation {
  Index left = 0;
  std::string_view symbol;
  Index right = 0;
};

/// Each fact once, with the caller's parameter on the left where there is one.
[[nodiscard]] std::vector<Relation> relations_of(const Constraint& constraint);
[[nodiscard]] std::vector<std::string> relation_texts(const Constraint& constraint, const Signature& from,
                                                      const Signature& to);
[[nodiscard]] std::string braced(const std::vector<std::string>& relations);

/// For each parameter of the callee, the best that is known: `m stays or falls; n is unrelated`.
/// The arities of caller and callee tell their parameters from the derived measures that follow them.
[[nodiscard]] std::string changes_text(const SizeChangeGraph& graph, const Signature& from, const Signature& to,
                                       Edge arities);

[[nodiscard]] std::vector<std::string> call_names(const Problem& problem, const std::vector<Index>& calls);
[[nodiscard]] std::vector<std::string> call_names(const Problem& problem);

/// Call names, with repetitions folded and a long list cut.
[[nodiscard]] std::string cycle_text(const Problem& problem, const CallSequence& cycle);
void write_cycle(Json& json, const Problem& problem, const CallSequence& cycle);

[[nodiscard]] std::string shape_text(const Problem& problem, const ComponentShape& shape);
void write_shape(Json& json, const Problem& problem, const ComponentShape& shape);

}  // namespace descent
