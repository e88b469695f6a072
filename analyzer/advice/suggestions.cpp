#include "descent/analyzer/advice/suggestions.hpp"

#include "descent/analyzer/driver/contexts.hpp"
#include "descent/analyzer/driver/errands.hpp"
#include "descent/analyzer/driver/verdicts.hpp"
#include "descent/analyzer/inputs/trials.hpp"
#include "descent/analyzer/logic/minimal_subset.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

/// Each takes several proofs, and nobody acts on more at once.
constexpr std::size_t most_suggestions = 20;
constexpr std::size_t calls_to_sample = 160;
constexpr std::size_t most_seeds = 3;
constexpr std::size_t most_statements = 3;
constexpr std::size_t most_endless = 40;
constexpr std::uint64_t fuel_of_endless = 5'000;

/// Keeps the statements that hold of each call of a function, and sees how often a recursion goes round.
class StatementWatch : public RunObserver {
 public:
  StatementWatch(Index function, std::vector<Term> candidates, const SymbolicProgram& symbolic)
      : statements(std::move(candidates)), function_(function), symbolic_(symbolic) {}

  bool enter(Index /*site*/, const Invocation& call) override {
    if (call.function == function_) {
      Evaluation evaluation(symbolic_.terms(), call.arguments);
      std::erase_if(statements, [&](Term statement) { return !evaluation.plainly_holds(statement); });
    }
    if (call.function == function_ || !symbolic_.calls().is_recursive(function_))
      most_visits = std::max(most_visits, ++visits_[call.function]);
    return true;
  }
  void leave(const Value& /*result*/) override {}

  std::vector<Term> statements;
  Index most_visits = 0;

 private:
  Index function_;
  const SymbolicProgram& symbolic_;
  std::map<Index, Index> visits_;
};

class Suggester {
 public:
  Suggester(Index function, ContextSearch& by_measures, ContextSearch& by_ladder, Reasoner& reasoner)
      : function_(function),
        by_measures_(by_measures),
        by_ladder_(by_ladder),
        reasoner_(reasoner),
        symbolic_(reasoner.symbolic()),
        terms_(reasoner.terms()) {}

  std::optional<Suggestion> find() {
    const std::vector<std::vector<Term>> all = guesses();
    for (const std::vector<Term>& guess : all) {
      const std::optional<std::vector<Term>> kept = proved_part(guess, by_measures_, Effort::quick);
      if (!kept) continue;
      const std::vector<Term> fewest = minimal_subset(
          *kept, [&](const std::vector<Term>& some) { return proved_part(some, by_measures_, Effort::quick) == some; });
      if (is_worth_writing(fewest)) return in_words(fewest);
    }
    // The top rung is too slow to find out which statements are needed. The calls that do not end show that.
    if (all.empty() || endless_.empty() || !rules_out_endless(all.front())) return std::nullopt;
    const std::vector<Term> fewest =
        minimal_subset(all.front(), [&](const std::vector<Term>& some) { return rules_out_endless(some); });
    return is_worth_writing(fewest) && proved_part(fewest, by_ladder_, Effort::inquiring) == fewest
               ? std::optional(in_words(fewest))
               : std::nullopt;
  }

 private:
  static bool is_worth_writing(const std::vector<Term>& statements) {
    return !statements.empty() && statements.size() <= most_statements;
  }

  /// A contract that leaves a number a single value forbids the function's purpose. Of such a pair of bounds, only a
  /// literal lower one stays.
  void drop_pins(std::vector<Term>& statements) {
    const std::vector<Term> required = terms_.conjuncts(symbolic_.contract(function_));
    const std::vector<Term> all = statements;
    std::erase_if(statements, [&](Term statement) {
      const Node& node = terms_[statement];
      if (node.op != Op::at_most) return false;
      const Term converse = terms_.at_most(node.operands[1], node.operands[0]);
      return contains(required, converse) || (contains(all, converse) && terms_.literal(node.operands[0]) == nullptr);
    });
  }

  bool rules_out_endless(const std::vector<Term>& statements) {
    return std::ranges::none_of(endless_, [&](const Invocation& call) {
      return Evaluation(terms_, call.arguments).plainly_holds(terms_.all(statements));
    });
  }

  [[nodiscard]] bool can_be_written(Term statement) const {
    bool is_plain = terms_[statement].op != Op::is_integer;
    terms_.walk({statement}, [&](Term term) {
      return is_plain = is_plain && terms_[term].op != Op::field && terms_[term].op != Op::choice;
    });
    return is_plain;
  }

