#include "descent/analyzer/candidates/proposals.hpp"

#include "descent/analyzer/inputs/trials.hpp"

namespace descent {

Proposals::Proposals(Index of, const Topic& on, const Parameters& relevant, SymbolicProgram& program)
    : function(of),
      topic(on),
      symbolic(program),
      terms(program.terms()),
      arguments(places_in(of, relevant, program)),
      results(places_in(terms.parameter(count_of(program.type_of(of).parameters)), program.type_of(of).result, terms)),
      any(terms.parameter(count_of(program.type_of(of).parameters) + 1)) {}

void Proposals::add(Term statement, Term guard) {
  // A call that returns has kept its contract.
  const std::vector<Term> given = terms.conjuncts(symbolic.contract(function));
  std::vector<Term> tests = terms.conjuncts(guard);
  if (std::erase_if(tests, [&](Term test) { return contains(given, test); }) > 0) guard = terms.all(tests);
  const Term whole = terms.implies(guard, statement);
  if (whole != Terms::always && seen_.insert(whole).second) statements_.push_back(whole);
}

std::vector<Term> Proposals::take() {
  constexpr std::size_t most_statements_without_runs = 40;
  constexpr Index heaviest_result_without_runs = 600;
  const bool is_heavy = terms.weight(symbolic.returns(function).front().value) > heaviest_result_without_runs;
  if (has_run_ || is_heavy || statements_.size() > most_statements_without_runs)
    std::erase_if(statements_, [&](Term statement) { return contains(column(statement), std::int64_t{0}); });
  return std::move(statements_);
}

void Proposals::make_runs() {
  // A few runs refute most statements. To suggest some under a condition, it takes more.
  constexpr std::size_t calls_to_refute_with = 40;
  constexpr std::size_t calls_to_learn_from = 240;
  if (std::exchange(has_run_, true) || terms.program().is_rewrite_system()) return;
  for (Invocation& call :
       trial_calls(symbolic, function, topic.theme < Theme::cases ? calls_to_refute_with : calls_to_learn_from)) {
    RunResult result = trial(call, terms);
    call.arguments.insert(call.arguments.end(), {std::move(result.value), Value(Integer(1))});
    if (result.end == RunResult::End::value && is_printable(call)) runs_.push_back(std::move(call.arguments));
  }
  for (const std::vector<Value>& run : runs_) evaluations_.emplace_back(terms, run);
}

const std::vector<std::int64_t>& Proposals::column(Term term) {
  constexpr std::int64_t large = 1'000'000'000;
  make_runs();
  const auto [entry, is_new] = columns_.try_emplace(term);
  for (std::size_t run = 0; run < runs_.size() && is_new; ++run) {
    try {
      const Value value = evaluations_[run](term);
      entry->second.push_back(terms[term].op >= Op::truth
                                  ? value.constructor()
                                  : std::clamp(value.number().small().value_or(large), -large, large));
    } catch (const Undetermined&) {
      entry->second.push_back(large);
    }
  }
  return entry->second;
}

}  // namespace descent
