#include "descent/src/cli/problems.hpp"

#include "descent/src/cli/guard.hpp"
#include "descent/src/read/sloped.hpp"

namespace descent {
namespace {

template <class Functions>
Index find_entry(const Functions& functions, const std::string& name) {
  const std::vector<std::string> names = describe_each(functions, [](const auto& function) { return function.name; });
  const auto found = std::find(names.begin(), names.end(), name);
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

}  // namespace

Input load(Task& task, const Options& options, Budget& budget) {
  Input input = task.block == nullptr ? load_input(task.subject.file, task.format, budget) : load_line(task, budget);
  warn_about(task.subject.file, input.source);
  if (auto* const file = std::get_if<GraphFile>(&input.content); file != nullptr && options.entry) {
    *file = reachable_part(*file, find_entry(file->problem.functions, *options.entry));
  }
  return input;
}

Input load(const Options& options, Budget& budget) {
  Task task{{}, {options.files.front()}, format_of(options.files.front(), options.from)};
  return load(task, options, budget);
}

AnalysisOptions analysis_options(const Options& options, const Program& program) {
  return {options.rung, options.solver,
          options.entry ? std::optional(find_entry(program.functions, *options.entry)) : std::nullopt};
}

ProgramReport report_on(const Subject& subject, const Input& input, const Analysis& analysis, const Options& options) {
  return {subject, input, analysis, view_recursions(analysis), options.solver.solver, {}, options.stats};
}

GraphView graph_view(const Input& input, const Options& options, Budget& budget) {
  if (input.program() == nullptr) return view_of(std::get<GraphFile>(input.content), options.rung, input, budget);
  Abstractor abstractor(*input.program(), budget);
  AnalysisOptions wanted = analysis_options(options, *input.program());
  if (wanted.rung) return view_of(whole_program(abstractor, *wanted.rung, wanted.entry), input);
  wanted.graphs_only = true;
  const Analysis analysis = analyse(abstractor, wanted);
  if (analysis.limit) throw LimitReached(*analysis.limit);
  return view_of(whole_program(abstractor, analysis), input);
}

GraphView size_change_view(const Input& input, const Options& options, Budget& budget) {
  const GraphView view = graph_view(input, options, budget);
  return is_size_change_problem(view.problem) ? view : elaborated(view, budget);
}

}  // namespace descent
