#pragma once

#include "descent/solver/buchi/degeneralise.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// A Boolean formula over atomic propositions. Operands are earlier formulas of the same list.
struct Label {
  enum class Kind : std::uint8_t { constant, proposition, negation, conjunction, disjunction };

  Kind kind = Kind::constant;
  Index first = 0;
  Index second = 0;

  friend bool operator==(const Label&, const Label&) = default;
};

/// An automaton whose letters are formulas, each standing for all valuations that satisfy it.
struct LabelledAutomaton {
  GeneralisedAutomaton automaton;
  std::vector<std::string> states;
  std::vector<Label> labels;
  std::vector<std::string> propositions;
  /// If descent wrote it from named letters: their names. The nth is the valuation that spells n in binary.
  std::vector<std::string> coded_letters{};
  /// In version 1 of descent's files, the valuations after the last letter have no transitions.
  bool has_unused_codes = false;
};

/// The Hanoi Omega-Automata format, with any acceptance condition. Alternation is refused.
[[nodiscard]] LabelledAutomaton read_hoa(const Source& source, Budget& budget);

/// With plain accepting states. Its letters are still the labels, and have no names.
[[nodiscard]] NamedAutomaton as_buchi(const LabelledAutomaton& labelled, Budget& budget);

/// For each label, whether a valuation satisfies it.
[[nodiscard]] std::vector<bool> evaluate(const std::vector<Label>& labels, const std::vector<bool>& valuation);

/// In double quotes.
[[nodiscard]] std::string hoa_string(std::string_view text);

}  // namespace descent
