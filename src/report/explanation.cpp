#include "descent/src/report/explanation.hpp"

#include "descent/analyzer/advice/diagnosis.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"
#include "descent/src/report/advice_text.hpp"
#include "descent/src/report/explain_graphs.hpp"
#include "descent/src/report/explain_proof.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_calls_explained = 20;

template <class Write>
std::optional<Limit> within_budget(Text& text, Write write) {
  try {
    write();
    return std::nullopt;
  } catch (const LimitReached& reached) {
    text.line(2, "The explanation stops here: {}.", limit_text(reached.limit()));
    return reached.limit();
  }
}

std::vector<Index> distinct_calls(const CallSequence& cycle) {
  std::vector<Index> calls;
  for (const CallSequence::Segment& segment : cycle.segments()) {
    for (const Index call : segment.calls) {
      if (calls.size() < most_calls_explained && !contains(calls, call)) calls.push_back(call);
    }
  }
  return calls;
}

class ProgramExplainer {
 public:
  ProgramExplainer(Text& text, const ProgramReport& report, Reasoner& reasoner)
      : text_(text), report_(report), program_(report.program()), reasoner_(reasoner), budget_(reasoner.budget()) {}

  void explain(const std::function<void(Index)>& turns_to) {
    const std::vector<Recursion>& recursions = report_.analysis.recursions;
    std::vector<bool> matters(recursions.size());
    for (const FunctionAnalysis& result : report_.analysis.functions) {
      if (result.recursion != no_index && result.verdict != ProgramVerdict::terminates)
        matters[result.recursion] = true;
    }
    std::vector<Index> order = first_indices(recursions.size());
    std::erase_if(order, [&](Index r) { return recursions[r].abstraction.functions.empty(); });
    std::sort(order.begin(), order.end(), [&](Index a, Index b) {
      return recursions[a].abstraction.functions < recursions[b].abstraction.functions;
    });
    for (const Index r : order) {
      budget_.check();
      const Recursion& recursion = recursions[r];
      turns_to(recursion.abstraction.functions.front());
      if (recursion.proof)
        explain_proof(text_, report_, {recursion.component, recursion.rung.value(), *recursion.proof}, reasoner_);
      if (!recursion.rung && matters[r]) explain_failure(r);
    }
    for (const Context* context : contexts_in_use(report_.analysis)) {
      if (!context->proof) continue;
      turns_to(reasoner_.calls().functions_of(context->component).front());
      explain_proof(text_, report_, {context->component, context->rung.value(), *context->proof, context}, reasoner_);
    }
    turns_to(no_index);
    write_other_remarks(text_, report_);
  }

 private:
  void heading(const std::string& words) {
    text_.gap();
    text_.line(0, "{}", text_.bold(words));
  }

  void show_site(Index site, const std::string& note) {
    text_.excerpt(2, report_.input.source.excerpt(program_.span_of_site(site)), note);
  }

  void explain_call(const Step& step, const Problem::Call& call) {
    show_site(step.sites.front(), call.name);
    write_fates(text_, fates_in(step, reasoner_), step.sites.front(), program_);
  }

  void explain_failure(Index r) {
    const Recursion& recursion = report_.analysis.recursions[r];
    const std::string names = function_names(program_, recursion.abstraction.functions);
    const CallSequence& cycle = recursion.outcome.cycle;
    bool loops = false;
    for (const FunctionAnalysis* result : loops_to_show(report_.analysis)) {
      if (reasoner_.calls().components().of[result->loop.value().turn.front().function] != recursion.component)
        continue;
      if (!std::exchange(loops, true)) heading(fmt::format("Why the recursion of {} does not end", names));
      write_loop(text_, report_, *result);
    }
    if (!loops) heading(fmt::format("Why the recursion of {} is not proved to end", names));
    if (!loops && report_.advice.open_calls.contains(r)) {
      write_open_calls(text_, report_, r);
      return text_.line(2,
                        "No rung of the ladder proves it, and no looping call was found. With --abstraction, this "
                        "shows the graphs of one.");
    }
    if (cycle.empty()) return write_failure(text_, report_, r);
    const Abstraction shown = without_idle_measures(recursion.abstraction, program_, budget_);
    const Problem graphs = project(shown.problem, projection_of(shown.rung), budget_);
    if (loops) text_.gap();
    text_.line(2, "At {}, nothing descends on the cycle {}:", name_of(shown.rung), cycle_text(graphs, cycle));
    for (const Index c : distinct_calls(cycle)) explain_call(shown.steps[c], graphs.calls[c]);
    explain_threads(text_, graphs, cycle, budget_);
    if (loops) return;
    const std::optional<Rung> stronger = recursion.is_exhausted ? std::nullopt : stronger_rung(reasoner_, recursion);
    if (stronger) return text_.line(2, "A stronger rung proves it: use --abstraction {}.", name_of(*stronger));
    text_.line(2, "No rung of the ladder proves it{}.",
               recursion.is_exhausted ? ", and no looping call was found"
                                      : "; without --abstraction, descent also looks for a call that never ends");
  }

  Text& text_;
  const ProgramReport& report_;
  const Program& program_;
  Reasoner& reasoner_;
  Budget& budget_;
};

void explain_graph_failure(Text& text, const GraphReport& report, const Input& input, Rung rung, Budget& budget) {
  const auto& file = std::get<GraphFile>(input.content);
  const Problem& graphs = report.graphs;
  text.line(2, "Nothing descends on the cycle {}:", cycle_text(graphs, report.outcome.cycle));
  for (const Index c : distinct_calls(report.outcome.cycle)) {
    const Problem::Call& call = graphs.calls[c];
    const Signature& from = graphs.functions[call.from];
    const Signature& to = graphs.functions[call.to];
    if (file.calls.empty()) {
      text.line(4, "{}: {} -> {} {}", call.name, from.name, to.name, graph_text(call.graph, from, to));
    } else {
      text.excerpt(2, input.source.excerpt(file.calls[c]));
    }
    text.line(8, "{}", changes_text(call.graph, from, to, {from.arity(), to.arity()}));
  }
  explain_threads(text, graphs, report.outcome.cycle, budget);
  for (const Rung stronger : {Rung::mcs_equal, Rung::mcs_implied, Rung::mcs}) {
    if (stronger <= rung || report.outcome.verdict != Verdict::unknown ||
        solve_at(stronger, file.problem, {}, budget).verdict != Verdict::terminates)
      continue;
    return text.line(2, "A stronger rung proves it: use --abstraction {}.", name_of(stronger));
  }
}

}  // namespace

std::optional<Limit> write_explanation(Text& text, const ProgramReport& report, Reasoner& reasoner,
                                       const std::function<void(Index)>& turns_to) {
  write_summary(text, report);
  return within_budget(text, [&] { ProgramExplainer(text, report, reasoner).explain(turns_to); });
}

std::optional<Limit> write_explanation(Text& text, const GraphReport& report, const Input& input, Rung rung,
                                       Budget& budget) {
  const Outcome& outcome = report.outcome;
  if (outcome.verdict == Verdict::unknown && outcome.cycle.empty()) {
    write_text(text, report);
    return outcome.limit;
  }
  text.line(0, "{}: {}", report.subject.text(), text.verdict(name_of(outcome.verdict)));
  return within_budget(text, [&] {
    if (outcome.verdict != Verdict::terminates) return explain_graph_failure(text, report, input, rung, budget);
    Smt smt(budget);
    explain_descent(text, ranked_graphs(std::get<GraphFile>(input.content).problem, rung, smt, budget),
                    NodeNames::values, budget);
  });
}

}  // namespace descent
