#include "descent/analyzer/claims/one_call.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/model/interpreter.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/read/rewriting/rules.hpp"
#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/chain.hpp"
#include "descent/src/report/json.hpp"
#include "descent/src/report/loop_text.hpp"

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
  /// If one has cut short the run itself, of which the chain or the verdict is still worth telling.
  std::optional<Limit> stopped_by;
  std::optional<ProgramVerdict> verdict;
  /// Why it never ends.
  std::string reason;

  [[nodiscard]] std::string_view result() const {
    if (verdict == ProgramVerdict::loops) return "endless";
    if (stopped_by) return "stopped";
    if (out_of_fuel) return "out-of-fuel";
    return error ? "error" : "value";
  }
};

void add_verdict(Runs& runs, const Query& query, const Program& program, const Options& options, Budget& budget) {
  Budget half = budget.share(0.5);
  runs.verdict = ProgramVerdict::unknown;
  try {
    Store store(program, options.effort);
    Reasoner reasoner(store, half);
    const CallFate fate = fate_of_call(query.expression, query.slots, 0, {}, reasoner);
    runs.verdict = fate.verdict;
    if (fate.loop) runs.reason = turn_text(*fate.loop, program) + " " + why_endless(*fate.loop);
  } catch (const LimitReached&) {
    budget.check();
  }
}

/// The measures get at most half of the time that is left, and the calls are shown without them if that is not enough.
void add_chain(Runs& runs, const Query& query, const Input& input, const Options& options, Budget& budget) {
  Chain& chain = runs.chain;
  Budget half = budget.share(0.5);
  try {
    static_cast<void>(run(*input.program(), query.expression, query.slots, {options.fuel, &chain}, half));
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

void add_results(Runs& runs, const Query& query, const Input& input, const Source& call, const Options& options,
                 Budget& budget) {
  const Program& program = *input.program();
  RuleChoices choices;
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
}

Runs run_all(Input& input, const Options& options, Budget& budget) {
  const Source call = decode(options.call);
  const Query query = read_query(input, call, budget);
  Runs runs;
  if (options.with_verdict) add_verdict(runs, query, *input.program(), options, budget);
  if (options.chain) add_chain(runs, query, input, options, budget);
  try {
    if (runs.verdict != ProgramVerdict::loops) add_results(runs, query, input, call, options, budget);
  } catch (const LimitReached& reached) {
    if (!options.chain && !options.with_verdict) throw;
    runs.stopped_by = reached.limit();
  }
  return runs;
}

std::string to_json(const Runs& runs, const Program& program, const Options& options) {
  Json json;
  json.object([&] {
    json.field("file", options.files.front());
    json.field("call", options.call);
    json.field("result", runs.result());
    const std::optional<Limit> limit = runs.stopped_by ? runs.stopped_by : runs.limit;
    if (runs.out_of_fuel || limit) json.field("limit", runs.out_of_fuel ? "fuel" : name_of(*limit));
    if (runs.verdict || runs.stopped_by) json.field("verdict", name_of(runs.verdict.value_or(ProgramVerdict::unknown)));
    if (!runs.reason.empty()) json.field("reason", runs.reason);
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
    const bool is_cut = runs.out_of_fuel || runs.stopped_by;
    Output output{.status = is_cut ? Status::limit : status_of(runs.result() == "value", runs.limit)};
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
    if (runs.stopped_by) output.err = exhaustion({options.files.front()}, options, *runs.stopped_by).err;
    if (!runs.reason.empty()) output.err = fmt::format("{} never ends: {}\n", options.call, runs.reason);
    if (is_cut && runs.verdict == ProgramVerdict::terminates) output.err += "note: the call is proved to end\n";
    if (runs.limit) output.err += fmt::format("note: measures may be missing: {}\n", limit_text(*runs.limit));
    if (runs.has_chosen && !runs.error) output.err += "note: this run has chosen a value that SMT-LIB leaves open\n";
    if (options.stats && !is_cut) output.err += counted(runs.calls, "call") + '\n';
    return output;
  });
}

}  // namespace descent
