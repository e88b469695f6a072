#include "descent/src/report/competition.hpp"

namespace descent {
namespace {

bool has_stuck_term(const Value& value, const Program& program) {
  return program.constructors[value.constructor()].kind == Constructor::Kind::stuck ||
         std::any_of(value.fields().begin(), value.fields().end(),
                     [&](const Value& field) { return has_stuck_term(field, program); });
}

/// Empty if the verdict answers the competition's question.
std::string_view caveat(const ProgramReport& report) {
  if (is_unconfirmed(report.confirmation)) return "The checker has not confirmed the proof.";
  const Analysis& analysis = report.analysis;
  const Question& question = std::get<ProgramFile>(report.input.content).question;
  if (analysis.verdict == ProgramVerdict::loops) {
    const Loop& loop = analysis.functions[analysis.looping].loop.value();
    if (!loop.has_cost) return "The loop may use only rules of cost 0, which a relative system allows.";
    const auto is_stuck = [&](const Value& argument) { return has_stuck_term(argument, report.program()); };
    const bool may_start = question.start_terms == StartTerms::all ||
                           (question.start_terms == StartTerms::constructor_based &&
                            std::none_of(loop.call.arguments.begin(), loop.call.arguments.end(), is_stuck));
    return may_start ? "" : "The file restricts the start terms, and the looping call may not be one of them.";
  }
  const std::optional<RewriteStrategy> strategy = report.strategy ? report.strategy : question.strategy;
  if (analysis.verdict == ProgramVerdict::unknown || strategy == RewriteStrategy::innermost ||
      !contains(find_overlaps(report.program()), true))
    return {};
  return strategy ? "The file asks about every strategy, and the proof is for the innermost one."
                  : "No strategy is given, and the proof is for the innermost one. Give --strategy or --category.";
}

}  // namespace

void write_competition_answer(Text& text, const ProgramReport& report) {
  if (const std::string_view reason = caveat(report); !reason.empty()) return text.line(0, "MAYBE\n{}", reason);
  text.line(0, "{}", std::array{"YES", "NO", "MAYBE"}[static_cast<std::size_t>(report.analysis.verdict)]);
}

}  // namespace descent
