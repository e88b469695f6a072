#include "descent/src/cli/output_files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <list>

#include "descent/src/read/source.hpp"

namespace descent {
namespace {

namespace fs = std::filesystem;

bool is_standard_output(const std::string& path) { return path.empty() || path == "-"; }

InputError refusal(const std::string& path, const std::string& reason, std::string hint = {}) {
  InputError error("cannot write the file: " + reason, std::move(hint));
  error.file = path;
  return error;
}

InputError system_refusal(const std::string& path) { return refusal(path, std::generic_category().message(errno)); }

/// Through any links, so that a link is followed rather than replaced.
fs::path resolved(const std::string& path) {
  std::error_code failure;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, failure), failure);
  return failure ? fs::path(path) : real;
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  return fs::equivalent(a, b, ignored) || resolved(a) == resolved(b);
}

/// A file that is written under another name, and removed unless it is moved into place.
class StagedFile {
 public:
  explicit StagedFile(std::string path) : path_(std::move(path)), target_(resolved(path_)) {}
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
    if (exists && !S_ISREG(old.st_mode)) {
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);  // A device or a pipe cannot be replaced.
    } else {
      static unsigned files_staged = 0;
      const fs::path name = target_.parent_path() / fmt::format(".descent-{}-{}", getpid(), files_staged++);
      descriptor_ = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (descriptor_ >= 0) staged_ = name;
      if (descriptor_ >= 0 && exists) fchmod(descriptor_, old.st_mode & 0777U);
    }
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
    if (is_standard_output(*path)) continue;
    const auto is_it = [&](const std::string& other) {
      return is_same_file(other == "-" ? "/dev/stdin" : other, *path);
    };
    if (std::any_of(inputs.begin(), inputs.end(), is_it)) throw refusal(*path, "it is an input", "choose another name");
    if (std::any_of(paths.begin(), path, is_it))
      throw refusal(*path, "it is named for two outputs", "choose another name");
  }
}

Output write_files(const std::vector<OutputFile>& files) {
  Output output;
  std::list<StagedFile> staged;
  for (const OutputFile& file : files) {
    if (is_standard_output(file.path)) {
      output.out += file.content;
    } else {
      staged.emplace_back(file.path).write(file.content);
    }
  }
  for (StagedFile& file : staged) file.commit();
  return output;
}

}  // namespace descent
