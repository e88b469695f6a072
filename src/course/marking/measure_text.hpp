#pragma once

#include "descent/src/course/marking/outline.hpp"

// The reader of `.fun` files reads an answer's measures, as `decreases` hints.

namespace descent::course {

struct MeasureText {
  /// In the outline.
  Index function = 0;
  std::string text;
  /// In the answer.
  Span where{};
};

/// A program with a hint for each measure.
struct Annotated {
  Input input;
  /// For each measure, where its hint is.
  std::vector<Span> hints{};
};

/// The `.fun` file itself. Errors point into the answer.
[[nodiscard]] Annotated with_hints(const Input& input, const Outline& outline, const std::vector<MeasureText>& measures,
                                   const Source& answer, Budget& budget);

/// For input in any other language: a function for each of the outline's, with the same parameters, that does nothing.
/// For a graph problem, a function follows for each call. It takes the values before and after, and makes the call if
/// they satisfy its constraint.
[[nodiscard]] Annotated skeleton_with_hints(const Input& input, const Outline& outline,
                                            const std::vector<MeasureText>& measures, const Source& answer,
                                            Budget& budget);

}  // namespace descent::course
