#include "descent/src/cli/compare_methods.hpp"

#include "descent/analyzer/facts/store.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/lab/external_abstraction.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

using Cell = Comparison::Cell;

/// A first run also pays for what the process does only once, such as loading Z3. Beside this long, that is nothing.
constexpr double seconds_that_dwarf_warming_up = 1;

/// Calls `run`, which gives its time and whether it has reached a limit. That would only happen again.
template <class Run>
Timings time_runs(unsigned count, Run run) {
  Timings time{{}};
  for (bool is_first = true; time.runs.size() < count; is_first = false) {
    const auto [seconds, is_limited] = run();
    if (!is_first || is_limited || seconds >= seconds_that_dwarf_warming_up) time.runs.push_back(seconds);
    if (is_limited) break;
  }
  return time;
}

/// An analysis from nothing, with all that it refers to.
struct FreshAnalysis {
  FreshAnalysis(const Program& program, const Options& options, AnalysisOptions wanted)
      : budget(make_budget(options)),
        store(program, options.effort),
        reasoner(store, budget),
        analysis(analyse(reasoner, wanted)) {}

  Stopwatch stopwatch;
  Budget budget;
  Store store;
  Reasoner reasoner;
  Analysis analysis;
  double seconds = stopwatch.seconds();
};

class Comparer {
 public:
  Comparer(const Subject& subject, const Input& input, bool of_solvers, bool with_reasons)
      : input_(input), with_reasons_(with_reasons && !of_solvers), comparison_{subject, of_solvers} {}

  void add_column(const Method& method) {
    comparison_.columns.push_back(method.name);
    if (method.external != nullptr) return add_external(*method.external, method.options);
    input_.program() == nullptr ? add_for_graphs(method.options) : add_for_program(method.options);
  }

  Comparison take() {
    for (std::size_t f = reported_.size(); f-- > 0;) {
      if (input_.program()->functions[reported_[f]].role == Function::Role::copy)
        comparison_.functions.erase(comparison_.functions.begin() + static_cast<std::ptrdiff_t>(f));
    }
    return std::move(comparison_);
  }

 private:
  Comparison::Row& row_for(Index place, Index function) {
    if (place == reported_.size()) {
      reported_.push_back(function);
      comparison_.functions.push_back({input_.program()->functions[function].name});
    }
    return comparison_.functions[place];
  }

  /// A user's command is started afresh each time, so it needs no warming up.
  void add_external(const lab::External& external, const Options& options) {
    const auto run = [&] {
      Budget budget = make_budget(options);
      return lab::ExternalRun(external, comparison_.subject, input_, options_for_one_run(options, input_), budget);
    };
    lab::ExternalRun first = run();
    Budget budget = make_budget(options);
    first.judge(budget);
    Cell whole = first.cell;
    whole.time.runs = {first.command_seconds + first.solving_seconds};
    while (whole.time.runs.size() < options.repeat && !whole.limit && whole.verdict != "error") {
      lab::ExternalRun next = run();
      if (!next.prints_the_same_as(first)) {
        budget = make_budget(options);
        next.judge(budget);
        if (next.cell.verdict != whole.verdict && whole.verdict != "unsound") {
          next.cell.time = whole.time;
          whole = next.cell.verdict == "unsound" ? next.cell
                                                 : Cell{.verdict = "error",
                                                        .time = whole.time,
                                                        .message = "the command's verdict differs from run to run"};
        }
      }
      whole.time.runs.push_back(next.command_seconds + first.solving_seconds);
    }
    comparison_.whole.add(whole);
    whole.message.clear();
    whole.doubts.clear();
    const bool is_spoilt = whole.verdict == "unsound" || whole.verdict == "error";
    for (Index f = 0; f < first.functions.size(); ++f) {
      if (!is_spoilt) whole.verdict = name_of(first.functions[f].verdict);
      row_for(f, first.functions[f].function).add(whole);
    }
  }

  template <class Find>
  void add_reasons(Comparison::Row& row, Find find) {
    if (!with_reasons_ || row.first_success != row.cells.size() - 1) return;
    try {
      row.reasons = find();
    } catch (const LimitReached& reached) {
      row.reasons = {fmt::format("(not worked out: {})", limit_text(reached.limit()))};
    }
  }

  void add_for_graphs(const Options& options) {
    const ConstraintProblem& problem = std::get<GraphFile>(input_.content).problem;
    const Rung rung = options.rung.value_or(Rung::mcs);
    Cell cell;
    cell.time = time_runs(options.repeat, [&] {
      Budget own = make_budget(options);
      const Stopwatch stopwatch;
      const Outcome outcome = solve_at(rung, problem, options.solver, own);
      cell = {.verdict = std::string(name_of(outcome.verdict)), .limit = outcome.limit, .explored = outcome.explored};
      return std::pair(stopwatch.seconds(), outcome.limit.has_value());
    });
    Budget budget = make_budget(options);
    const Problem graphs = project(problem, projection_of(rung), budget);
    cell.count_graphs(graphs);
    comparison_.whole.add(cell);
    add_reasons(comparison_.whole,
                [&] { return decisive_arcs(problem, rung, previous_.empty() ? nullptr : &previous_[0], budget); });
    previous_ = {graphs};
  }

