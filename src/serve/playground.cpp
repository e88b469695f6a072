#include "descent/src/serve/playground.hpp"

#include <arpa/inet.h>
#include <ifaddrs.h>

#include <csignal>
#include <iostream>

#include "descent/src/embedded/files.hpp"
#include "descent/src/serve/admission.hpp"
#include "descent/src/serve/connection.hpp"
#include "descent/src/serve/jobs.hpp"

namespace descent {

namespace {

using httplib::Request;
using httplib::Response;

/// Beside those for analyses and their queue, so that files and refusals never wait behind them.
constexpr unsigned spare_threads = 64;

void refuse(Response& response, int status, const std::string& why) {
  response.status = status;
  if (status == 429 || status == 503) response.set_header("Retry-After", "1");
  response.set_content(why + "\n", "text/plain; charset=utf-8");
}

std::string content_type_of(std::string_view name) {
  for (const auto& [ending, type] :
       {std::pair{".html", "text/html"}, {".css", "text/css"}, {".js", "text/javascript"}}) {
    if (name.ends_with(ending)) return type + std::string("; charset=utf-8");
  }
  return "text/plain; charset=utf-8";
}

/// Only what the build has embedded is served, so no request can name a file.
void serve_file(const Request& request, Response& response) {
  const std::string name = request.path == "/" ? "playground/index.html" : request.path.substr(1);
  std::optional<std::string_view> content = embedded_file(playground_files(), name);
  if (!content) content = embedded_file(page_files(), name);
  if (content) return response.set_content(content->data(), content->size(), content_type_of(name));
  if (name != "samples") return refuse(response, 404, "there is no such page");
  std::string names;
  for (const EmbeddedFile& file : playground_files()) {
    if (file.name.starts_with("samples/")) names.append(file.name).append("\n");
  }
  response.set_content(names, content_type_of(name));
}

class Playground {
 public:
  explicit Playground(const ServerSettings& settings) : settings_(settings), turns_(settings.jobs) {
    server.new_task_queue = [this] {
      return new httplib::ThreadPool(settings_.jobs + server_limits::queue + spare_threads);
    };
    server.set_default_headers({{"Content-Security-Policy",
                                 "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri "
                                 "'none'; frame-ancestors 'none'"},
                                {"X-Content-Type-Options", "nosniff"},
                                {"Cache-Control", "no-store"}});
    server.set_pre_routing_handler([this](const Request& request, Response& response) {
      return goes_on_to_its_body(request, response) ? httplib::Server::HandlerResponse::Unhandled
                                                    : httplib::Server::HandlerResponse::Handled;
    });
    for (const Job& job : jobs()) {
      server.Post("/api/" + std::string(job.name), [this, &job](const Request& request, Response& response,
                                                                const httplib::ContentReader& read) {
        const auto body = std::make_shared<std::string>();
        const bool is_whole = read([&](const char* data, std::size_t size) {
          body->append(data, size);
          return true;
        });
        is_whole ? analyse(job, request, body, response) : refuse(response, 400, "the request is incomplete");
      });
    }
  }

  BoundedServer server;

 private:
  /// Answers all that can be answered by the headers alone.
  bool goes_on_to_its_body(const Request& request, Response& response) {
    const std::string host = request.get_header_value("Host");
    const std::string origin = request.get_header_value("Origin");
    const auto is_asked_for = [&](const Job& job) { return request.path == "/api/" + std::string(job.name); };
    if (request.get_header_value_count("Host") != 1 || !is_own_host(host, settings_.host)) {
      refuse(response, 403, "this server does not answer to that name: use its address");
    } else if (request.has_header("Origin") && origin != "http://" + host && origin != "https://" + host) {
      refuse(response, 403, "requests from other sites are refused");
    } else if ((request.method == "GET" || request.method == "HEAD") && request.path.starts_with('/')) {
      serve_file(request, response);
    } else if (request.method != "POST" || std::none_of(jobs().begin(), jobs().end(), is_asked_for)) {
      refuse(response, 404, "there is no such job");
    } else if (!request.has_header("Content-Length") || request.has_header("Transfer-Encoding") ||
               request.has_header("Content-Encoding") || request.is_multipart_form_data()) {
      refuse(response, 411, "the body must be plain text, with a Content-Length");
    } else if (std::strtoull(request.get_header_value("Content-Length").c_str(), nullptr, 10) >
               server_limits::body_bytes) {
      refuse(response, 413, too_long());
    } else if (!rate_.admits(request.remote_addr)) {
      refuse(response, 429, "too many requests from this address: try again in a moment");
    } else {
      return true;
    }
    return false;
  }

