#include "descent/src/cli/guard.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "descent/analyzer/smt/z3_solver.hpp"
#include "descent/src/cli/backstop.hpp"
#include "descent/src/report/comparison_data.hpp"
#include "descent/src/report/sarif.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

/// The limit is on resident memory, so what one problem has freed must not count against the next.
void release_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

Output failure(const Subject& subject, const Options& options, const InputError& error) {
  Output output{.status = Status::bad_input};
  if (options.json) {
    output.out = error_json(subject, error);
  } else {
    output.err = error_text(subject, error, console::has_colour_on_errors());
  }
  if (options.sarif) output.out = sarif_results(subject, findings_of(error));
  if (options.holds_results) output.out = error_json(subject, error);
  if (options.csv) output.out = csv_failure(subject, "error", options.has_wide_csv());
  if (options.termcomp) output.out = "MAYBE\n";
  return output;
}

}  // namespace

void warn_about(const std::string& file, const Source& source) { console::print({{}, warnings_text(file, source)}); }

Budget::Limits limits_of(const Options& options) {
  return {options.timeout_seconds, options.memory_mib << 20U, &console::cancelled()};
}

Budget make_budget(const Options& options) {
  backstop::restart_clock(options.timeout_seconds);
  return Budget(limits_of(options));
}

void renew(Budget& budget, double least_seconds) {
  Budget::Limits limits = budget.limits();
  limits.seconds = std::max(budget.seconds_left().value_or(0), least_seconds);
  budget = Budget(limits);
  backstop::restart_clock(*limits.seconds);
}

Output exhaustion(const Subject& subject, const Options& options, Limit limit) {
  Output output{.status = Status::limit};
  if (options.json) {
    output.out = limit_json(subject, limit);
  } else {
    output.err = fmt::format("{}: unknown ({})\n", subject.text(), limit_text(limit));
  }
  if (options.sarif) output.out = sarif_results(subject, findings_of(limit));
  if (options.holds_results) output.out = limit_json(subject, limit);
  if (options.csv) output.out = csv_failure(subject, "unknown", options.has_wide_csv());
  if (options.termcomp) output.out = "MAYBE\n";
  return output;
}

Output guarded(const Subject& subject, const Options& options, const std::function<Output()>& work) {
  Output output;
  try {
    output = work();
  } catch (const InputError& error) {
    output = failure(subject, options, error);
  } catch (const LimitReached& reached) {
    output = exhaustion(subject, options, reached.limit());
  } catch (const std::bad_alloc&) {
    output = exhaustion(subject, options, Limit::memory);
  } catch (const std::exception& fault) {
    output = failure(
        subject, options,
        InputError(fmt::format("internal error: {}", fault.what()), "this is a fault in descent: please report it"));
  }
  if (const std::optional<std::string> warning = Z3Solver::take_warning())
    output.err += fmt::format("descent: warning: {}\n", *warning);
  if (output.status == Status::limit) release_freed_memory();
  return output;
}

Status run_guarded(const Options& options, const std::function<Output(Budget&)>& work) {
  const Subject subject{options.files.empty() ? "descent" : options.files.front()};
  const backstop::Watch watch(
      limits_of(options), [&](Limit limit) { return exhaustion(subject, options, limit); },
      [](const Output& output) { backstop::end_process(console::print(output)); });
  Budget budget = make_budget(options);
  const Output output = guarded(subject, options, [&] { return work(budget); });
  backstop::stand_down();
  return console::print(output);
}

Status status_of(bool is_yes, std::optional<Limit> limit) {
  if (limit) return Status::limit;
  return is_yes ? Status::yes : Status::no;
}

}  // namespace descent
