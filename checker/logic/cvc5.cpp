#include "descent/checker/logic/cvc5.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <array>
#include <cerrno>
#include <csignal>
#include <utility>
#include "descent/checker/base/refusal.hpp"
#include "descent/checker/logic/lemmas.hpp"

namespace descent::checker {
namespace {

constexpr int milliseconds_between_checks = 20;
/// cvc5 keeps something of each query after `pop`, and grows slower. After this much, a fresh one pays for its start.
constexpr std::size_t bytes_per_process = 200'000;

std::string prelude(std::string_view logic) {
  return "(set-logic " + std::string(logic) + ")" + std::string(arithmetic_lemmas);
}

}  // namespace

void Cvc5::stop() {
  bytes_sent_ = 0;
  if (socket_ >= 0) close(std::exchange(socket_, -1));
  if (process_ <= 0) return;
  kill(process_, SIGKILL);
  waitpid(std::exchange(process_, -1), nullptr, 0);
}

void Cvc5::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) throw Undecided("cannot start cvc5");
  const rlim_t bytes = budget_.limits().bytes.value_or(RLIM_INFINITY);
  socket_ = ends[0];
  process_ = fork();
  if (process_ == 0) {
    const rlimit memory{bytes, bytes};
    setrlimit(RLIMIT_DATA, &memory);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO}) dup2(ends[1], stream);
    // Its warnings are no answers. It reports errors on standard output.
    dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
    execlp("cvc5", "cvc5", "--lang=smt2", "--incremental", "--no-interactive", nullptr);
    _exit(1);
  }
  close(ends[1]);
}

/// Sends the request, and returns the first line of the answer.
std::string Cvc5::exchange(std::string_view request) {
  std::string answer;
  while (answer.find('\n') == std::string::npos) {
    budget_.check();
    pollfd wanted{socket_, static_cast<short>(request.empty() ? POLLIN : POLLIN | POLLOUT), 0};
    if (poll(&wanted, 1, milliseconds_between_checks) <= 0) continue;
    if (wanted.revents == POLLOUT) {
      request.remove_prefix(static_cast<std::size_t>(
          std::max<ssize_t>(0, send(socket_, request.data(), request.size(), MSG_DONTWAIT | MSG_NOSIGNAL))));
      continue;
    }
    std::array<char, 256> buffer{};
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), 0);
    budget_.check();  // Ctrl-C reaches cvc5 too.
    if (count <= 0) throw Undecided("cvc5 gave no answer: it is not installed, or has run out of memory");
    answer.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return request.empty() ? answer : "too early: " + answer;
}

bool Cvc5::is_unsatisfiable(const std::string& commands) {
  if (bytes_sent_ > bytes_per_process) stop();
  bytes_sent_ += commands.size();
  const bool is_first = socket_ < 0;
  if (is_first) start();
  const std::string query = "(push 1)\n" + commands + "(check-sat)\n(pop 1)\n";
  const std::string answer = exchange(is_first ? prelude("QF_UFDTLIA") + query : query);
  if (answer != "sat\n" && answer != "unsat\n") throw Undecided("cvc5 answered " + answer.substr(0, answer.find('\n')));
  // No option allows `push` in both cvc5 and Z3, and a strict reader finds no `div` in the logic that is quickest.
  if (answer == "unsat\n" && keeps_script_) script_ += prelude("ALL") + commands + "(check-sat)\n(reset)\n";
  return answer == "unsat\n";
}

std::string Cvc5::script() const {
  return "; The certificate was accepted on the ground that each answer is unsat.\n" + script_;
}

}  // namespace descent::checker
