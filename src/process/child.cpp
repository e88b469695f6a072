#include "descent/src/process/child.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

namespace descent {

namespace {

Descriptor in_memory(std::string_view content) {
  Descriptor file(memfd_create("descent", MFD_CLOEXEC));
  if (pwrite(file.number(), content.data(), content.size(), 0) != std::ssize(content))
    throw std::system_error(ENOMEM, std::generic_category());
  return file;
}

}  // namespace

Descriptor::Descriptor(int number) : number_(number) {
  if (number < 0) throw std::system_error(errno, std::generic_category());
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Child::Child(const std::string& program, std::vector<std::string> arguments, std::string_view input,
             std::string_view extra)
    : errors_(in_memory("")) {
  const Descriptor first = in_memory(input);
  const Descriptor second = in_memory(extra);
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
  output_ = Descriptor(ends[0]);
  const Descriptor written(ends[1]);
  arguments.insert(arguments.begin(), program == "/proc/self/exe" ? "descent" : program);
  std::vector<char*> pointers;
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int next = 0;
  for (const int source : {first.number(), written.number(), errors_.number(), second.number()})
    posix_spawn_file_actions_adddup2(&actions, source, next++);
  posix_spawn_file_actions_addclosefrom_np(&actions, next);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  sigset_t all;  // Those that descent ignores would stay ignored.
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  const int failure = posix_spawnp(&process_, program.c_str(), &actions, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw std::system_error(failure, std::generic_category());
}

Child::~Child() {
  kill(-process_, SIGKILL);
  while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

bool Child::read(std::string& text) const {
  std::array<char, 65536> buffer{};
  const ssize_t count = ::read(output(), buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
  return count > 0 || (count < 0 && errno == EINTR);
}

void Child::step_back() const { setpriority(PRIO_PGRP, static_cast<id_t>(process_), PRIO_MAX); }

bool Child::has_ended() const {
  siginfo_t ending{};
  return waitid(P_PID, static_cast<id_t>(process_), &ending, WEXITED | WNOWAIT | WNOHANG) < 0 || ending.si_pid != 0;
}

int Child::exit_status() const {
  // It is not reaped yet, so that its number cannot pass to another process before the kill.
  siginfo_t ending{};
  while (waitid(P_PID, static_cast<id_t>(process_), &ending, WEXITED | WNOWAIT) < 0 && errno == EINTR) {
  }
  return ending.si_code == CLD_EXITED ? ending.si_status : -ending.si_status;
}

std::size_t Child::bytes_of_errors() const {
  struct stat status {};
  return fstat(errors_.number(), &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
}

std::string Child::errors(std::size_t offset) const {
  std::array<char, 2048> buffer{};
  const ssize_t count = pread(errors_.number(), buffer.data(), buffer.size(), static_cast<off_t>(offset));
  return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

}  // namespace descent
