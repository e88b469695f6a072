#pragma once

#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// What the source calls some terms.
using Names = std::unordered_map<Term, std::string_view>;

/// A term over the parameters of a function, in the program's own words.
[[nodiscard]] std::string to_text(Term term, Index function, const Terms& terms, const Names& names = {});

/// The same for a measure. Measures are sizes, so the outermost `size` goes without saying.
[[nodiscard]] std::string measure_text(Term measure, Index function, const Terms& terms);

/// The parts of a conjunction that tell people something, with each equation of numbers as one.
[[nodiscard]] std::vector<std::string> hypothesis_texts(Term condition, Index function, const Terms& terms,
                                                        const Names& names);

/// A conjunction for people: without tests of being an integer or of returning, and with bounds in a row, as in
/// `0 <= i <= n`. It is empty if nothing else is left.
[[nodiscard]] std::string condition_text(Term condition, Index function, const Terms& terms);

}  // namespace descent
