#include "descent/analyzer/advice/diagnosis.hpp"
#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/report/explain_graphs.hpp"
#include "descent/src/report/explanation.hpp"
#include "descent/src/report/json.hpp"
#include "descent/src/report/page.hpp"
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
        subject_{options.files.front()},
        text_(console::has_colour_on_output() && !options.json && !wants_page(options)) {}

  Output explain() {
    input_.program() != nullptr ? explain_program(*input_.program())
                                : explain_graphs(std::get<GraphFile>(input_.content));
    page_.file = subject_.file;
    page_.explanation = text_.take();
    Output output{page_.explanation, {}, status_of(page_.verdict == "terminates", limit_)};
    if (!options_.html.empty() && !limit_) {
      output.out = write_files({{options_.html, to_html(page_, budget_)}}, budget_).out;
      if (output.out.empty())
        output.out = fmt::format("{}: {}\n  wrote {}\n", subject_.file, page_.verdict, options_.html);
    }
    if (options_.json) output.out = to_json();
    if (options_.page_data && !limit_) output.out = page_data(page_, budget_);
    return output;
  }

 private:
  void add_steps(const ConstraintProblem& problem, Rung rung, bool is_proved) {
    if (!options_.steps || limit_) return;
    const Problem graphs = telling_graphs(problem, rung, is_proved, budget_).graphs;
    if (!graphs.calls.empty()) write_steps(text_, graphs, options_.solver.solver, options_.max_steps, budget_);
    try {
      budget_.check();
    } catch (const LimitReached& reached) {
      limit_ = reached.limit();
    }
  }

  void explain_program(const Program& program) {
    WatchedAnalysis watched(subject_, input_, options_, budget_);
    Reasoner& reasoner = watched.reasoner;
    AnalysisOptions wanted = analysis_options(options_, program);
    Analysis analysis = watched.run();
    ProgramReport report = report_on(subject_, input_, analysis, options_);
    report.advice = advise(analysis, reasoner, wanted);
    credit_printed_measures(report);
    page_.verdict = name_of(analysis.verdict);
    limit_ = write_explanation(text_, report, reasoner);
    if (analysis.limit) limit_ = analysis.limit;
    for (const Recursion& recursion : analysis.recursions) {
      page_.first_layer = std::max(page_.first_layer, static_cast<Index>(recursion.abstraction.rung));
      if (options_.steps && !limit_)
        add_steps(without_idle_measures(recursion.abstraction, program, budget_).problem, recursion.abstraction.rung,
                  recursion.rung.has_value());
    }
    for (const auto& [rung, name] : rung_names) {
      if (!wants_page(options_) || limit_ || powers_of(rung).beyond_graphs) break;
      wanted.rung = rung;
      const Analysis at_rung = analyse(reasoner, wanted);
      if (at_rung.limit) throw LimitReached(*at_rung.limit);
      page_.layers.push_back(
          {view_of(whole_program(reasoner, at_rung), input_), std::string(name_of(at_rung.verdict))});
      page_.layers.back().view.abstraction = name;
    }
  }

  void explain_graphs(const GraphFile& file) {
    const Rung chosen = options_.rung.value_or(Rung::mcs);
    const Problem graphs = project(file.problem, projection_of(chosen), budget_);
    const GraphReport report{subject_, graphs, solve_at(chosen, file.problem, options_.solver, budget_),
                             options_.solver.solver};
    page_.verdict = name_of(report.outcome.verdict);
    limit_ = write_explanation(text_, report, input_, chosen, budget_);
    add_steps(file.problem, chosen, report.outcome.verdict == Verdict::terminates);
    if (!wants_page(options_)) return;
    if (is_size_change_problem(file.problem)) {
      page_.layers.push_back({view_of(file, std::nullopt, input_, budget_), page_.verdict});
      return;
    }
    for (const Rung rung : {Rung::mcs_direct, Rung::mcs_equal, Rung::mcs_implied, Rung::mcs}) {
      if (rung <= chosen) page_.first_layer = count_of(page_.layers);
      page_.layers.push_back({view_of(file, rung, input_, budget_),
                              std::string(name_of(solve_at(rung, file.problem, {}, budget_).verdict))});
    }
  }

  [[nodiscard]] std::string to_json() const {
    Json json;
    json.object([&] {
      write_subject(json, subject_);
      json.field("verdict", page_.verdict);
      if (limit_) json.field("limit", name_of(*limit_));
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
  std::optional<Limit> limit_;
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
