#include "descent/src/read/text/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <system_error>

#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 17U;
constexpr int milliseconds_between_checks = 50;

InputError system_failure(int code) {
  return InputError("cannot read the file: " + std::generic_category().message(code));
}

InputError too_large(std::string_view what) {
  return InputError(fmt::format("the {} is too large: the limit is {} MiB", what, limits::file_bytes >> 20U));
}

}  // namespace

// Without O_NONBLOCK, opening a named pipe would wait for a writer beyond any time limit.
InputFile::InputFile(const std::string& path)
    : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  if (descriptor_ < 0) throw system_failure(errno);
  struct stat status {};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = static_cast<std::size_t>(status.st_size);
}

InputFile::~InputFile() { close(descriptor_); }

bool InputFile::read_some(std::string& bytes, Budget& budget) const {
  const std::size_t old_size = bytes.size();
  for (;;) {
    budget.check();
    pollfd wanted{descriptor_, POLLIN, 0};
    if (size_ == 0 && poll(&wanted, 1, milliseconds_between_checks) <= 0) continue;
    const std::size_t room = size_ == 0 ? piece_bytes : std::min(piece_bytes, size_);
    budget.make_room(bytes, room);
    bytes.resize(old_size + room);
    const ssize_t count = read(descriptor_, bytes.data() + old_size, room);
    const int code = errno;
    bytes.resize(old_size + static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (count >= 0) return count > 0;
    if (code != EINTR && code != EAGAIN) throw system_failure(code);
  }
}

Source InputFile::read_all(Budget& budget) {
  if (size_ > limits::file_bytes) throw too_large("file");
  budget.afford(size_);
  std::string bytes;
  bytes.reserve(size_ + std::min(size_, piece_bytes));
  while (read_some(bytes, budget)) {
    if (bytes.size() > limits::file_bytes) throw too_large("file");
  }
  return decoder_.decode(std::move(bytes), true);
}

std::optional<Source> InputFile::read_lines(Budget& budget) {
  while (!ended_) {
    std::string bytes;
    ended_ = !read_some(bytes, budget);
    Source lines = decoder_.decode(std::move(bytes), ended_);
    if (!lines.text().empty()) return lines;
    if (decoder_.pending_bytes() > limits::file_bytes) throw too_large("line");
  }
  return std::nullopt;
}

}  // namespace descent
