#include "descent/src/read/automata/label_formulas.hpp"

namespace descent {
namespace {

void append_paths(const bdd& formula, const std::string& path, const std::vector<std::string>& names, std::string& text,
                  Budget& budget) {
  budget.spend(10 + path.size() / 16);
  if (is_false(formula)) return;
  if (is_true(formula)) {
    budget.make_room(text, path.size() + 4);
    text += (text.empty() ? "" : " | ") + (path.empty() ? "t" : path);
    return;
  }
  const std::string& name = names[static_cast<std::size_t>(bdd_var(formula))];
  const std::string prefix = path.empty() ? path : path + "&";
  append_paths(bdd_low(formula), prefix + "!" + name, names, text, budget);
  append_paths(bdd_high(formula), prefix + name, names, text, budget);
}

}  // namespace

LabelFormulas::LabelFormulas(const LabelledAutomaton& automaton, const Variables& variables)
    : labels_(automaton.labels), formulas_(labels_.size()) {
  for (const std::string& name : automaton.propositions) variable_of_proposition_.push_back(variables.find(name));
}

const bdd& LabelFormulas::of(Index label, Budget& budget) {
  std::optional<bdd>& formula = formulas_[label];
  if (!formula) formula = build(label, budget);
  return *formula;
}

// A chain of one operator leans to the left and mostly lists its variables in order, so folding it from the right puts
// each new node on top. The recursion is then no deeper than the brackets.
bdd LabelFormulas::build(Index label, Budget& budget) {
  const auto [kind, first, second] = labels_[label];
  if (kind == Label::Kind::constant) return first == 1 ? bdd_true() : bdd_false();
  if (kind == Label::Kind::proposition) return bdd_ithvar(static_cast<int>(variable_of_proposition_[first]));
  if (kind == Label::Kind::negation) return !of(first, budget);
  const int operation = kind == Label::Kind::conjunction ? bddop_and : bddop_or;
  bdd result = of(second, budget);
  Index rest = first;
  for (; labels_[rest].kind == kind && !formulas_[rest]; rest = labels_[rest].first) {
    budget.spend(work_per_bdd_operation);
    result = bdd_apply(of(labels_[rest].second, budget), result, operation);
  }
  return bdd_apply(of(rest, budget), result, operation);
}

std::vector<ForcedValues> LabelFormulas::forced_values() const {
  std::vector<ForcedValues> all(labels_.size());
  for (Index l = 0; l < labels_.size(); ++l) {
    const auto [kind, first, second] = labels_[l];
    if (kind == Label::Kind::proposition && variable_of_proposition_[first] < word_bits)
      all[l].ones = Word{1} << variable_of_proposition_[first];
    if (kind == Label::Kind::negation && labels_[first].kind == Label::Kind::proposition)
      all[l].zeros = all[first].ones;
    if (kind == Label::Kind::conjunction)
      all[l] = {all[first].ones | all[second].ones, all[first].zeros | all[second].zeros};
    if (kind == Label::Kind::disjunction)
      all[l] = {all[first].ones & all[second].ones, all[first].zeros & all[second].zeros};
  }
  return all;
}

std::vector<bool> LabelFormulas::holding(const std::vector<Index>& true_variables) const {
  std::vector<bool> valuation;
  for (const Index variable : variable_of_proposition_) valuation.push_back(contains(true_variables, variable));
  return evaluate(labels_, valuation);
}

std::string to_text(const bdd& formula, const std::vector<std::string>& names, Budget& budget) {
  std::string text;
  append_paths(formula, {}, names, text, budget);
  return text;
}

}  // namespace descent
