#pragma once

#include <functional>

#include "descent/src/cli/console.hpp"
#include "descent/src/cli/options.hpp"
#include "descent/src/report/errors.hpp"

namespace descent {

/// Prints the source's warnings, if it has any.
void warn_about(const std::string& file, const Source& source);

[[nodiscard]] Budget::Limits limits_of(const Options& options);

/// The report of a problem of which nothing is known but that it reached a limit.
[[nodiscard]] Output exhaustion(const Subject& subject, const Options& options, Limit limit);

/// For one problem. Its clock starts now.
[[nodiscard]] Budget make_budget(const Options& options);

/// For what must still be done when the time has run out: it makes sure that so much is left.
void renew(Budget& budget, double least_seconds);

/// Runs work on one problem, and turns whatever it throws into a report with the right status.
[[nodiscard]] Output guarded(const Subject& subject, const Options& options, const std::function<Output()>& work);

/// The same, with a fresh budget, for a command on one file. It prints the result.
Status run_guarded(const Options& options, const std::function<Output(Budget&)>& work);

[[nodiscard]] Status status_of(bool is_yes, std::optional<Limit> limit);

}  // namespace descent