  static std::string too_long() {
    return "the text is too long: the limit is " + std::to_string(server_limits::text_bytes >> 10U) + " KiB";
  }

  static bool fits_in_argument(std::string_view text) {
    return text.size() <= server_limits::call_bytes && text.find('\0') == std::string_view::npos;
  }

  void analyse(const Job& job, const Request& asked, const std::shared_ptr<std::string>& body, Response& response) {
    const std::string format = asked.get_param_value("format");
    JobRequest request{job, format, {}, *body};
    for (const std::string& flag : job.flags) {
      const std::string value = asked.get_param_value(flag.c_str());
      if (!fits_in_argument(value)) return refuse(response, 413, "the " + flag + " is too long, or is not text");
      if (!value.empty()) request.flags.push_back("--" + flag + "=" + value);
    }
    if (job.extra != Job::Extra::nothing) {
      request.extra = request.text.substr(0, request.text.find('\n'));
      request.text.remove_prefix(std::min(request.text.size(), request.extra.size() + 1));
    }
    if (format != "fun" && format != "scg" && format != "smt2")
      return refuse(response, 400, "the format must be fun, scg or smt2");
    if (request.text.size() > server_limits::text_bytes ||
        (job.extra == Job::Extra::answer && request.extra.size() > server_limits::text_bytes))
      return refuse(response, 413, too_long());
    if (job.extra == Job::Extra::call && !fits_in_argument(request.extra))
      return refuse(response, 413, "the call is too long, or is not text");
    const std::shared_ptr<void> turn = turns_.take(has_client_left);
    if (!turn) return refuse(response, 503, "the server is busy: try again in a moment");
    if (job.extra == Job::Extra::previous_findings) {
      // The status has been sent by the time of a failure, so a last line tells it, after a `!`.
      return response.set_chunked_content_provider(
          std::string(job.content_type), [this, request, body, turn](std::size_t /*offset*/, httplib::DataSink& sink) {
            const auto send = [&](const std::string& piece) { return sink.write(piece.data(), piece.size()); };
            if (const std::optional<std::string> failure = run_job(request, settings_, send))
              send("\n!" + failure->substr(0, failure->find('\n')) + "\n");
            sink.done();
            return true;
          });
    }
    std::string answer;
    const std::optional<std::string> failure =
        run_job(request, settings_, [&](const std::string& piece) { return !(answer += piece).empty(); });
    failure ? refuse(response, 422, *failure) : response.set_content(answer, std::string(job.content_type));
  }

  const ServerSettings& settings_;
  RateLimit rate_;
  Turns turns_;
};

void announce(const ServerSettings& settings, int port) {
  std::string host = settings.host.find(':') == std::string::npos ? settings.host : "[" + settings.host + "]";
  const bool is_everywhere = settings.host == "0.0.0.0" || settings.host == "::";
  std::cout << "The playground is at http://" << (is_everywhere ? "localhost" : host) << ':' << port << "/\n";
  ifaddrs* interfaces = nullptr;
  if (is_everywhere && getifaddrs(&interfaces) == 0) {
    for (const ifaddrs* each = interfaces; each != nullptr; each = each->ifa_next) {
      if (each->ifa_addr == nullptr || each->ifa_addr->sa_family != AF_INET) continue;
      host = inet_ntoa(reinterpret_cast<const sockaddr_in*>(each->ifa_addr)->sin_addr);
      if (!host.starts_with("127.")) std::cout << "Others can open http://" << host << ':' << port << "/\n";
    }
    freeifaddrs(interfaces);
  }
  std::cout << "Ctrl-C stops it." << std::endl;
}

}  // namespace

int serve_playground(const ServerSettings& settings) {
  Playground playground(settings);
  const int port = playground.server.bind(settings.host, settings.port);
  if (port < 0) {
    std::cerr << "descent: error: cannot listen on " << settings.host << ", port " << settings.port
              << "\n  hint: the port may be in use; --port 0 picks a free one\n";
    return 2;
  }
  for (const int number : {SIGINT, SIGTERM})
    static_cast<void>(std::signal(number, [](int /*number*/) { is_server_stopping = true; }));
  announce(settings, port);
  std::atomic<bool> has_ended{false};
  std::thread stopper([&] {
    // The library may be stopped only while it runs, and only once.
    while (!has_ended && !(is_server_stopping && playground.server.is_running()))
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    if (!has_ended) playground.server.stop();
  });
  const bool is_well = playground.server.listen_after_bind();
  has_ended = true;
  stopper.join();
  return is_well || is_server_stopping ? 0 : 2;
}

}  // namespace descent
