// A guard that keeps a recursion going says that some quantity is not negative: `i < n` suggests `n - i`.
// Such a quantity is a natural number, so it can be a node like any parameter. Guards count wherever they
// stand, also inside helper predicates. Lengths are suggested by patterns, and sums by calls that move
// weight between parameters. Any choice is sound, since every arc is proved afterwards.
#include "descent/analyzer/abstraction/measures.hpp"

#include "descent/analyzer/measures/folds.hpp"
#include "descent/analyzer/measures/hints.hpp"
#include "descent/analyzer/measures/places.hpp"
#include "descent/analyzer/symbolic/linear.hpp"

namespace descent {
namespace {

constexpr std::size_t most_derived_measures = 14;
constexpr std::size_t most_tuple_components = 12;
constexpr std::size_t most_parameters_in_sums = 4;
constexpr Index deepest_helper = 2;
constexpr Index heaviest_side = 100;
constexpr Index heaviest_bound = 20;

/// A parameter, a part of one, or a call on such things whose result depends on nothing else. If that call
/// does not return, its result counts as 0.
bool is_place(Term term, const Terms& terms) {
  while (terms[term].op == Op::field) term = terms[term].operands[0];
  const Node& node = terms[term];
  const auto is_fixed = [&](Term operand) { return is_place(operand, terms) || terms.literal(operand) != nullptr; };
  return node.op == Op::parameter || (node.op == Op::result && node.detail == 0 &&
                                      std::all_of(node.operands.begin(), node.operands.end(), is_fixed));
}

class MeasureChooser {
 public:
  MeasureChooser(const std::vector<Step>& steps, Rung rung, Reasoner& reasoner)
      : steps_(steps), rung_(rung), symbolic_(reasoner.symbolic()), terms_(reasoner.terms()), reasoner_(reasoner) {}

  MeasureTable choose() {
    for (const Step& step : steps_) {
      for (const Index function : {step.from, step.to}) {
        if (places_.contains(function)) continue;
        places_[function] = terms_.parameters(terms_.program().functions[function].arity());
      }
    }
    if (powers_of(rung_).results) {
      for (const Step& step : steps_) add_tuple_components(step);
    }
    if (powers_of(rung_).derived_measures) {
      if (powers_of(rung_).beyond_graphs) add_hinted();
      for (const Step& step : steps_) add_guards(step.from, symbolic_.through_wrappers(step.condition));
      for (const Step& step : steps_) add_lengths(step);
      spread(false);
      const Parameters relevant = deciding_parameters(steps_, terms_);
      for (const Step& step : steps_) add_sums(step, relevant);
      spread(false);
      if (powers_of(rung_).beyond_graphs && !terms_.program().is_rewrite_system()) spread(true);
    }
    MeasureTable table;
    for (const auto& [function, places] : places_) {
      std::vector<Term>& measures = table[function];
      for (const Term place : places) measures.push_back(terms_.size(place));
      for (const Linear& linear : derived_[function]) {
        const Term measure = terms_.size(linear.to_term(terms_));
        if (!contains(measures, measure)) measures.push_back(measure);
      }
    }
    return table;
  }

 private:
  void add_hinted() {
    for (const auto& entry : places_) {
      for (const Term measure : all_hinted_measures(symbolic_, entry.first))
        derived_[entry.first].push_back({{{measure, 1}}, 0});
    }
  }

  void add_tuple_components(const Step& step) {
    std::vector<Term>& places = places_[step.from];
    const std::size_t most = terms_.program().functions[step.from].arity() + most_tuple_components;
    terms_.walk({step.condition}, [&](Term term) {
      const Node& node = terms_[term];
      if (node.op != Op::is_constructor || !contains(places, node.operands[0])) return true;
      const Constructor& constructor = terms_.program().constructors[node.index];
      for (Index i = 0; constructor.kind == Constructor::Kind::tuple && i < constructor.arity; ++i) {
        const Term component = terms_.field(node.index, i, node.operands[0]);
        if (!contains(places, component) && places.size() < most) places.push_back(component);
      }
      return true;
    });
  }

