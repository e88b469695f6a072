#include "descent/src/cli/output_files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <list>

#include <poll.h>
#include <charconv>
#include <climits>
#include "descent/src/cli/backstop.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {
namespace {

namespace fs = std::filesystem;

constexpr int milliseconds_between_checks = 20;

InputError refusal(const std::string& path, const std::string& reason, std::string hint = {}) {
  InputError error("cannot write the file: " + reason, std::move(hint));
  error.file = path;
  return error;
}

InputError system_refusal(const std::string& path) { return refusal(path, std::generic_category().message(errno)); }

/// Where a path leads, through any links, so that a link is followed rather than replaced.
struct Target {
  fs::path path;
  /// If it names one of this process's descriptors, as `/dev/stdout` does. The file behind that may have other writers.
  int descriptor = -1;

  [[nodiscard]] bool is_stream() const {
    std::error_code ignored;
    return descriptor >= 0 || fs::is_other(path, ignored);
  }
};

Target target_of(const std::string& name) {
  constexpr int most_links = 40;
  if (name.empty() || name == "-") return {{}, STDOUT_FILENO};
  std::error_code failure;
  const fs::path descriptors = fs::canonical("/proc/self/fd", failure);
  Target target{fs::absolute(name, failure)};
  for (int links = 0; links < most_links; ++links) {
    const fs::path folder = fs::weakly_canonical(target.path.parent_path(), failure);
    if (failure) return target;
    const std::string last = target.path.filename();
    target.path = folder / last;
    if (folder == descriptors || folder == "/dev/fd")
      std::from_chars(last.data(), last.data() + last.size(), target.descriptor);
    if (target.descriptor >= 0 || !fs::is_symlink(target.path, failure)) return target;
    target.path = folder / fs::read_symlink(target.path, failure);
  }
  throw refusal(name, std::generic_category().message(ELOOP));
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  if (fs::is_other(a, ignored)) return false;
  return fs::equivalent(a, b, ignored) || target_of(a).path == target_of(b).path;
}

/// Neither opening nor writing may wait for a reader beyond the budget.
void write_stream(const OutputFile& file, const Target& target, Budget& budget) {
  struct Descriptor {
    int number = -1;
    ~Descriptor() {
      if (number >= 0) close(number);
    }
  } stream;
  for (std::error_code ignored;; poll(nullptr, 0, milliseconds_between_checks)) {
    stream.number =
        target.descriptor >= 0 ? dup(target.descriptor) : open(target.path.c_str(), O_WRONLY | O_CLOEXEC | O_NONBLOCK);
    if (stream.number >= 0) break;
    if (errno != ENXIO || !fs::is_fifo(target.path, ignored)) throw system_refusal(file.path);
    budget.check();
  }
  for (std::string_view rest = file.content; !rest.empty();) {
    budget.check();
    pollfd wanted{stream.number, POLLOUT, 0};
    if (poll(&wanted, 1, milliseconds_between_checks) <= 0) continue;
    const ssize_t written = write(stream.number, rest.data(), std::min<std::size_t>(rest.size(), PIPE_BUF));
    if (written < 0 && errno != EINTR && errno != EAGAIN) throw system_refusal(file.path);
    rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

/// A file that is written under another name, and removed unless it is moved into place.
class StagedFile {
 public:
  explicit StagedFile(std::string path) : path_(std::move(path)), target_(target_of(path_).path) {}
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  ~StagedFile() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!staged_.empty()) unlink(staged_.c_str());
  }

  void write(std::string_view content) {
    struct stat old {};
    const bool exists = stat(path_.c_str(), &old) == 0;
    if (exists && access(path_.c_str(), W_OK) != 0) throw system_refusal(path_);
    if (exists && S_ISDIR(old.st_mode)) throw refusal(path_, std::generic_category().message(EISDIR));
    static unsigned files_staged = 0;
    const fs::path name = target_.parent_path() / fmt::format(".descent-{}-{}", getpid(), files_staged++);
    descriptor_ = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) staged_ = name;
    if (descriptor_ >= 0 && exists) fchmod(descriptor_, old.st_mode & 0777U);
    if (descriptor_ < 0) throw system_refusal(path_);
    if (const int failure = write_all(descriptor_, content); failure != 0)
      throw refusal(path_, std::generic_category().message(failure));
    if (close(std::exchange(descriptor_, -1)) != 0) throw system_refusal(path_);
  }

  void commit() {
    if (!staged_.empty() && rename(staged_.c_str(), target_.c_str()) != 0) throw system_refusal(path_);
    staged_.clear();
  }

 private:
  std::string path_;
  fs::path target_;
  fs::path staged_;
  int descriptor_ = -1;
};

}  // namespace

void check_output_paths(const std::vector<std::string>& paths, const std::vector<std::string>& inputs) {
  for (auto path = paths.begin(); path != paths.end(); ++path) {
    if (path->empty() || *path == "-") continue;
    const auto is_it = [&](const std::string& other) {
      return is_same_file(other == "-" ? "/dev/stdin" : other, *path);
    };
    if (std::any_of(inputs.begin(), inputs.end(), is_it)) throw refusal(*path, "it is an input", "choose another name");
    if (!target_of(*path).is_stream() && std::any_of(paths.begin(), path, is_it))
      throw refusal(*path, "it is named for two outputs", "choose another name");
  }
}

Output write_files(const std::vector<OutputFile>& files, Budget& budget) {
  backstop::stand_down();
  Output output;
  std::list<StagedFile> staged;
  // What goes to a stream cannot be taken back, so it goes last.
  for (const OutputFile& file : files) {
    if (!target_of(file.path).is_stream()) staged.emplace_back(file.path).write(file.content);
  }
  for (const OutputFile& file : files) {
    if (const Target target = target_of(file.path); target.descriptor == STDOUT_FILENO) {
      output.out += file.content;
    } else if (target.is_stream()) {
      write_stream(file, target, budget);
    }
  }
  for (StagedFile& file : staged) file.commit();
  return output;
}

}  // namespace descent
