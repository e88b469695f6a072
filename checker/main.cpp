// descent-verify: the command around `verify`.
#include <fmt/format.h>
#include <getopt.h>
#include <pthread.h>
#include <rapidjson/writer.h>
#include <unistd.h>

#include <charconv>
#include <future>

#include "descent/checker/verify.hpp"
#include "descent/src/read/text/decode.hpp"
#include "descent/src/read/text/file.hpp"

namespace descent::checker {
namespace {

constexpr std::string_view usage = R"(Checks the proofs that 'descent check --certificate' has written.
Usage: descent-verify [OPTIONS] FILE CERTIFICATE

  --json             Print one JSON object
  --dump             Also print the queries that cvc5 has decided, as an SMT-LIB script
  --from FORMAT      The file's format, if its extension does not tell
  --timeout SECONDS  Default 60
  --memory MIB       For this process, and again for cvc5 (default 4096)
  --help, --version

Exit status: 0 valid; 1 invalid or unknown; 2 bad usage or input; 3 a limit was reached.
)";

struct Request {
  std::string file;
  std::string certificate;
  std::optional<Format> from;
  Budget::Limits limits{60, std::size_t{4096} << 20U};
  bool json = false;
  bool dump = false;
};

struct Answer {
  Finding finding;
  int status = 0;
};

[[noreturn]] void finish(std::FILE* stream, std::string_view text, int status) {
  const bool is_written = std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
  std::_Exit(is_written ? status : 2);
}

[[noreturn]] void refuse_usage(std::string_view message) {
  finish(stderr, fmt::format("descent-verify: error: {}\n  hint: see 'descent-verify --help'\n", message), 2);
}

double positive(std::string_view flag, std::string_view text) {
  double value = 0;
  if (std::from_chars(text.begin(), text.end(), value).ptr != text.end() || !(value > 0 && value <= 1e9))
    refuse_usage(fmt::format("{} takes a positive number, not '{}'", flag, text));
  return value;
}

Request parse(int count, char** words) {
  constexpr std::array<option, 8> options{{{"json", no_argument, nullptr, 'j'},
                                           {"dump", no_argument, nullptr, 'd'},
                                           {"from", required_argument, nullptr, 'f'},
                                           {"timeout", required_argument, nullptr, 't'},
                                           {"memory", required_argument, nullptr, 'm'},
                                           {"help", no_argument, nullptr, 'h'},
                                           {"version", no_argument, nullptr, 'v'},
                                           {}}};
  Request request;
  for (int flag = 0; (flag = getopt_long(count, words, ":h", options.data(), nullptr)) != -1;) {
    switch (flag) {
      case 'j': request.json = true; break;
      case 'd': request.dump = true; break;
      case 't': request.limits.seconds = positive("--timeout", optarg); break;
      case 'm': request.limits.bytes = static_cast<std::size_t>(positive("--memory", optarg)) << 20U; break;
      case 'f':
        request.from = value_in(format_names, optarg);
        if (!request.from) refuse_usage(fmt::format("--from does not take '{}'", optarg));
        break;
      case 'h': finish(stdout, usage, 0);
      case 'v': finish(stdout, "descent-verify " DESCENT_VERSION "\n", 0);
      default: refuse_usage(fmt::format("'{}' is unknown, or lacks its value", words[optind - 1]));
    }
  }
  if (count - optind != 2) refuse_usage("give a file and its certificate");
  request.file = words[optind];
  request.certificate = words[optind + 1];
  return request;
}

Answer stopped(Limit limit) {
  return {{.certificate = Finding::Certificate::unknown,
           .message = fmt::format("the check was stopped: {}", name_of(limit)),
           .limit = limit},
          3};
}

Answer check(const Request& request) {
  Budget budget(request.limits);
  const std::string* reading = &request.file;
  try {
    const Input input = load_input(request.file, request.from, budget);
    reading = &request.certificate;
    const Finding finding = verify(input, InputFile(request.certificate).read_all(budget), budget, request.dump);
    if (finding.limit) return stopped(*finding.limit);
    return {finding, finding.certificate == Finding::Certificate::valid ? 0 : 1};
  } catch (const InputError& error) {
    const std::string place =
        error.excerpt ? fmt::format(":{}:{}", error.excerpt->position.line, error.excerpt->position.column) : "";
    return {{.certificate = reading == &request.file ? Finding::Certificate::unknown : Finding::Certificate::invalid,
             .message = fmt::format("{}{}: {}", *reading, place, error.what())},
            2};
  } catch (const LimitReached& reached) {
    return stopped(reached.limit());
  } catch (const std::bad_alloc&) {
    return stopped(Limit::memory);
  }
}

/// The check runs on a stack that is deep enough for any input within the readers' limits. This thread keeps the
/// budget, even where that one does not look at it.
Answer check_within_limits(const Request& request) {
  using Task = std::packaged_task<Answer()>;
  static Task task([&request] { return check(request); });
  std::future<Answer> answer = task.get_future();
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{1} << 30U);
  const auto start = [](void*) -> void* { return task(), nullptr; };
  if (pthread_t thread{}; pthread_create(&thread, &attributes, start, nullptr) != 0) task();
  Budget budget(request.limits);
  try {
    while (answer.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) budget.check();
  } catch (const LimitReached& reached) {
    return stopped(reached.limit());
  }
  return answer.get();
}

std::string to_json(const Request& request, const Finding& finding) {
  rapidjson::StringBuffer buffer;
  rapidjson::Writer<rapidjson::StringBuffer> json(buffer);
  const auto field = [&](const char* key, std::string_view value) {
    json.Key(key);
    json.String(as_valid_utf8(value).c_str());
  };
  json.StartObject();
  field("certificate", name_in(finding_names, finding.certificate));
  finding.certificate == Finding::Certificate::valid ? field("verdict", finding.verdict)
                                                     : field("message", finding.message);
  if (finding.entry) field("entry", *finding.entry);
  if (finding.strategy) field("strategy", *finding.strategy);
  if (finding.limit) field("limit", name_of(*finding.limit));
  if (request.dump) field("queries", finding.queries);
  json.EndObject();
  return std::string(buffer.GetString()) + '\n';
}

/// A script's reader takes the verdict for a comment.
std::string to_text(const Request& request, const Finding& finding) {
  std::string line =
      fmt::format("{}: the certificate is {}: ", request.file,
                  finding.certificate == Finding::Certificate::unknown ? "not checked"
                                                                       : name_in(finding_names, finding.certificate));
  line += finding.certificate == Finding::Certificate::valid
              ? (finding.entry ? *finding.entry + " " : "") + finding.verdict
              : finding.message;
  if (finding.strategy) line += fmt::format(" ({} rewriting)", *finding.strategy);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, '?');
  return request.dump ? finding.queries + "; " + line + '\n' : line + '\n';
}

}  // namespace
}  // namespace descent::checker

int main(int argc, char** argv) {
  using namespace descent::checker;
  static const Request request = parse(argc, argv);
  const Answer answer = check_within_limits(request);
  finish(answer.status == 2 && !request.json ? stderr : stdout,
         request.json ? to_json(request, answer.finding) : to_text(request, answer.finding), answer.status);
}
