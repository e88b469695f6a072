#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/methods.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/lab/external_abstraction.hpp"
#include "descent/src/lab/separation.hpp"
#include "descent/src/report/json.hpp"

namespace descent {
namespace {

/// For writing the result when the search has used up its time.
constexpr double seconds_to_finish = 1;

bool is_proved_by(const Method& method, const Input& input, Budget& budget) {
  const auto told = [](bool is_proved, std::optional<Limit> limit) {
    return limit && !is_proved ? throw LimitReached(*limit) : is_proved;
  };
  const Program* const program = input.program();
  const AnalysisOptions wanted = options_for_one_run(method.options, input);
  if (method.external != nullptr) {
    lab::ExternalRun run(*method.external, {"-"}, input, wanted, budget);
    run.judge(budget);
    // A command that fails says nothing about its abstraction.
    if (run.cell.verdict == "error") throw InputError(method.name + ": " + run.cell.message);
    return told(run.cell.is_proved(), run.cell.limit);
  }
  if (program == nullptr) {
    const Outcome outcome = solve_at(method.options.rung.value_or(Rung::mcs),
                                     std::get<GraphFile>(input.content).problem, method.options.solver, budget);
    return told(outcome.verdict == Verdict::terminates, outcome.limit);
  }
  Store store(*program, wanted.effort);
  Reasoner reasoner(store, budget);
  const Analysis analysis = analyse(reasoner, wanted);
  return told(analysis.verdict == ProgramVerdict::terminates, analysis.limit);
}

std::optional<std::string> why_none_can_exist(const Method& first, const Method& second) {
  if (first.name == second.name) return "they are the same";
  if (!first.options.rung || !second.options.rung || *first.options.rung > *second.options.rung) return std::nullopt;
  return "each rung proves all that the ones before it do; name the stronger one first";
}

struct Separation {
  std::optional<std::string> program{};
  /// Why there is none.
  std::string reason{};
  std::optional<Limit> limit{};
};

Separation find_separation(const Options& options, Budget& budget) {
  const Method first = abstraction_named(options.abstractions.at(0), options);
  const Method second = abstraction_named(options.abstractions.at(1), options);
  const std::optional<Input> input = options.files.empty() ? std::nullopt : std::optional(load(options, budget));
  if (!input && options.entry) throw InputError("--entry names a function of a file", "give the file to shrink");
  if (std::optional<std::string> reason = why_none_can_exist(first, second)) return {.reason = std::move(*reason)};
  lab::Separator separator(std::bind_front(is_proved_by, first), std::bind_front(is_proved_by, second), budget);
  try {
    if (!input) {
      separator.search(options.seed);
    } else if (std::optional<std::string> reason =
                   separator.start_from(*input, format_of(options.files.front(), options.from))) {
      return {.reason = std::move(*reason)};
    }
    return {separator.best()};
  } catch (const LimitReached& reached) {
    if (input && !separator.best()) throw;
    renew(budget, seconds_to_finish);
    return {
        separator.best(),
        fmt::format("none of {} does ({})", counted(separator.tried(), "random program"), limit_text(reached.limit())),
        reached.limit()};
  }
}

std::string separation_json(const Separation& found, const Options& options) {
  Json json;
  json.object([&] {
    if (!options.files.empty()) json.field("file", options.files.front());
    json.field("proved_by", options.abstractions.at(0));
    json.field("not_proved_by", options.abstractions.at(1));
    json.field("found", found.program.has_value());
    json.field(found.program ? "program" : "message", found.program.value_or(found.reason));
    if (found.limit) json.field("limit", name_of(*found.limit));
  });
  return json.line();
}

}  // namespace

Status commands::separate(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    check_output_paths({options.output}, options.files);
    const Separation found = find_separation(options, budget);
    Budget unlimited;
    Output output =
        found.program ? write_files({{options.output, *found.program}}, unlimited) : Output{.status = Status::no};
    if (options.json) {
      output.out = separation_json(found, options);
    } else if (!found.program) {
      output.err = fmt::format("descent: nothing is found that {} proves and {} does not: {}\n",
                               options.abstractions.at(0), options.abstractions.at(1), found.reason);
    } else if (found.limit) {
      output.err = fmt::format("descent: there may be a smaller one: {}\n", limit_text(*found.limit));
    }
    return output;
  });
}

}  // namespace descent