  /// A call, a product or a choice is of use in a measure only as a bound that stays where it is.
  bool changes_in_every_step(Index function, Term term) {
    return std::none_of(steps_.begin(), steps_.end(), [&](const Step& step) {
      return step.from == function && (step.to != function || Substitution(terms_, step.arguments)(term) == term);
    });
  }

  /// What the recursion itself returns is no bound on it.
  [[nodiscard]] bool recurs(Index function, Term term) const {
    const CallGraph& calls = reasoner_.calls();
    bool is_found = false;
    terms_.walk({term}, [&](Term part) {
      is_found = is_found || (terms_[part].op == Op::result &&
                              calls.component_of(terms_[part].index) == calls.component_of(function));
      return terms_.has_result(part);
    });
    return is_found;
  }

  bool is_fixed_bound(Index function, Term term) {
    const Op op = terms_[term].op;
    const bool is_number = op == Op::multiply || op == Op::divide || op == Op::modulo || op == Op::choice;
    return is_number && !terms_.program().is_rewrite_system() && !terms_.has_result(term) &&
           terms_.weight(term) <= heaviest_bound && !changes_in_every_step(function, term);
  }

  /// Returns whether it is new.
  bool suggest(Index function, Term quantity) {
    const std::optional<Linear> linear = Linear::of(quantity, terms_);
    if (!linear || linear->coefficients.empty()) return false;
    bool can_be_positive = linear->constant > 1;
    for (const auto& [term, coefficient] : linear->coefficients) {
      const bool is_natural = terms_[term].op == Op::size || terms_[term].op == Op::length;
      if (terms_.has_result(term) && (changes_in_every_step(function, term) || recurs(function, term))) return false;
      if (!is_place(is_natural ? terms_[term].operands[0] : term, terms_) && !is_fixed_bound(function, term))
        return false;
      can_be_positive = can_be_positive || coefficient > 0 || !is_natural;
    }
    const auto& [first, factor] = *linear->coefficients.begin();
    const bool is_a_size_already =
        linear->coefficients.size() == 1 && factor == 1 && linear->constant <= 0 &&
        contains(places_[function], terms_[first].op == Op::size ? terms_[first].operands[0] : first);
    if (!can_be_positive || is_a_size_already) return false;
    // Of two that differ by a constant, the larger falls wherever the smaller does, and for longer.
    std::vector<Linear>& derived = derived_[function];
    for (Linear& other : derived) {
      if (other.coefficients != linear->coefficients) continue;
      other.constant = std::max(other.constant, linear->constant);
      return false;
    }
    if (derived.size() >= most_derived_measures) return false;
    derived.push_back(*linear);
    return true;
  }

  void add_guards(Index function, Term condition) {
    std::set<std::pair<Term, bool>> seen;
    struct Pending {
      Term formula;
      bool holds;
      Index depth;
    };
    std::vector<Pending> pending{{condition, true, 0}};
    for (std::size_t next = 0; next < pending.size(); ++next) {
      const auto [formula, holds, depth] = pending[next];
      if (!seen.emplace(formula, holds).second) continue;
      terms_.budget().spend(8);
      const Node& node = terms_[formula];
      if (node.op == Op::negation || node.op == Op::conjunction || node.op == Op::disjunction) {
        for (const Term operand : node.operands)
          pending.push_back({operand, holds != (node.op == Op::negation), depth});
      } else if (node.op == Op::at_most || node.op == Op::equal) {
        add_comparison(function, node, holds);
      } else if (node.op == Op::is_constructor && terms_[node.operands[0]].op == Op::result && depth < deepest_helper) {
        for (const Term meaning : meanings(node.operands[0], holds ? node.index : no_index))
          pending.push_back({meaning, true, depth + 1});
      }
    }
  }

