#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "descent/src/serve/settings.hpp"

namespace descent {

/// What a request may ask for. Each is a command of descent, on a text that comes through standard input.
struct Job {
  /// The first line of a request's body, before the text.
  enum class Extra : std::uint8_t { nothing, previous_findings, call, answer };

  std::string_view name;
  std::vector<std::string> arguments;
  std::string_view content_type = "application/json";
  Extra extra = Extra::nothing;
  /// The flags, without their dashes, to which a request's query may give values.
  std::vector<std::string> flags{};
};

[[nodiscard]] const std::vector<Job>& jobs();

struct JobRequest {
  const Job& job;
  std::string format;
  std::string_view extra;
  std::string_view text;
  /// Each is `--flag=value`, so that no value can be taken for a flag.
  std::vector<std::string> flags{};
};

/// Runs it in a child process, and hands on its output as it comes, until that returns false or the client leaves.
/// Returns why it has failed, if it has.
std::optional<std::string> run_job(const JobRequest& request, const ServerSettings& settings,
                                   const std::function<bool(const std::string&)>& deliver);

}  // namespace descent
