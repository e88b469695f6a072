#include "descent/analyzer/claims/one_call.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/src/course/marking/markers.hpp"
#include "descent/src/report/certificate/certificate.hpp"
#include "descent/src/report/loop_text.hpp"

namespace descent::course {
namespace {

/// About a second. A call that is proved to end, or never to, is not run for so long.
constexpr std::uint64_t fuel_for_answer = 10'000'000;
constexpr std::size_t longest_value_in_remark = 200;

std::string ending_text(const RunResult& end, const Program& program, Budget& budget) {
  std::string start = "it ends after " + counted(end.calls, "call");
  if (end.end == RunResult::End::error) return start + ", with an error: " + end.error.message;
  if (!is_printable({0, {end.value}})) return start;
  return start + ", with the value " + shortened(to_text(end.value, program, budget), longest_value_in_remark);
}

/// A call may bring functions of its own, and a loop in those says nothing about the program.
bool goes_through_answer(const Loop& loop, const Input& input) {
  const auto is_in_answer = [&](Index site) {
    const Span span = input.program()->span_of_site(site);
    return !span.is_empty() && span.begin > input.source.text().size();
  };
  return std::ranges::any_of(loop.cycles, [&](const auto& cycle) { return std::ranges::any_of(cycle, is_in_answer); });
}

}  // namespace

void mark_loop(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget) {
  Input input = challenge.input;
  const Query query = read_query(input, answer, budget);
  const Program& program = *input.program();
  Store store(program, challenge.analysis.effort);
  Reasoner reasoner(store, budget);
  const std::uint64_t fuel = fuel_for_answer * challenge.analysis.effort;
  const CallFate fate = fate_of_call(query.expression, query.slots, fuel, challenge.analysis, reasoner);
  const std::string call(trim(answer.text()));
  if (fate.end) return marking.add(Grade::wrong, {ending_text(*fate.end, program, budget), {}, call});
  if (fate.verdict == ProgramVerdict::terminates) return marking.add(Grade::wrong, {"it is proved to end", {}, call});
  if (!fate.loop)
    return marking.add(Grade::unknown, {"no run has seen it end, but it is not proved to go on for ever"});
  const Loop& loop = *fate.loop;
  if (goes_through_answer(loop, input))
    return marking.add(Grade::wrong,
                       {"the loop is the answer's own, and not the program's: " + turn_text(loop, program), {}, call});
  marking.add(Grade::right, {fmt::format("it never ends: {} {}", turn_text(loop, program), why_endless(loop))});
  if (!challenge.is_verified) return;
  Analysis analysis{.functions = {{.function = loop.call.function, .verdict = ProgramVerdict::loops, .loop = loop}}};
  const Evidence evidence = add_evidence(analysis, reasoner);
  confirm_claims(input, claims_certificate({}, analysis, evidence, reasoner.symbolic()), marking, budget);
}

}  // namespace descent::course