  /// What it tells that a call gave a constructor.
  std::vector<Term> meanings(Term result, Index constructor) {
    const Node& call = terms_[result];
    std::vector<Term> arguments = call.operands;
    if (symbolic_.is_unfolded(call.index)) {
      Substitution substitute(terms_, arguments);
      std::vector<Term> conditions;
      for (const Return& way : symbolic_.returns(call.index)) {
        const Term gives = constructor == no_index ? Terms::always : terms_.is_constructor(constructor, way.value);
        conditions.push_back(substitute(terms_.both(way.condition, gives)));
      }
      return conditions;
    }
    if (constructor == no_index || terms_.program().constructors[constructor].arity > 0) return {};
    arguments.push_back(terms_.construct(constructor));
    std::vector<Term> known;
    for (const Topic& topic : knowledge_of(rung_).topics) {
      const Statements& summaries = reasoner_.facts_on(reasoner_.calls().component_of(call.index), topic).summaries;
      if (summaries.contains(call.index))
        known.insert(known.end(), summaries.at(call.index).begin(), summaries.at(call.index).end());
    }
    return Substitution(terms_, arguments)(known);
  }

  /// A guard that compares what one function gives for a parameter and for something else takes it for a measure.
  void add_own_measure(Index function, const Node& comparison) {
    const Node& a = terms_[comparison.operands[0]];
    const Node& b = terms_[comparison.operands[1]];
    if (a.op != Op::result || b.op != Op::result || a.index != b.index || a.operands.size() != 1 ||
        terms_.program().is_rewrite_system())
      return;
    for (const Term side : comparison.operands) {
      const auto has_it = [&](const Linear& known) { return known.coefficients.contains(side); };
      if (terms_[terms_[side].operands[0]].op == Op::parameter && std::ranges::none_of(derived_[function], has_it))
        derived_[function].push_back({{{side, 1}}, 0});
    }
  }

  void add_comparison(Index function, const Node& comparison, bool holds) {
    if (powers_of(rung_).beyond_graphs) add_own_measure(function, comparison);
    for (const Term a : stand_ins(comparison.operands[0])) {
      for (const Term b : stand_ins(comparison.operands[1])) {
        const bool is_equality = comparison.op == Op::equal;
        if (is_equality && (holds || terms_.program().is_rewrite_system())) continue;
        if (is_equality || !holds) suggest(function, terms_.subtract(a, b));
        if (is_equality || holds) suggest(function, terms_.add(terms_.subtract(b, a), is_equality ? 0 : 1));
      }
    }
  }

  /// Little can be proved about a measure that calls, branches or multiplies, so what is likely to equal or bound
  /// those parts is tried too.
  std::vector<Term> stand_ins(Term side) {
    std::vector<Term> options{side};
    if (terms_.weight(side) > heaviest_side) return options;
    terms_.walk({side}, [&](Term term) {
      const Node& node = terms_[term];
      const auto is_literal = [&](Index i) { return terms_.literal(node.operands[i]) != nullptr; };
      const bool is_nonlinear = (node.op == Op::multiply && !is_literal(0) && !is_literal(1)) || node.op == Op::divide;
      if (node.op != Op::result && node.op != Op::choice && !is_nonlinear) return true;
      for (const Term replacement : replacements(node)) {
        Substitution substitute(terms_, {});
        substitute.replace(term, replacement);
        if (options.size() < most_derived_measures) options.push_back(substitute(side));
      }
      return false;
    });
    return options;
  }

  std::vector<Term> replacements(const Node& node) {
    if (node.op == Op::choice) return {node.operands[1], node.operands[2]};
    if (node.op == Op::multiply) return node.operands;
    if (node.op == Op::divide) return {node.operands[0]};
    std::vector<Term> options;
    if (symbolic_.is_unfolded(node.index)) {
      for (const Return& way : symbolic_.returns(node.index))
        options.push_back(Substitution(terms_, node.operands)(way.value));
    }
    const FunctionType& type = symbolic_.type_of(node.index);
    for (Index i = 0; i < node.operands.size(); ++i) {
      const bool counts_items = has_length(type.parameters[i]) && !has_length(type.result);
      options.push_back(counts_items ? terms_.length(node.operands[i]) : node.operands[i]);
    }
    if (node.operands.size() == 2) {
      const bool has_numbers = !terms_.program().is_rewrite_system();
      const auto amount = [&](Index i) { return has_numbers ? node.operands[i] : terms_.size(node.operands[i]); };
      options.push_back(terms_.add(amount(0), amount(1)));
    }
    return options;
  }

