#include <fmt/core.h>

#include "descent/src/cli/automaton_output.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/generate/edits.hpp"
#include "descent/src/report/graph_files.hpp"

namespace descent {
namespace {

/// The generators do not watch the budget, so what they would make is paid for in advance.
void afford_items(double count, Budget& budget) {
  constexpr double bytes_per_item = 100;
  budget.afford(static_cast<std::size_t>(std::min(count * bytes_per_item, 1e18)));
}

}  // namespace

Status commands::generate_program(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    Random random(options.seed);
    const generate::Style style = generate::style_for(options.manner, random);
    return write_files(
        {{options.output, generate::without_idle_brackets(generate::draft_program(style, random).text, budget)}},
        budget);
  });
}

Status commands::generate_problem(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    const ProblemShape& shape = options.problem_shape;
    if (shape.calls < shape.functions)
      throw InputError("there must be at least as many calls as functions",
                       "the first calls join the functions in a ring");
    const std::string extension = extension_of(options.output);
    const bool is_sloped = options.file_format.empty() ? extension == "json" || extension == "jsonl" ||
                                                             (options.count > 1 && extension != "scg")
                                                       : options.file_format == "sloped";
    if (options.count > 1 && !is_sloped)
      throw InputError("a '.scg' file holds one problem",
                       "for several, use --format sloped and name the file '.jsonl'");
    std::string text;
    for (std::uint64_t i = 0; i < options.count; ++i) {
      afford_items(1.0 * shape.calls * (1 + shape.arity * std::max(1.0, std::min(shape.density, 1.0 * shape.arity))),
                   budget);
      Random random(options.seed + i);
      const Problem problem = random_problem(shape, random);
      const std::string next = is_sloped ? to_sloped(problem, fmt::format("seed-{}", options.seed + i))
                                         : to_scg({as_constraints(problem)}, false, budget);
      budget.make_room(text, next.size());
      text += next;
    }
    return write_files({{options.output, std::move(text)}}, budget);
  });
}

Status commands::generate_automaton(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    const AutomatonShape& shape = options.automaton_shape;
    const AutomatonFormat format = automaton_format(options.output, options.file_format, AutomatonFormat::ba);
    if (shape.density > shape.states) throw InputError("the density cannot be above the number of states");
    afford_items(shape.letters + shape.states * (1 + shape.density * shape.letters), budget);
    Random random(options.seed);
    return write_files({{options.output, render(random_automaton(shape, random), format, nullptr, budget)}}, budget);
  });
}

}  // namespace descent
