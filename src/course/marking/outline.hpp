#pragma once

#include "descent/src/course/marking/marking.hpp"

namespace descent::course {

/// The functions and calls that an answer may speak of, by the names that `descent graphs` gives them.
struct Outline {
  Outline(const Challenge& challenge, Budget& budget);

  /// The function of that name, and the copies that the reader has made of it. Throws if there is none.
  [[nodiscard]] std::vector<Index> functions_named(const std::string& name, const Source& answer, Span where) const;

  /// With plain parameters, and with the calls that cannot happen.
  Problem graphs;
  /// The calls of each recursion that is asked about. Those that are built in are not.
  std::vector<std::vector<Index>> recursions;
  /// For each function and each call, its number in the program. They are empty for a graph problem.
  std::vector<Index> functions;
  std::vector<Index> sites;
  /// Null for a graph problem.
  const Program* program;
};

}  // namespace descent::course
