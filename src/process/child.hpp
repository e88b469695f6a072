#pragma once

#include <sys/types.h>

#include <string>
#include <utility>
#include <vector>

namespace descent {

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  /// Throws the system's error if the number is negative.
  explicit Descriptor(int number);
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_ = -1;
};

/// Another process, which is killed with all that it has started when this object ends.
class Child {
 public:
  /// Where the child finds its second input.
  static constexpr const char* extra_path = "/dev/fd/3";

  /// The program is sought on the path, unless it has a slash. Its inputs are in memory, and never on a disk. Throws
  /// `std::system_error` if it cannot be started.
  Child(const std::string& program, std::vector<std::string> arguments, std::string_view input, std::string_view extra);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// To be polled.
  [[nodiscard]] int output() const { return output_.number(); }
  /// Appends some of its output. Returns false at the end.
  bool read(std::string& text) const;
  /// Lets all other work go first.
  void step_back() const;

  [[nodiscard]] bool has_ended() const;
  /// Waits for its end. If a signal has ended it, that signal's number is negated.
  [[nodiscard]] int exit_status() const;
  /// The start of what it has written to standard error, from some offset on.
  [[nodiscard]] std::string errors(std::size_t offset = 0) const;
  [[nodiscard]] std::size_t bytes_of_errors() const;

 private:
  pid_t process_ = 0;
  Descriptor output_;
  Descriptor errors_;
};

}  // namespace descent
