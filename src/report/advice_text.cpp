#include "descent/src/report/advice_text.hpp"

namespace descent {
namespace {

constexpr std::size_t longest_text = 200;
constexpr std::size_t most_uses_shown = 3;

void write_contracts(Text& text, const ProgramReport& report) {
  std::set<Index> places;
  std::vector<Index> unknown;
  for (const auto& [function, finding] : report.advice.contracts) {
    if (finding.status == ContractFinding::Status::unknown) unknown.push_back(function);
    if (finding.status != ContractFinding::Status::broken) continue;
    const bool is_new = places.insert(finding.error.span.begin).second;
    if (is_new) text.gap();
    text.line(2, "{} ends only by breaking a contract{}",
              text.bold(shortened(to_text(finding.breaking_call, report.program()), longest_text)),
              is_new ? ":" : " too.");
    if (is_new) text.excerpt(2, report.input.source.excerpt(finding.error.span), finding.error.message);
  }
  if (unknown.empty()) return;
  text.gap();
  text.line(2, "It is not known whether the calls from {} keep their contracts.",
            function_names(report.program(), unknown));
}

void write_hints(Text& text, const ProgramReport& report) {
  std::size_t proved = 0;
  for (const auto& [hint, finding] : report.advice.hints) {
    if (finding.status == HintFinding::Status::proved) {
      ++proved;
      continue;
    }
    text.gap();
    text.line(2, "This hint is {}{}{}", finding.status == HintFinding::Status::refuted ? "false" : "not proved",
              finding.detail.empty() ? "" : ": ", shortened(finding.detail, longest_text));
    text.excerpt(2, report.input.source.excerpt(report.program().hints[hint].span));
    std::vector<std::vector<std::string>> rows;
    for (const std::string& given : finding.hypotheses)
      rows.push_back({rows.empty() ? "given" : "", shortened(given, longest_text)});
    if (!finding.goal.empty()) rows.push_back({"to show", shortened(finding.goal, longest_text)});
    text.table(4, rows);
  }
  if (proved == 0) return;
  text.gap();
  text.line(2, "Hints proved: {} of {}.", proved, report.advice.hints.size());
}

}  // namespace

std::string use_text(const Advice::Use& use, const Program& program) {
  const Context& context = *use.context;
  const std::string start = fmt::format("as {} calls it", listed_name(program.functions[context.caller]));
  if (context.closed_call)
    return fmt::format("{}, {} runs to its end", start,
                       shortened(to_text(*context.closed_call, program), longest_text));
  return use.invariant.empty() ? start : start + ", " + use.invariant;
}

std::string suggestion_text(const ProgramReport& report, const FunctionAnalysis& result) {
  const Suggestion& suggestion = report.advice.suggestions.at(result.function);
  const Function& function = report.program().functions[result.function];
  std::vector<std::string> parts = describe_each(
      suggestion.naturals, [&](Index p) { return fmt::format("'{}: nat'", function.parameters[p].name); });
  if (!suggestion.requirement.empty()) parts.push_back(fmt::format("'requires {}'", suggestion.requirement));
  const bool is_by_sign = result.loop && suggestion.requirement.empty();
  return fmt::format("{}with {} in {}, it is proved to terminate", is_by_sign ? "the cause is a negative number; " : "",
                     join(parts, " and "), listed_name(function));
}

std::string failure_text(const ProgramReport& report, Index function) {
  const RunError& error = report.advice.failures.at(function);
  const Position at = report.input.source.position(error.span.begin);
  return fmt::format("every call of {} ends in an error, as at {}:{}: {}",
                     listed_name(report.program().functions[function]), at.line, at.column, error.message);
}

std::string fate_text(const Fate& fate, Index site, Index argument, const Program& program) {
  const std::string& name = program.functions[program.sites[site].callee].parameters[argument].name;
  if (fate.source == no_index) return name + " starts afresh";

  const std::string& old = program.functions[program.sites[site].caller].parameters[fate.source].name;
  const std::string against = old == name ? "" : ", against the old " + old;
  if (fate.kind == Fate::Kind::unknown) {
    constexpr std::array seen{
        "may grow, for all that is proved", "falls in the calls that were tried, but that is not proved",
        "did not grow in the calls that were tried, but that is not proved", "grows in some calls"};
    return fmt::format("{}{} {}{}", fate.is_of_size ? "the size of " : "", name,
                       seen.at(static_cast<std::size_t>(fate.seen)), against);
  }
  if (fate.kind == Fate::Kind::unchanged) return old == name ? name + " is unchanged" : name + " is the old " + old;
  constexpr std::array changes{
      "", "falls", "falls without a bound", "grows", "never grows, but need not fall", "never falls"};
  return fmt::format("{}{} {}{}", fate.is_of_size ? "the size of " : "", name,
                     changes.at(static_cast<std::size_t>(fate.kind)), against);
}

void write_fates(Text& text, const std::vector<Fate>& fates, Index site, const Program& program) {
  std::vector<std::vector<std::string>> rows;
  for (Index a = 0; a < fates.size(); ++a) {
    rows.push_back({fmt::format("{} := {}", program.functions[program.sites[site].callee].parameters[a].name,
                                shortened(fates[a].argument, 40)),
                    fate_text(fates[a], site, a, program)});
  }
  text.table(8, rows);
}

std::vector<std::string> gap_lines(const ProgramReport& report, Index recursion) {
  if (!report.advice.gaps.contains(recursion)) return {};
  const Gap& gap = report.advice.gaps.at(recursion);
  const Program& program = report.program();
  std::vector<std::string> lines{
      fmt::format("Real calls suggest the measure {}.", shortened(gap.measure, longest_text)),
      fmt::format("It remains to show at line {} that {}.",
                  report.input.source.position(program.span_of_site(gap.site).begin).line,
                  shortened(gap.goal, longest_text))};
  for (const auto& [function, fact] : gap.facts)
    lines.push_back(fmt::format("{} this of {}, which all runs bear out: {}",
                                lines.size() == 2 ? "That would follow from" : "And from",
                                listed_name(program.functions[function]), shortened(fact, longest_text)));
  if (gap.facts.empty() && !program.is_smtlib)
    lines.emplace_back(
        gap.is_as_called
            ? "An 'invariant' of its arguments, or an 'ensures' or a 'lemma' about what it calls, can say why."
            : "An 'ensures' or a 'lemma' about what it calls can say why.");
  return lines;
}

void write_open_calls(Text& text, const ProgramReport& report, Index recursion) {
  const std::vector<Advice::OpenCall>& calls = report.advice.open_calls.at(recursion);
  std::vector<Index> functions = report.analysis.recursions[recursion].abstraction.functions;
  std::erase_if(functions, [&](Index f) { return report.program().functions[f].is_dispatcher; });
  text.gap();
  text.line(2, "{}: no proof was found that {} cannot go on for ever:",
            text.bold(function_names(report.program(), functions)), calls.size() == 1 ? "this call" : "these calls");
  for (const Advice::OpenCall& call : calls) {
    text.excerpt(2, report.input.source.excerpt(report.program().span_of_site(call.site)));
    write_fates(text, call.fates, call.site, report.program());
  }
  for (const std::string& line : gap_lines(report, recursion)) text.line(2, "{}", line);
}

void write_remarks(Text& text, const ProgramReport& report, const FunctionAnalysis& result) {
  const Advice& advice = report.advice;
  if (advice.suggestions.contains(result.function)) text.line(2, "hint: {}", suggestion_text(report, result));
  if (!result.ends_as_called || result.is_as_called) return;
  const std::vector<Advice::Use> uses =
      advice.uses.contains(result.function) ? advice.uses.at(result.function) : std::vector<Advice::Use>();
  text.line(2, "{} {} on its own, but ends as this file uses it{}",
            listed_name(report.program().functions[result.function]), result.loop ? "loops" : "is not proved",
            uses.empty() ? "." : ":");
  for (std::size_t u = 0; u < std::min(uses.size(), most_uses_shown); ++u)
    text.line(4, "{}", use_text(uses[u], report.program()));
}

void write_other_remarks(Text& text, const ProgramReport& report) {
  const std::vector<const FunctionAnalysis*> loops = loops_to_show(report.analysis);
  const std::set<const FunctionAnalysis*> told(loops.begin(), loops.end());
  for (const FunctionAnalysis& result : report.analysis.functions) {
    if (!told.contains(&result)) write_remarks(text, report, result);
  }
  if (!report.advice.is_judged) return;
  write_contracts(text, report);
  write_hints(text, report);
}

}  // namespace descent
