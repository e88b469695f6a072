#include "descent/src/report/findings.hpp"

#include "descent/src/report/advice_text.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent {

namespace {

constexpr std::size_t most_related = 12;
constexpr std::size_t longest_note = 300;

void add_confirmation(Findings& findings, const Confirmation& confirmation) {
  if (is_unconfirmed(confirmation))
    findings.marks.push_back({Concern::unconfirmed, {{}, "not confirmed: " + confirmation.value().message}});
}

class ProgramFindings {
 public:
  ProgramFindings(const ProgramReport& report, const Ranges& ranges, bool is_final)
      : report_(report), program_(report.program()), ranges_(ranges), is_final_(is_final) {}

  Findings make() {
    Findings findings{verdict_text(report_.analysis.verdict), is_final_};
    for (const auto& [hint, finding] : report_.advice.hints) {
      if (finding.status != HintFinding::Status::proved && report_.advice.is_judged)
        hint_marks_[place_of(program_.hints[hint].owner, program_)].push_back(hint_mark(program_.hints[hint], finding));
    }
    findings.marks = hint_marks_[no_index];
    if (is_final_ && report_.analysis.limit)
      findings.marks.push_back(findings_of(*report_.analysis.limit).marks.front());
    add_confirmation(findings, report_.confirmation);
    for (const FunctionAnalysis& result : listed_functions(report_.analysis, program_))
      findings.functions.push_back(of_function(result));
    for (const Constructor& each : program_.constructors) {
      if (each.span.end > 0) findings.constructors.push_back({ranges_.of(each.span), each.name});
    }
    return findings;
  }

 private:
  [[nodiscard]] std::string verdict_text(ProgramVerdict verdict) const {
    return std::string(is_final_ || verdict != ProgramVerdict::unknown ? name_of(verdict) : "");
  }

  FunctionFindings of_function(const FunctionAnalysis& result) {
    const Function& function = program_.functions[result.function];
    Span whole = function.span;
    for (const Clause& clause : function.clauses)
      whole = {std::min(whole.begin, clause.span.begin), std::max(whole.end, clause.span.end)};
    FunctionFindings found{
        {ranges_.of(function.span), listed_name(function)}, ranges_.of(whole), verdict_text(result.verdict)};
    found.is_private = is_hidden(program_, result.function, std::nullopt);
    found.function = result.function;
    if (found.verdict.empty()) return found;
    found.details = {reason_for(report_, result)};
    if (result.ends_as_called && !result.is_as_called) found.details.emplace_back("It ends as this file uses it.");
    if (const auto uses = report_.advice.uses.find(result.function);
        uses != report_.advice.uses.end() && result.ends_as_called) {
      for (const Advice::Use& use : uses->second) {
        const std::string text = shortened(use_text(use, program_), longest_note);
        if (found.details.size() < most_related && !found.details[0].starts_with(text)) found.details.push_back(text);
      }
    }
    // A definition that has an error needs no other mark.
    if (place_of(result.unclear_callee, program_) == function.span.begin) return found;
    if (result.verdict != ProgramVerdict::terminates) found.marks.push_back(failure(result, found));
    if (const auto contract = report_.advice.contracts.find(result.function);
        contract != report_.advice.contracts.end()) {
      found.depends_on_callers = contract->second.is_as_called;
      if (contract->second.status == ContractFinding::Status::broken)
        found.marks.push_back(broken_contract(contract->second, found.name.range));
    }
    if (report_.advice.failures.contains(result.function))
      found.marks.push_back(
          {Concern::warning, {found.name.range, "every call of " + found.name.text + " ends in an error"}});
    for (const Mark& mark : hint_marks_[function.span.begin]) found.marks.push_back(mark);
    return found;
  }

  /// The calls that are to blame, with what there is to say about each.
  [[nodiscard]] std::vector<std::pair<Index, std::string>> failing_sites(const FunctionAnalysis& result) const {
    std::vector<std::pair<Index, std::string>> sites;
    const auto add = [&](Index site, std::string text) {
      const auto is_it = [&](const auto& each) { return each.first == site; };
      if (sites.size() < most_related && std::none_of(sites.begin(), sites.end(), is_it))
        sites.emplace_back(site, std::move(text));
    };
    if (result.loop) {
      for (const std::vector<Index>& cycle : result.loop->cycles) {
        for (const Index site : cycle) add(site, "this call is part of the endless cycle");
      }
    } else if (const auto open = report_.advice.open_calls.find(result.recursion);
               open != report_.advice.open_calls.end()) {
      if (const auto gap = report_.advice.gaps.find(result.recursion); gap != report_.advice.gaps.end())
        add(gap->second.site, join(gap_lines(report_, result.recursion), " "));
      for (const Advice::OpenCall& call : open->second) {
        const auto fate = [&](Index a) { return fate_text(call.fates[a], call.site, a, program_); };
        add(call.site,
            "in this call, " + list_some(describe_each(first_indices(call.fates.size()), fate), most_related));
      }
    } else if (result.recursion != no_index && !report_.analysis.recursions[result.recursion].rung) {
      const Recursion& recursion = report_.analysis.recursions[result.recursion];
      for (const Index call : recursion.outcome.cycle.first(most_related))
        add(recursion.abstraction.steps[call].sites.front(), "nothing is known to descend on a cycle with this call");
    }
    return sites;
  }

