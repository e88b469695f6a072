#include "descent/src/cli/problems.hpp"

#include <thread>
#include "descent/analyzer/advice/advice.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/read/graphs/sloped.hpp"
#include "descent/src/report/competition.hpp"
#include "descent/src/report/sarif.hpp"

namespace descent {
namespace {

template <class Functions>
Index find_entry(const Functions& functions, const std::string& name) {
  const std::vector<std::string> names = describe_each(functions, [](const auto& function) { return function.name; });
  const bool is_quoted = name.size() > 1 && name.starts_with('|') && name.ends_with('|') && !contains(names, name);
  const auto found = std::find(names.begin(), names.end(), is_quoted ? name.substr(1, name.size() - 2) : name);
  if (found == names.end())
    throw InputError(fmt::format("--entry names the unknown function '{}'", name), suggestion(name, names));
  return static_cast<Index>(found - names.begin());
}

Input load_line(Task& task, Budget& budget) {
  SlopedReader reader;
  GraphFile file{as_constraints(reader.read(*task.block, task.line, budget))};
  if (reader.name()) task.subject.name = reader.name();
  return {{}, std::move(file)};
}

AnalysisOptions with_progress(AnalysisOptions options, Progress& progress) {
  options.progress = &progress;
  return options;
}

Output verdicts_so_far(const Subject& subject, const Input& input, const Analysis& analysis, const Options& options) {
  const ProgramReport report = report_on(subject, input, analysis, options);
  if (options.sarif)
    return {sarif_results(subject, findings_of(report, Ranges(input.source.text()))), {}, Status::limit};
  Text text(console::has_colour_on_output());
  if (options.termcomp) write_competition_answer(text, report);
  write_summary(text, report);
  return {options.json ? to_json(report) : text.take(), {}, Status::limit};
}

Index entry_of(const Program& program, const std::string& name) {
  const Index entry = find_entry(program.functions, name);
  if (program.functions[entry].takes_closures || program.functions[entry].is_in_prelude())
    throw InputError(fmt::format("--entry names '{}', which has a meaning only as the file calls it", name),
                     "name a definition of the file");
  if (program.lacks_sorts(entry))
    throw InputError(fmt::format("--entry names '{}', which descent has made and which has no sorts", name),
                     "name a definition of the script");
  return entry;
}

}  // namespace

Input load(Task& task, const Options& options, Budget& budget) {
  Input input = task.block == nullptr ? load_input(task.subject.file, task.format, budget) : load_line(task, budget);
  warn_about(task.subject.file, input.source);
  const bool is_rewriting = input.program() != nullptr && input.program()->is_rewrite_system();
  if (options.strategy == RewriteStrategy::full && !is_rewriting)
    throw InputError("unrestricted rewriting is a question for rewrite systems",
                     "give a '.ari', '.xml' or '.trs' file");
  if (options.termcomp && options.entry && is_rewriting)
    throw InputError("the competition asks about the whole system", "leave out --entry, or --termcomp");
  if (auto* const file = std::get_if<GraphFile>(&input.content); file != nullptr && options.entry) {
    *file = reachable_part(*file, find_entry(file->problem.functions, *options.entry));
  }
  return input;
}

Input load(const Options& options, Budget& budget) {
  Task task{{}, {options.files.front()}, format_of(options.files.front(), options.from)};
  return load(task, options, budget);
}

namespace {

unsigned threads_for_one_problem(const Options& options) {
  if (!options.jobs) return std::max(1U, std::thread::hardware_concurrency());
  return std::max(1U, *options.jobs / static_cast<unsigned>(std::max<std::size_t>(1, options.files.size())));
}

}  // namespace

AnalysisOptions analysis_options(const Options& options, const Program& program) {
  return {.rung = options.rung,
          .solver = options.solver,
          .entry = options.entry ? std::optional(entry_of(program, *options.entry)) : std::nullopt,
          .every_strategy = options.strategy == RewriteStrategy::full,
          .contexts = options.contexts,
          .effort = options.effort,
          .threads = threads_for_one_problem(options)};
}

ProgramReport report_on(const Subject& subject, const Input& input, const Analysis& analysis, const Options& options) {
  return {subject,       input, analysis,        graphs_of_recursions(analysis), options.solver.solver, {},
          options.stats, 0,     options.strategy};
}

GraphView graph_view(const Input& input, const Options& options, Budget& budget) {
  const Program* const program = input.program();
  return view_at(input, program != nullptr ? analysis_options(options, *program) : AnalysisOptions{options.rung},
                 budget);
}

GraphView size_change_view(const Input& input, const Options& options, Budget& budget) {
  const GraphView view = graph_view(input, options, budget);
  return is_size_change_problem(view.problem) ? view : elaborated(view, budget);
}

WatchedAnalysis::WatchedAnalysis(const Subject& subject, const Input& input, const Options& options, Budget& budget)
    : store(*input.program(), options.effort),
      reasoner(store, budget),
      wanted_(with_progress(analysis_options(options, *input.program()), progress_)),
      fallback_([&](Limit limit) {
        return verdicts_so_far(subject, input, analysis_so_far(reasoner.calls(), wanted_, limit), options);
      }) {}

}  // namespace descent
