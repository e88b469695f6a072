#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

// The steps by which a text may get smaller. They need not keep its meaning, nor even leave it readable.

namespace descent::generate {

struct Replacement {
  Span span;
  std::string text{};
};
/// Of two replacements that overlap, the one that starts first is made.
using Edit = std::vector<Replacement>;

[[nodiscard]] std::string edited(const std::string& text, Edit edit);

/// For any format: they remove lines and items of lists, and replace what is in brackets.
[[nodiscard]] std::vector<Edit> edits_of_text(const std::string& text);

// The rest are for `.fun` files, and throw `InputError` for bad syntax.

/// They remove declarations, arms, kinds and parameters, and replace expressions and patterns by simpler ones.
[[nodiscard]] std::vector<Edit> edits_of_program(const std::string& text, Budget& budget);
/// Each gives one function, variable or constructor a name of one letter.
[[nodiscard]] std::vector<Edit> renamings(const std::string& text, Budget& budget);
/// With each declaration on one line, and no comments.
[[nodiscard]] std::string compacted(const std::string& text, Budget& budget);
/// The same program, without the brackets that plainly change nothing.
[[nodiscard]] std::string without_idle_brackets(const std::string& text, Budget& budget);

}  // namespace descent::generate
