#include "descent/src/serve/connection.hpp"

#include <poll.h>

#include <array>

#include "descent/src/serve/settings.hpp"

namespace descent {

namespace {

using Clock = std::chrono::steady_clock;

thread_local int current_socket = -1;

Clock::time_point in_seconds(double seconds) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

bool wait_until(int socket, short event, Clock::time_point deadline) {
  constexpr int milliseconds_between_looks = 100;
  pollfd watched{socket, event, 0};
  while (Clock::now() < deadline && !is_server_stopping) {
    if (poll(&watched, 1, milliseconds_between_looks) > 0) return true;
  }
  return false;
}

template <class Query>
void describe_end(int socket, Query query, std::string& address, int& port) {
  sockaddr_storage storage{};
  socklen_t length = sizeof storage;
  auto* const end = reinterpret_cast<sockaddr*>(&storage);
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> service{};
  if (query(socket, end, &length) != 0 || getnameinfo(end, length, host.data(), host.size(), service.data(),
                                                      service.size(), NI_NUMERICHOST | NI_NUMERICSERV) != 0)
    return;
  address = host.data();
  port = std::stoi(service.data());
}

// Releases of the library differ in which of these they ask for, so none says `override`.
// NOLINTBEGIN(modernize-use-override)
class BoundedStream : public httplib::Stream {
 public:
  explicit BoundedStream(int socket) : socket_(socket) {}

  [[nodiscard]] bool wait_readable() const { return !unread_.empty() || wait_until(socket_, POLLIN, deadline_); }
  [[nodiscard]] bool wait_writable() const {
    return wait_until(socket_, POLLOUT, in_seconds(server_limits::seconds_to_send));
  }
  [[nodiscard]] bool is_readable() const { return wait_readable(); }
  [[nodiscard]] bool is_writable() const { return wait_writable(); }
  [[nodiscard]] time_t duration() const {
    return std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - start_).count();
  }

  ssize_t read(char* target, std::size_t size) {
    if (unread_.empty()) {
      const ssize_t count = is_readable() ? recv(socket_, buffer_.data(), buffer_.size(), 0) : -1;
      if (count <= 0) return count;
      unread_ = {buffer_.data(), static_cast<std::size_t>(count)};
    }
    const std::size_t count = unread_.copy(target, std::min(size, allowance));
    unread_.remove_prefix(count);
    allowance -= count;
    return count == 0 ? -1 : static_cast<ssize_t>(count);
  }

  ssize_t write(const char* source, std::size_t size) {
    for (std::string_view rest(source, size); !rest.empty();) {
      const ssize_t count = is_writable() ? send(socket_, rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT) : -1;
      if (count < 0) return -1;
      rest.remove_prefix(static_cast<std::size_t>(count));
    }
    return static_cast<ssize_t>(size);
  }

  void get_remote_ip_and_port(std::string& address, int& port) const {
    describe_end(socket_, getpeername, address, port);
  }
  void get_local_ip_and_port(std::string& address, int& port) const {
    describe_end(socket_, getsockname, address, port);
  }
  [[nodiscard]] socket_t socket() const { return socket_; }

  /// Closing with input unread would reset the connection, and the client might never see why it was refused.
  void drain() {
    shutdown(socket_, SHUT_WR);
    const Clock::time_point deadline = in_seconds(1);
    while (wait_until(socket_, POLLIN, deadline) && recv(socket_, buffer_.data(), buffer_.size(), 0) > 0) {
    }
  }

  std::size_t allowance = server_limits::header_bytes;

 private:
  int socket_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point deadline_ = in_seconds(server_limits::seconds_to_send);
  std::array<char, 16384> buffer_{};
  std::string_view unread_;
};
// NOLINTEND(modernize-use-override)

}  // namespace

int BoundedServer::bind(const std::string& host, int port) {
  // The library's default lets a second server share the port, and each then gets some of the requests.
  set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  set_tcp_nodelay(true);
  if (port == 0) {
    port = bind_to_any_port(host);
  } else if (!bind_to_port(host, port)) {
    port = -1;
  }
  if (port > 0) ::listen(svr_sock_, SOMAXCONN);  // Its backlog of five is too short for a class.
  return port;
}

bool BoundedServer::process_and_close_socket(socket_t socket) {
  BoundedStream stream(current_socket = socket);
  bool is_closed = false;
  const std::function<void(httplib::Request&)> prepare = [&](httplib::Request& request) {
    request.ranges.clear();                    // Many ranges would multiply an answer.
    request.headers.erase("Accept-Encoding");  // Compression holds back a stream of findings.
    stream.allowance = server_limits::body_bytes;
  };
  // Later releases are told the two ends. The parameter's type is left open so that only one branch is compiled.
  const auto process = [&](auto* server) {
    if constexpr (requires { server->process_request(stream, true, is_closed, prepare); }) {
      return server->process_request(stream, true, is_closed, prepare);
    } else {
      std::array<std::string, 2> addresses;
      std::array<int, 2> ports{};
      stream.get_remote_ip_and_port(addresses[0], ports[0]);
      stream.get_local_ip_and_port(addresses[1], ports[1]);
      return server->process_request(stream, addresses[0], ports[0], addresses[1], ports[1], true, is_closed, prepare);
    }
  };
  const bool is_answered = process(this);
  stream.drain();
  close(socket);
  return is_answered;
}

int client_socket() { return current_socket; }

bool has_client_left() {
  pollfd watched{current_socket, POLLRDHUP, 0};
  return is_server_stopping || poll(&watched, 1, 0) > 0;
}

}  // namespace descent
