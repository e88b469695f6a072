#include "descent/src/serve/jobs.hpp"

#include <poll.h>

#include <array>
#include <system_error>

#include "descent/src/process/child.hpp"
#include "descent/src/serve/connection.hpp"

namespace descent {

namespace {

/// After this long an analysis is taken to be a hard one, and makes way for the quick ones.
constexpr double seconds_at_full_priority = 0.7;
/// A child keeps its own budget. This is for one that does not.
constexpr double seconds_of_grace = 2;

std::vector<std::string> arguments_for(const JobRequest& request, const ServerSettings& settings) {
  std::vector<std::string> arguments = request.job.arguments;
  arguments.insert(arguments.end(), request.flags.begin(), request.flags.end());
  arguments.insert(arguments.end(), {"--from", request.format, "--timeout", std::to_string(settings.seconds),
                                     "--memory", std::to_string(settings.memory_mib), "--", "-"});
  if (request.job.extra == Job::Extra::call) arguments.emplace_back(request.extra);
  if (request.job.extra == Job::Extra::answer) arguments.emplace_back(Child::extra_path);
  return arguments;
}

}  // namespace

const std::vector<Job>& jobs() {
  static const std::vector<Job> all{
      {"findings",
       {"findings", "--previous", Child::extra_path},
       "application/x-ndjson",
       Job::Extra::previous_findings},
      {"views", {"explain", "--page-data", "--json"}, "application/json", Job::Extra::nothing, {"title"}},
      {"mark", {"mark", "--json"}, "application/json", Job::Extra::answer, {"kind", "abstraction", "recursion"}},
      {"run", {"run", "--chain", "--verdict", "--json", "--fuel", "10000000"}, "application/json", Job::Extra::call},
      {"verify", {"check", "--verify", "--json"}},
      {"page", {"explain", "--html", "-"}, "application/octet-stream", Job::Extra::nothing, {"title"}},
      {"svg", {"graphs", "--format", "svg"}, "application/octet-stream"},
      {"tikz", {"graphs", "--format", "tikz"}, "application/octet-stream"},
      {"certificate", {"check", "--json", "--certificate", "-"}}};
  return all;
}

std::optional<std::string> run_job(const JobRequest& request, const ServerSettings& settings,
                                   const std::function<bool(const std::string&)>& deliver) try {
  constexpr int milliseconds_between_looks = 100;
  const Child child(settings.program, arguments_for(request, settings), request.text, request.extra);
  const auto start = std::chrono::steady_clock::now();
  std::size_t bytes = 0;
  for (bool is_open = true; is_open;) {
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (seconds > settings.seconds + seconds_of_grace) return "the time limit was reached";
    if (seconds > seconds_at_full_priority) child.step_back();
    std::array<pollfd, 2> sources{{{child.output(), POLLIN, 0}, {client_socket(), POLLRDHUP, 0}}};
    poll(sources.data(), sources.size(), milliseconds_between_looks);
    std::string piece;
    if (sources[0].revents != 0) is_open = child.read(piece);
    if ((bytes += piece.size()) > server_limits::answer_bytes) return "the answer is too large";
    if (has_client_left() || (!piece.empty() && !deliver(piece))) return "the request was abandoned";
  }
  const int status = child.exit_status();
  if (status < 0) return "the analysis has crashed";
  std::string errors = child.errors();
  const bool is_stream_cut = request.job.extra == Job::Extra::previous_findings && status != 0 && !errors.empty();
  return bytes == 0 || is_stream_cut ? std::optional(std::move(errors)) : std::nullopt;
} catch (const std::system_error& failure) {
  return std::string("the analysis cannot be started: ") + failure.what();
}

}  // namespace descent
