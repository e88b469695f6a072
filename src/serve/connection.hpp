#pragma once

#include <httplib.h>

namespace descent {

/// A server that answers one request on each connection, and bounds the bytes and the time that the request may take.
/// The library bounds neither headers nor a slow sender, and gives a handler no way to see that its client has gone.
class BoundedServer : public httplib::Server {
 public:
  /// Returns the port, or -1.
  int bind(const std::string& host, int port);

 private:
  bool process_and_close_socket(socket_t socket) override;
};

/// Within a handler: the socket of its request.
[[nodiscard]] int client_socket();
[[nodiscard]] bool has_client_left();

}  // namespace descent
