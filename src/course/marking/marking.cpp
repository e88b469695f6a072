#include "descent/src/course/marking/marking.hpp"

#include "descent/src/course/marking/markers.hpp"
#include "descent/src/report/certificate/certificate.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent::course {

Marking cut_short(Limit limit, Marking so_far) {
  so_far.limit = limit;
  so_far.add(Grade::unknown, {"the marking is not complete: " + limit_text(limit)});
  return so_far;
}

Marking unreadable(const InputError& error) {
  std::string message = "the answer cannot be read: ";
  if (error.excerpt)
    message += fmt::format("line {}, column {}: ", error.excerpt->position.line, error.excerpt->position.column);
  return {Grade::unknown, {{message + error.what() + (error.hint.empty() ? "" : "; " + error.hint)}}, error};
}

Marking mark(const Challenge& challenge, const Source& answer, Budget& budget) {
  constexpr std::array markers{mark_graphs, mark_cycle, mark_ranking, mark_loop};
  Marking marking;
  try {
    if (trim(answer.text()).empty()) return {Grade::wrong, {{"the answer is empty"}}};
    markers.at(static_cast<std::size_t>(challenge.kind))(challenge, answer, marking, budget);
    if (marking.confirmation && marking.confirmation->limit) marking.limit = marking.confirmation->limit;
    return marking;
  } catch (const InputError& error) {
    return unreadable(error);
  } catch (const LimitReached& reached) {
    return cut_short(reached.limit(), std::move(marking));
  }
}

void confirm_claims(const Input& input, const std::string& certificate, Marking& marking, Budget& budget) {
  if (!is_unconfirmed(marking.confirmation)) marking.confirmation = checker::verify(input, Source(certificate), budget);
}

void confirm_graphs(const ConstraintProblem& problem, const Outcome& outcome, Marking& marking, Budget& budget) {
  const bool terminates = outcome.verdict == Verdict::terminates;
  const auto evidence = terminates ? std::optional(find_evidence(problem, Means::all, budget)) : std::nullopt;
  confirm_claims({{}, GraphFile{problem}}, graph_certificate(problem, outcome, evidence, {}, budget), marking, budget);
}

Remark remark_on_cycle(std::string message, const Problem& graphs, const CallSequence& cycle) {
  constexpr std::size_t longest_listed_cycle = 10'000;
  Remark remark{.message = std::move(message), .counterexample = cycle_text(graphs, cycle)};
  if (cycle.length() <= longest_listed_cycle) remark.cycle = call_names(graphs, cycle.first(longest_listed_cycle));
  return remark;
}

}  // namespace descent::course
