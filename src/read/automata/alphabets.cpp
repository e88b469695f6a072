#include "descent/src/read/automata/alphabets.hpp"

#include <fmt/format.h>
#include <cctype>

namespace descent {
namespace {

constexpr std::size_t most_propositions_to_list = 16;

/// Letter n is the valuation in which each proposition has its bit of n.
NamedAutomaton over_valuations(const LabelledAutomaton& labelled, std::vector<std::string> letters,
                               const std::vector<Index>& bit_of_proposition, Budget& budget) {
  NamedAutomaton named = as_buchi(labelled, budget);
  const std::vector<Transition> guarded = std::exchange(named.automaton.transitions, {});
  named.automaton.letters = count_of(letters);
  named.letters = std::move(letters);
  std::vector<bool> valuation(bit_of_proposition.size());
  for (Index letter = 0; letter < named.automaton.letters; ++letter) {
    budget.spend(1 + (labelled.labels.size() + guarded.size()) / 4);
    for (Index p = 0; p < valuation.size(); ++p) valuation[p] = (letter >> bit_of_proposition[p]) % 2 == 1;
    const std::vector<bool> holds = evaluate(labelled.labels, valuation);
    for (const Transition& t : guarded) {
      if (!holds[t.letter]) continue;
      budget.make_room(named.automaton.transitions);
      named.automaton.transitions.push_back({t.from, letter, t.to});
    }
  }
  return named;
}

/// Different names stay different, and nothing is left that `.ba` gives a meaning.
std::string escaped(const std::string& name) {
  std::string text;
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    text += std::isalnum(byte) != 0 || c == '_' || byte >= 0x80 ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return text;
}

/// `{a b}` if the letters are all the valuations of a and b.
std::optional<std::string> propositions_of(const std::vector<std::string>& letters) {
  std::optional<std::string> shared;
  std::size_t count = 0;
  for (std::string letter : letters) {
    if (!letter.starts_with('{') || !letter.ends_with('}')) return std::nullopt;
    count = 0;
    for (std::size_t at = 0; (at = letter.find('=', at)) != std::string::npos; ++count) letter.erase(at, 2);
    if (shared.value_or(letter) != letter) return std::nullopt;
    shared = letter;
  }
  return count <= most_propositions_to_list && letters.size() == std::size_t{1} << count ? shared : std::nullopt;
}

}  // namespace

NamedAutomaton over_coded_letters(const LabelledAutomaton& labelled, Budget& budget) {
  return over_valuations(labelled, labelled.coded_letters, first_indices(labelled.propositions.size()), budget);
}

NamedAutomaton over_named_valuations(const LabelledAutomaton& labelled, Budget& budget) {
  const std::vector<std::string>& names = labelled.propositions;
  if (names.size() > most_propositions_to_list) {
    throw InputError(fmt::format("a '.ba' file needs a letter for each valuation, and so at most {} propositions",
                                 most_propositions_to_list),
                     "write a '.hoa' file");
  }
  std::vector<Index> order = first_indices(names.size());
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return names[a] < names[b]; });
  std::vector<Index> bit_of_proposition(names.size());
  for (Index bit = 0; bit < order.size(); ++bit) bit_of_proposition[order[bit]] = bit;
  std::vector<std::string> letters;
  for (Index valuation = 0; valuation < Index{1} << names.size(); ++valuation) {
    std::string letter;
    for (Index bit = 0; bit < order.size(); ++bit)
      letter += fmt::format("{}{}={}", bit == 0 ? "" : " ", escaped(names[order[bit]]), (valuation >> bit) % 2);
    budget.spend(letter.size());
    letters.push_back("{" + letter + "}");
  }
  return over_valuations(labelled, std::move(letters), bit_of_proposition, budget);
}

void require_same_propositions(const NamedAutomaton& first, const NamedAutomaton& second) {
  const std::optional<std::string> left = propositions_of(first.letters);
  const std::optional<std::string> right = propositions_of(second.letters);
  if (!left || !right || left == right) return;
  throw InputError(fmt::format("the letters are valuations of different propositions, {} and {}, so none would match",
                               shortened(*left, 60), shortened(*right, 60)),
                   "write both as '.hoa' files, whose propositions are matched by name");
}

}  // namespace descent