  void add_lengths(const Step& step) {
    terms_.walk({symbolic_.through_wrappers(step.condition)}, [&](Term term) {
      const Node& node = terms_[term];
      if (node.op == Op::is_constructor && terms_.program().constructors[node.index].arity > 1 &&
          terms_.program().constructors[node.index].kind == Constructor::Kind::named &&
          contains(places_[step.from], node.operands[0])) {
        suggest(step.from, terms_.length(node.operands[0]));
        lists_.emplace(step.from, node.operands[0]);
      }
      return true;
    });
  }

  void add_sums(const Step& step, const Parameters& relevant) {
    std::vector<Term> changed;
    for (Index i = 0; i < step.arguments.size(); ++i) {
      if (relevant.contains({step.to, i}) && (step.from != step.to || step.arguments[i] != terms_.parameter(i)))
        changed.push_back(terms_.parameter(i));
    }
    const auto suggest_sum = [&](const std::vector<Term>& parts) {
      Term sizes = terms_.integer(0);
      Term lengths = sizes;
      for (const Term part : parts) {
        sizes = terms_.add(sizes, terms_.size(part));
        lengths = terms_.add(lengths, terms_.length(part));
      }
      suggest(step.to, sizes);
      if (std::all_of(parts.begin(), parts.end(), [&](Term part) { return lists_.contains({step.to, part}); }))
        suggest(step.to, lengths);
    };
    if (changed.size() > 1) suggest_sum(changed);
    if (changed.size() > most_parameters_in_sums) return;
    for (std::size_t i = 0; i < changed.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) suggest_sum({changed[j], changed[i]});
    }
  }

  /// A thread through several functions needs the measure in each, so measures are passed along calls.
  /// Along a function's calls of itself, that gives the differences which constraints over the integers need.
  void spread(bool within_functions) {
    for (bool grew = true; grew;) {
      grew = false;
      for (const Step& step : steps_) {
        if (step.from == step.to && !within_functions) continue;
        const std::vector<Term> sources = sources_of(step);
        for (const Linear& measure : std::vector(derived_[step.to])) {
          grew = suggest(step.from, Substitution(terms_, sources)(measure.to_term(terms_))) || grew;
        }
        std::vector<Term> renamed(terms_.program().functions[step.from].arity(),
                                  terms_.result(step.from, no_index, {}));
        for (Index i = count_of(sources); i-- > 0;) {
          if (terms_[sources[i]].op == Op::parameter) renamed[terms_[sources[i]].index] = terms_.parameter(i);
        }
        for (const Linear& measure : std::vector(derived_[step.from])) {
          grew = suggest(step.to, Substitution(terms_, renamed)(measure.to_term(terms_))) || grew;
        }
      }
    }
  }

  /// For each argument, the first parameter that it is made from.
  std::vector<Term> sources_of(const Step& step) {
    std::vector<Term> sources;
    for (const Term argument : step.arguments) {
      std::optional<Term> source;
      terms_.walk({argument}, [&](Term term) {
        if (!source && terms_[term].op == Op::parameter) source = term;
        return !source;
      });
      sources.push_back(source.value_or(argument));
    }
    return sources;
  }

  const std::vector<Step>& steps_;
  Rung rung_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
  Reasoner& reasoner_;
  std::map<Index, std::vector<Term>> places_;
  std::map<Index, std::vector<Linear>> derived_;
  std::set<std::pair<Index, Term>> lists_;
};

}  // namespace

MeasureTable choose_measures(const std::vector<Step>& steps, Rung rung, Reasoner& reasoner) {
  return MeasureChooser(steps, rung, reasoner).choose();
}

}  // namespace descent