  void add_for_program(const Options& options) {
    std::optional<FreshAnalysis> last;
    std::map<Index, std::vector<double>> seconds_of_component;
    const Timings time = time_runs(options.repeat, [&] {
      last.emplace(*input_.program(), options, options_for_one_run(options, input_));
      for (const Recursion& recursion : last->analysis.recursions)
        seconds_of_component[recursion.component].push_back(recursion.seconds);
      return std::pair(last->seconds, last->analysis.limit.has_value());
    });
    Reasoner& reasoner = last.value().reasoner;
    const Analysis& analysis = last.value().analysis;
    std::vector<Problem> views = graphs_of_recursions(analysis);
    const auto add_recursion = [&](Cell& cell, Index r) {
      cell.count_graphs(views[r]);
      cell.explored += analysis.recursions[r].outcome.explored;
      const std::vector<double>& seconds = seconds_of_component[analysis.recursions[r].component];
      cell.time.runs.assign(seconds.end() - std::min(std::ssize(seconds), std::ssize(time.runs)), seconds.end());
    };
    const auto cell_for = [&](ProgramVerdict verdict) {
      return Cell{std::string(name_of(verdict)), verdict == ProgramVerdict::unknown ? analysis.limit : std::nullopt};
    };
    Cell whole = cell_for(analysis.verdict);
    for (Index r = 0; r < views.size(); ++r) add_recursion(whole, r);
    whole.time = time;
    comparison_.whole.add(whole);

    std::map<Index, Cell> by_recursion;
    for (Index f = 0; f < analysis.functions.size(); ++f) {
      const FunctionAnalysis& result = analysis.functions[f];
      const auto [shared, is_new] = by_recursion.try_emplace(result.recursion);
      if (is_new && result.recursion != no_index) add_recursion(shared->second, result.recursion);
      Cell cell = shared->second;
      std::tie(cell.verdict, cell.limit) = std::pair(cell_for(result.verdict).verdict, cell_for(result.verdict).limit);
      Comparison::Row& row = row_for(f, result.function);
      row.add(cell);
      add_reasons(row, [&] { return reasons(reasoner, analysis, f); });
    }
    previous_ = std::move(views);
    previous_analysis_ = analysis.functions;
    if (options.rung && !options.contexts && !comparison_.of_solvers &&
        analysis.verdict != ProgramVerdict::terminates && !analysis.limit)
      mark_gains(reasoner, options);
  }

  /// What calling contexts add to the last column.
  void mark_gains(Reasoner& reasoner, Options options) {
    if (reasoner.program().is_rewrite_system()) return;
    options.contexts = true;
    const Analysis analysis = analyse(reasoner, analysis_options(options, reasoner.program()));
    const auto mark = [](Comparison::Row& row, ProgramVerdict verdict) {
      row.cells.back().is_proved_with_contexts =
          verdict == ProgramVerdict::terminates && row.cells.back().verdict == "unknown";
    };
    mark(comparison_.whole, analysis.verdict);
    for (Index f = 0; f < analysis.functions.size(); ++f) mark(comparison_.functions[f], analysis.functions[f].verdict);
  }

  std::vector<std::string> reasons(Reasoner& reasoner, const Analysis& analysis, Index f) {
    const Index r = analysis.functions[f].recursion;
    std::vector<std::string> lines;
    if (analysis.functions[f].is_as_called || analysis.is_proved_in_own_context(analysis.functions[f].function) ||
        (r != no_index && !analysis.recursions[r].proof))
      return {"what holds at the calls ('descent explain' shows it)"};
    if (!previous_analysis_.empty() && previous_analysis_[f].unproved_callee != no_index) {
      lines.push_back(fmt::format("the proof of {}, which it calls",
                                  reasoner.program().functions[previous_analysis_[f].unproved_callee].name));
    }
    if (r == no_index) return lines;
    const auto append = [&](const std::vector<std::string>& more) {
      lines.insert(lines.end(), more.begin(), more.end());
    };
    const Recursion& recursion = analysis.recursions[r];
    const Proof& proof = recursion.proof.value();
    if (sole_graphs(proof) != nullptr) {
      const Abstraction& abstraction = recursion.abstraction;
      append(decisive_arcs(abstraction.problem, abstraction.rung, r < previous_.size() ? &previous_[r] : nullptr,
                           reasoner.budget()));
      for (const Step& step : abstraction.impossible) lines.push_back(fmt::format("{} cannot happen", name_of(step)));
      append(fact_texts(reasoner, abstraction));
      return lines;
    }
    for_each<ByNorm>(proof, [&](const ByNorm& step) { append(norm_texts(step.norm, *system_of(proof))); });
    for_each<ByGraphs>(proof, [&](const ByGraphs& step) {
      if (!step.anchors) append(fact_texts(reasoner, step.abstraction));
    });
    lines.push_back(join(technique_names(proof), ", ") + " ('descent explain' shows how)");
    return lines;
  }

  const Input& input_;
  bool with_reasons_;
  Comparison comparison_;
  /// The function of each row.
  std::vector<Index> reported_;
  // Of the last of descent's own columns:
  std::vector<Problem> previous_;
  std::vector<FunctionAnalysis> previous_analysis_;
};

}  // namespace

Comparison compare_methods(const Subject& subject, const Input& input, const std::vector<Method>& methods,
                           bool with_reasons) {
  Comparer comparer(subject, input, methods.front().options.solvers, with_reasons);
  for (const Method& method : methods) comparer.add_column(method);
  return comparer.take();
}

}  // namespace descent
