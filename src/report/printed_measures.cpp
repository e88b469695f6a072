#include "descent/src/report/printed_measures.hpp"

#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

std::string without_spaces(std::string text) {
  std::erase_if(text, [](unsigned char c) { return std::isspace(c) != 0; });
  return text;
}

}  // namespace

void credit_printed_measures(ProgramReport& report) {
  constexpr std::string_view keyword = "decreases";
  const Program& program = report.program();
  for (auto& [h, finding] : report.advice.hints) {
    const Hint& hint = program.hints[h];
    if (hint.kind != Hint::Kind::decreases || finding.status != HintFinding::Status::unknown) continue;
    const auto owner = std::ranges::find(report.analysis.functions, hint.owner, &FunctionAnalysis::function);
    const Proof* const proof = owner == report.analysis.functions.end() ? nullptr : proof_of(report, *owner);
    if (proof == nullptr || owner->verdict != ProgramVerdict::terminates || finding.has_namesake) continue;
    const std::vector<std::string> printed = measure_texts(*proof, program, hint.owner);
    const std::string written(report.input.source.text(hint.span).substr(keyword.size()));
    if (printed.size() == 1 && without_spaces(printed.front()) == without_spaces(written))
      finding = {HintFinding::Status::proved};
  }
}

}  // namespace descent
