#pragma once

#include "descent/src/read/input.hpp"

namespace descent::testing {

inline Input parse(const std::string& text, Format format = Format::fun) {
  Budget unlimited;
  return read_input(Source(text), format, unlimited);
}

inline ConstraintProblem parse_constraints(const std::string& text) {
  return std::get<GraphFile>(parse(text, Format::scg).content).problem;
}

inline Input load_sample(const std::string& name) {
  Budget unlimited;
  return load_input(DESCENT_SOURCE_DIR "/samples/" + name, std::nullopt, unlimited);
}

/// `line:column: message (hint)`, or `accepted`.
template <class Read>
std::string refusal_of(Read read) {
  try {
    static_cast<void>(read());
    return "accepted";
  } catch (const InputError& error) {
    const Position at = error.excerpt ? error.excerpt->position : Position{0, 0};
    return std::to_string(at.line) + ":" + std::to_string(at.column) + ": " + error.what() + " (" + error.hint + ")";
  }
}

inline std::string refusal(const std::string& text, Format format = Format::fun) {
  return refusal_of([&] { return parse(text, format); });
}

}  // namespace descent::testing

/// Shows the whole text when the part is missing.
#define CHECK_HAS(text, part)                                              \
  do {                                                                     \
    const std::string whole_text = (text);                                 \
    CHECK_MESSAGE(whole_text.find(part) != std::string::npos, whole_text); \
  } while (false)
