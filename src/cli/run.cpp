#include "descent/analyzer/facts/store.hpp"
#include "descent/model/interpreter.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/read/rewriting/rules.hpp"
#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/chain.hpp"
#include "descent/src/report/json.hpp"

namespace descent {
namespace {

/// All the runs of one call: one for a program, and one for each choice among overlapping rules.
struct Runs {
  std::vector<std::string> values;
  std::uint64_t calls = 0;
  bool out_of_fuel = false;
  bool has_chosen = false;
  std::optional<InputError> error;
  Chain chain;
  /// If one has cut short the search for the measures of the chain.
  std::optional<Limit> limit;
};

/// The measures get at most half of the time that is left, and the calls are shown without them if that is not enough.
void add_chain(Runs& runs, const Query& query, const Input& input, const Options& options, Budget& budget) {
  Chain& chain = runs.chain;
  static_cast<void>(run(*input.program(), query.expression, query.slots, {options.fuel, &chain}, budget));
  Budget::Limits limits = budget.limits();
  limits.seconds = budget.seconds_left().value_or(0) / 2;
  Budget half(limits);
  try {
    Store store(*input.program(), options.effort);
    Reasoner reasoner(store, half);
    Analysis analysis = analyse(reasoner, {});
    ProgramReport report = report_on({}, input, analysis, options);
    report.advice = advise_on_proofs(analysis, reasoner);
    half = budget;
    chain.add_measures(report, reasoner.terms());
    runs.limit = analysis.limit;
  } catch (const LimitReached& reached) {
    budget.check();
    runs.limit = reached.limit();
  }
}

Runs run_all(Input& input, const Options& options, Budget& budget) {
  const Source call = decode(options.call);
  const Query query = read_query(input, call, budget);
  const Program& program = *input.program();
  Runs runs;
  RuleChoices choices;
  if (options.chain) add_chain(runs, query, input, options, budget);
  std::set<std::string> seen;
  do {
    const RunOptions run_options{options.fuel - runs.calls, nullptr,
                                 program.is_rewrite_system() && !options.first_rule ? &choices : nullptr};
    const RunResult result = run(program, query.expression, query.slots, run_options, budget);
    runs.calls += result.calls;
    runs.has_chosen = result.has_chosen && program.is_smtlib;
    runs.out_of_fuel = result.end == RunResult::End::out_of_fuel;
    if (result.end == RunResult::End::error) {
      runs.error = Texts(input.source, &call).error(result.error.span, result.error.message);
    } else if (!runs.out_of_fuel) {
      if (std::string value = to_text(result.value, program, budget); seen.insert(value).second)
        runs.values.push_back(std::move(value));
    }
  } while (!runs.out_of_fuel && choices.advance());
  return runs;
}

std::string to_json(const Runs& runs, const Program& program, const Options& options) {
  Json json;
  json.object([&] {
    json.field("file", options.files.front());
    json.field("call", options.call);
    const char* const end = runs.error ? "error" : "value";
    json.field("result", runs.out_of_fuel ? "out-of-fuel" : end);
    if (runs.out_of_fuel || runs.limit) json.field("limit", runs.out_of_fuel ? "fuel" : name_of(*runs.limit));
    if (!runs.values.empty()) json.field("value", runs.values.front());
    if (runs.values.size() > 1) json.key("values").array(runs.values);
    if (runs.error) {
      json.field("message", runs.error->what());
      json.field("line", runs.error->excerpt.value().position.line);
      json.field("column", runs.error->excerpt.value().position.column);
    }
    if (runs.has_chosen) json.field("unspecified", true);
    json.field("calls", runs.calls);
    if (options.chain) runs.chain.write(json, program);
  });
  return json.line();
}

}  // namespace

Status commands::run(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    Input input = load(options, budget);
    if (input.program() == nullptr)
      throw InputError("a graph problem cannot be run", "'descent run' takes a program or a rewrite system");
    const Runs runs = run_all(input, options, budget);
    Output output{.status = runs.out_of_fuel ? Status::limit : status_of(!runs.error, runs.limit)};
    if (options.json) {
      output.out = to_json(runs, *input.program(), options);
      return output;
    }
    Text chain;
    if (options.chain) runs.chain.write(chain, *input.program());
    output.out = chain.take();
    for (const std::string& value : runs.values) output.out += value + '\n';
    if (runs.error) output.err = error_text({options.files.front()}, *runs.error, console::has_colour_on_errors());
    if (runs.out_of_fuel)
      output.err = fmt::format("{}: out of fuel after {}\n", options.files.front(), counted(runs.calls, "call"));
    if (runs.limit) output.err += fmt::format("note: measures may be missing: {}\n", limit_text(*runs.limit));
    if (runs.has_chosen && !runs.error) output.err += "note: this run has chosen a value that SMT-LIB leaves open\n";
    if (options.stats && !runs.out_of_fuel) output.err += counted(runs.calls, "call") + '\n';
    return output;
  });
}

}  // namespace descent