  /// What holds throughout all good runs, and then what holds throughout some one of them.
  std::vector<std::vector<Term>> guesses() {
    std::vector<Term> candidates = plain_candidates(symbolic_, function_);
    std::erase_if(candidates, [&](Term statement) { return !can_be_written(statement); });
    std::vector<std::vector<Term>> found;
    for (const Invocation& call : trial_calls(symbolic_, function_, calls_to_sample)) {
      const RunResult::End end = trial(call, terms_).end;
      // Most runs that are merely long end with a few times the fuel.
      if (end == RunResult::End::out_of_fuel && endless_.size() < most_endless &&
          trial(call, terms_, nullptr, fuel_of_endless).end == end)
        endless_.push_back(call);
      if (end != RunResult::End::value) continue;
      StatementWatch watch(function_, candidates, symbolic_);
      if (trial(call, terms_, &watch).end != RunResult::End::value || watch.most_visits < 3) continue;
      if (found.empty()) found.push_back(watch.statements);
      std::erase_if(found.front(), [&](Term statement) { return !contains(watch.statements, statement); });
      if (found.size() <= most_seeds && std::find(found.begin() + 1, found.end(), watch.statements) == found.end())
        found.push_back(watch.statements);
    }
    for (std::vector<Term>& guess : found) drop_pins(guess);
    return found;
  }

  /// The statements that the recursion keeps, if those give a proof.
  std::optional<std::vector<Term>> proved_part(std::vector<Term> statements, ContextSearch& search, Effort effort) {
    // In a contract, arithmetic on anything but an integer is an error.
    std::vector<Term> contract = statements;
    terms_.walk(statements, [&](Term term) {
      if (terms_[term].op == Op::parameter) contract.push_back(terms_.is_integer(term));
      return terms_[term].op != Op::is_constructor;
    });
    ContextSearch::Answer answer = search.prove(function_, contract, effort, reasoner_);
    if (!answer.is_proved || !answer.invariants.contains(function_)) return std::nullopt;
    std::erase_if(statements, [&](Term statement) { return !contains(answer.invariants.at(function_), statement); });
    return statements;
  }

  Suggestion in_words(const std::vector<Term>& statements) {
    Suggestion suggestion;
    for (const Term statement : statements) {
      const Node& node = terms_[statement];
      if (node.op == Op::at_most && node.operands[0] == terms_.integer(0) &&
          terms_[node.operands[1]].op == Op::parameter) {
        suggestion.naturals.push_back(terms_[node.operands[1]].index);
        continue;
      }
      std::string text = to_text(statement, function_, terms_);
      constexpr std::string_view is_not = " is not ";
      if (const std::size_t at = text.find(is_not); at != std::string::npos) text.replace(at, is_not.size(), " != ");
      suggestion.requirement += (suggestion.requirement.empty() ? "" : " and ") + text;
    }
    return suggestion;
  }

  Index function_;
  ContextSearch& by_measures_;
  ContextSearch& by_ladder_;
  Reasoner& reasoner_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
  std::vector<Invocation> endless_;
};

}  // namespace

void suggest_contracts(std::map<Index, Suggestion>& suggestions, const Analysis& analysis, unsigned threads,
                       Reasoner& origin) {
  const Program& program = origin.program();
  if (program.is_rewrite_system() || program.is_smtlib || analysis.verdict == ProgramVerdict::terminates) return;
  const AnalysisOptions measures{.rung = Rung::measures};
  const AnalysisOptions ladder;
  ContextSearch by_measures(measures, origin);
  ContextSearch by_ladder(ladder, origin);
  by_measures.known = by_ladder.known = {terminating_functions(analysis, {}, origin.calls()),
                                         proved_components(analysis, origin.calls())};
  std::set<Index> hidden;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.is_as_called) hidden.insert(result.function);
  }
  std::vector<Errand> errands;
  for (const FunctionAnalysis& result : analysis.functions) {
    // The contract belongs on the first public function above the trouble.
    const bool is_nearest = (result.recursion != no_index && !analysis.recursions[result.recursion].rung) ||
                            hidden.contains(result.unproved_callee);
    // No contract can speak of the arguments of a result.
    const std::optional<Spelling>& spelling = program.functions[result.function].spelling;
    if (spelling && !spelling->further.empty()) continue;
    if (result.verdict == ProgramVerdict::terminates || result.is_as_called || !is_nearest ||
        errands.size() == most_suggestions)
      continue;
    const auto found = std::make_shared<std::optional<Suggestion>>();
    errands.push_back({[&, found] {
                         Apart apart(origin);
                         *found = Suggester(result.function, by_measures, by_ladder, apart.reasoner).find();
                       },
                       [&, found] {
                         if (*found) suggestions[result.function] = std::move(**found);
                       }});
  }
  run_errands(errands, threads, origin.budget());
}

}  // namespace descent