  /// It stands on the function's first failing call, or else on its name.
  [[nodiscard]] Mark failure(const FunctionAnalysis& result, const FunctionFindings& found) const {
    Mark mark{result.loop ? Concern::loops : Concern::unknown,
              {found.name.range,
               result.loop ? found.details[0] : found.name.text + " may not terminate: " + found.details[0]}};
    if (result.ends_as_called) mark.note.text += ", but it ends as this file uses it";
    bool is_placed = false;
    for (auto& [site, text] : failing_sites(result)) {
      const Range range = ranges_.of(program_.span_of_site(site));
      mark.related.push_back({range, std::move(text)});
      if (found.whole.touches(range) && !std::exchange(is_placed, true)) mark.note.range = range;
    }
    if (const auto suggestion = report_.advice.suggestions.find(result.function);
        suggestion != report_.advice.suggestions.end())
      add_fix(mark, program_.functions[result.function], suggestion->second);
    return mark;
  }

  void add_fix(Mark& mark, const Function& function, const Suggestion& suggestion) const {
    const auto is_pattern = [&](Index p) { return function.parameters[p].span.is_empty(); };
    if (function.spelling || function.head_end == 0 || std::ranges::any_of(suggestion.naturals, is_pattern)) return;
    std::vector<std::string> parts;
    for (const Index p : suggestion.naturals)
      mark.edits.push_back(
          {ranges_.of(function.parameters[p].span), parts.emplace_back(function.parameters[p].name + ": nat")});
    if (!suggestion.requirement.empty())
      mark.edits.push_back({ranges_.of(Span{function.head_end, function.head_end}),
                            " " + parts.emplace_back("requires " + suggestion.requirement) + " "});
    if (!suggestion.requirement.empty() &&
        trim(report_.input.source.text({function.head_end, function.head_end + 1})).empty())
      mark.edits.back().text.pop_back();
    mark.fix = "Add '" + join(parts, "' and '") + "'";
  }

  [[nodiscard]] Mark broken_contract(const ContractFinding& finding, Range name) const {
    return {
        Concern::broken_contract,
        {name, shortened(to_text(finding.breaking_call, program_), longest_note) + " ends only by breaking a contract"},
        {{ranges_.of(finding.error.span), finding.error.message}}};
  }

  [[nodiscard]] Mark hint_mark(const Hint& hint, const HintFinding& finding) const {
    const bool is_false = finding.status == HintFinding::Status::refuted;
    return {is_false ? Concern::false_hint : Concern::open_hint,
            {ranges_.of(hint.span),
             fmt::format("this hint is {}{}{}{}", is_false ? "false" : "not proved", finding.detail.empty() ? "" : ": ",
                         shortened(finding.detail, longest_note),
                         finding.goal.empty() ? "" : "; to show: " + shortened(finding.goal, longest_note))}};
  }

  const ProgramReport& report_;
  const Program& program_;
  const Ranges& ranges_;
  bool is_final_;
  /// By the place of their function.
  std::map<Index, std::vector<Mark>> hint_marks_;
};

}  // namespace

std::vector<const Mark*> Findings::all_marks() const {
  std::vector<const Mark*> all;
  for (const Mark& mark : marks) all.push_back(&mark);
  for (const FunctionFindings& function : functions) {
    for (const Mark& mark : function.marks) all.push_back(&mark);
  }
  return all;
}

Findings findings_of(const ProgramReport& report, const Ranges& ranges, bool is_final) {
  return ProgramFindings(report, ranges, is_final).make();
}

Findings findings_of(const GraphReport& report, const GraphFile& file, const Ranges& ranges) {
  const Outcome& outcome = report.outcome;
  if (outcome.limit) return findings_of(*outcome.limit);
  Findings findings{std::string(name_of(outcome.verdict))};
  add_confirmation(findings, report.confirmation);
  if (outcome.verdict == Verdict::terminates) return findings;
  Mark& mark = findings.marks.emplace_back(
      Mark{outcome.verdict == Verdict::no_descent ? Concern::no_descent : Concern::unknown});
  mark.note.text = outcome.cycle.empty() ? why_unknown(report.solver)
                                         : "nothing descends on the cycle " + cycle_text(report.graphs, outcome.cycle);
  std::set<Index> seen;
  for (const Index call : outcome.cycle.first(most_related)) {
    if (call < file.calls.size() && seen.insert(call).second)
      mark.related.push_back({ranges.of(file.calls[call]), "this call is part of the cycle"});
  }
  if (!mark.related.empty()) mark.note.range = mark.related.front().range;
  return findings;
}

Findings findings_of(const InputError& error, const Ranges* ranges) {
  Note note{{}, error.what() + (error.hint.empty() ? "" : "; " + error.hint)};
  if (error.excerpt && ranges != nullptr) {
    note.range = ranges->of(*error.excerpt);
  } else if (error.excerpt) {
    const Position& at = error.excerpt->position;
    note.range.start = note.range.end = {static_cast<Index>(at.line - 1), static_cast<Index>(at.column - 1)};
  }
  Findings findings{.verdict = "error", .marks = {{Concern::error, note}}};
  for (const InputError& other : error.others) findings.marks.push_back(findings_of(other, ranges).marks.front());
  return findings;
}

void add_errors(Findings& findings, const InputError& errors, const Ranges& ranges) {
  const Findings of_errors = findings_of(errors, &ranges);
  findings.verdict = of_errors.verdict;
  findings.marks.insert(findings.marks.begin(), of_errors.marks.begin(), of_errors.marks.end());
}

Findings findings_of(Limit limit) {
  return {.verdict = "unknown", .marks = {{Concern::unknown, {{}, limit_text(limit)}}}};
}

}  // namespace descent
