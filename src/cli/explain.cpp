#include "descent/analyzer/advice/diagnosis.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/report/explain_graphs.hpp"
#include "descent/src/report/explanation.hpp"
#include "descent/src/report/json.hpp"
#include "descent/src/report/page.hpp"
#include "descent/src/report/page_layers.hpp"
#include "descent/src/report/printed_measures.hpp"
#include "descent/src/report/steps.hpp"

namespace descent {
namespace {

bool wants_page(const Options& options) { return options.page_data || !options.html.empty(); }

class Explainer {
 public:
  Explainer(const Input& input, const Options& options, Budget& budget)
      : input_(input),
        options_(options),
        budget_(budget),
        subject_{options.title.empty() ? options.files.front() : options.title},
        text_(console::has_colour_on_output() && !options.json && !wants_page(options)) {}

  Output explain() {
    input_.program() != nullptr ? explain_program(*input_.program())
                                : explain_graphs(std::get<GraphFile>(input_.content));
    page_.file = subject_.file;
    page_.explanation = text_.take();
    const std::string data = has_page() ? page_data(page_, budget_) : "";
    Output output{page_.explanation, {}, status_of(page_.verdict == "terminates", page_.limit)};
    if (!options_.html.empty() && has_page()) {
      output.out = write_files({{options_.html, explanation_page(page_.file, data)}}, budget_).out;
      if (output.out.empty())
        output.out = fmt::format("{}: {}\n  wrote {}{}\n", subject_.file, page_.verdict, options_.html,
                                 page_.limit ? ", with what is known so far: " + limit_text(*page_.limit) : "");
    }
    if (options_.json) output.out = to_json();
    if (options_.page_data && has_page()) output.out = data;
    return output;
  }

 private:
  [[nodiscard]] bool has_page() const { return !page_.layers.empty(); }

  /// What is known when the time runs out still gets its page, and budgets hold to within a second.
  template <class Add>
  void make_layers(Add add) {
    constexpr double least_seconds = 0.8;
    if (!wants_page(options_) || page_.limit == Limit::cancelled) return;
    renew(budget_, least_seconds);
    try {
      add();
    } catch (const LimitReached& reached) {
      page_.limit = reached.limit();
      page_.layers.clear();
    }
  }

  void add_steps(const ConstraintProblem& problem, Rung rung, bool is_proved) {
    if (!options_.steps || page_.limit) return;
    const Problem graphs = telling_graphs(problem, rung, is_proved, budget_).graphs;
    if (!graphs.calls.empty()) write_steps(text_, graphs, options_.solver.solver, options_.max_steps, budget_);
    try {
      budget_.check();
    } catch (const LimitReached& reached) {
      page_.limit = reached.limit();
    }
  }

  void explain_program(const Program& program) {
    WatchedAnalysis watched(subject_, input_, options_, budget_);
    Reasoner& reasoner = watched.reasoner;
    const AnalysisOptions wanted = analysis_options(options_, program);
    Analysis analysis = watched.run();
    ProgramReport report = report_on(subject_, input_, analysis, options_);
    report.advice = advise(analysis, reasoner, wanted);
    credit_printed_measures(report);
    page_.verdict = name_of(analysis.verdict);
    page_.limit = write_explanation(text_, report, reasoner, [&](Index function) {
      page_.parts.push_back({text_.size(), function == no_index ? "" : program.functions[function].shown_name()});
    });
    if (analysis.limit) page_.limit = analysis.limit;
    for (const Recursion& recursion : analysis.recursions) {
      if (options_.steps && !page_.limit)
        add_steps(without_idle_measures(recursion.abstraction, program, budget_).problem, recursion.abstraction.rung,
                  recursion.rung.has_value());
    }
    make_layers([&] { add_layers(page_, report, wanted, reasoner); });
  }

  void explain_graphs(const GraphFile& file) {
    const Rung chosen = options_.rung.value_or(Rung::mcs);
    const Problem graphs = project(file.problem, projection_of(chosen), budget_);
    const GraphReport report{subject_, graphs, solve_at(chosen, file.problem, options_.solver, budget_),
                             options_.solver.solver};
    page_.verdict = name_of(report.outcome.verdict);
    page_.limit = write_explanation(text_, report, input_, chosen, budget_);
    add_steps(file.problem, chosen, report.outcome.verdict == Verdict::terminates);
    make_layers([&] { add_layers(page_, input_, chosen, budget_); });
  }

  [[nodiscard]] std::string to_json() const {
    Json json;
    json.object([&] {
      write_subject(json, subject_);
      json.field("verdict", page_.verdict);
      if (page_.limit) json.field("limit", name_of(*page_.limit));
      json.field("explanation", page_.explanation);
    });
    return json.line();
  }

  const Input& input_;
  const Options& options_;
  Budget& budget_;
  Subject subject_;
  Text text_;
  Page page_;
};

}  // namespace

Status commands::explain(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    if (options.steps && !can_trace(options.solver.solver)) {
      throw InputError(fmt::format("--steps cannot trace {}", name_of(options.solver.solver)),
                       "choose --solver ljb-plain, ljb or rank2");
    }
    check_output_paths({options.html}, options.files);
    const Input input = load(options, budget);
    return Explainer(input, options, budget).explain();
  });
}

}  // namespace descent
