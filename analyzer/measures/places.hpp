#pragma once

#include <set>

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Something that a fact or a measure can be about: a parameter or a result, or a field of one that is a tuple, a
/// record or an option.
struct Place {
  Term term;
  Type type;
  /// That it is there. A field that is not reads as 0.
  Term guard = Terms::always;
};

/// The whole comes first.
[[nodiscard]] std::vector<Place> places_in(Term whole, Type type, Terms& terms);

/// Parameters, as pairs of function and position.
using Parameters = std::set<Edge>;

/// The parameters that the seeds mention, each a term in some function, and those from which the steps make them. A
/// parameter that is only passed on, or only has its kind tested, is not among them. So the facts and measures that
/// are tried do not depend on what else a function is given, or in which order. If the seeds cover the results of
/// the steps' callees, their calls matter only by the steps.
[[nodiscard]] Parameters relevant_parameters(const std::vector<std::pair<Index, Term>>& seeds,
                                             const std::vector<Step>& steps, const Terms& terms,
                                             bool cover_results = false);

/// Those on which the conditions of the steps depend.
[[nodiscard]] Parameters deciding_parameters(const std::vector<Step>& steps, const Terms& terms);

/// The places in those of a function's parameters that are relevant.
[[nodiscard]] std::vector<Place> places_in(Index function, const Parameters& relevant, SymbolicProgram& symbolic);

}  // namespace descent
