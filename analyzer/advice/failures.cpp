#include "descent/analyzer/advice/failures.hpp"

#include "descent/analyzer/inputs/small_inputs.hpp"
#include "descent/analyzer/inputs/trials.hpp"

namespace descent {
namespace {

/// Nearly every function returns on one of its first few calls, which spares it a proof.
constexpr std::size_t calls_to_clear_with = 12;
constexpr std::uint64_t fuel_to_clear_with = 30;
/// Each costs a few queries, and after that many warnings one more tells nobody anything.
constexpr std::size_t most_suspects = 20;

/// Stops a run when its function is called again.
class UntilItRecurses : public RunObserver {
 public:
  bool enter(Index /*site*/, const Invocation& call) override {
    if (first_ != no_index) return call.function != first_;
    first_ = call.function;
    return true;
  }
  void leave(const Value& /*result*/) override {}

 private:
  Index first_ = no_index;
};

/// A function that fails only after it has recursed, like `f(xs) = f(tl(xs))`, has a proof that says something.
std::optional<RunError> early_error(const Invocation& call, const Terms& terms) {
  UntilItRecurses watch;
  const RunResult result = trial(call, terms, &watch, fuel_to_clear_with);
  return result.end == RunResult::End::error ? std::optional(result.error) : std::nullopt;
}

/// An error, if each small call soon ends in one. One that is no broken contract says more.
std::optional<RunError> error_of_small_calls(Index function, SymbolicProgram& symbolic) {
  // Finding small arguments takes longer than most proofs, and one of these nearly always does.
  for (const Value& plain : {Value(), Value::construct(nil_constructor)}) {
    if (!early_error({function, std::vector(symbolic.program().functions[function].arity(), plain)}, symbolic.terms()))
      return std::nullopt;
  }
  std::optional<RunError> found;
  for (const Invocation& call : small_calls(symbolic, function, calls_to_clear_with)) {
    const std::optional<RunError> error = early_error(call, symbolic.terms());
    if (!error) return std::nullopt;
    if (!found || (found->breaks_contract && !error->breaks_contract)) found = error;
  }
  return found;
}

bool is_meant_to_fail(const Function& function, const Program& program) {
  const Expression& body = program.expressions[function.clauses.front().body];
  return body.kind == Expression::Kind::primitive && body.primitive == Primitive::error;
}

/// Whether the body has no value as long as no call of a suspect returns.
bool cannot_return(Index function, const std::map<Index, RunError>& suspects, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  const Term condition = reasoner.symbolic().returns(function).front().condition;
  Substitution without_suspects(terms, {});
  terms.walk({condition}, [&](Term term) {
    if (terms[term].op == Op::returns && suspects.contains(terms[terms[term].operands[0]].index))
      without_suspects.replace(term, Terms::never);
    return true;
  });
  const Term claim = terms.negation(without_suspects(condition));
  if (claim == Terms::always || claim == Terms::never) return claim == Terms::always;
  return reasoner.follows(Terms::always, claim, knowledge_of(Rung::norms));
}

}  // namespace

// By induction on a run: the first call of these to return would have to do so without any other.
void find_failing_functions(std::map<Index, RunError>& failures, const Analysis& analysis, Reasoner& reasoner) {
  const Program& program = reasoner.program();
  if (program.is_smtlib || program.is_rewrite_system()) return;
  std::map<Index, RunError> suspects;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.verdict != ProgramVerdict::terminates || result.is_as_called || suspects.size() == most_suspects)
      continue;
    if (const std::optional<RunError> error = error_of_small_calls(result.function, reasoner.symbolic()))
      suspects.emplace(result.function, *error);
  }
  for (auto suspect = suspects.begin(); suspect != suspects.end();) {
    if (cannot_return(suspect->first, suspects, reasoner)) {
      ++suspect;
    } else {
      suspects.erase(suspect);
      suspect = suspects.begin();
    }
  }
  for (const auto& [function, error] : suspects) {
    const Function& own = program.functions[function];
    if (own.role != Function::Role::copy && !is_meant_to_fail(own, program)) failures.emplace(function, error);
  }
}

}  // namespace descent
