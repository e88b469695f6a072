#include "descent/src/cli/backstop.hpp"

#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <thread>

using namespace descent;

namespace {

/// Whose answer is delivered when a thread hangs after its better fallback has ended. An overrun ends the process.
Status delivered_after(std::chrono::milliseconds with_better_fallback, double limit_seconds) {
  const pid_t child = fork();
  if (child == 0) {
    backstop::supervise({}, [&] {
      const backstop::Watch watch(
          {.seconds = limit_seconds}, [](Limit) { return Output{.status = Status::no}; },
          [](const Output& output) { std::_Exit(static_cast<int>(output.status)); });
      {
        const backstop::BetterFallback better([](Limit) { return Output{.status = Status::limit}; });
        std::this_thread::sleep_for(with_better_fallback);
      }
      backstop::restart_clock(0);
      for (;;) pause();
    });
  }
  int ending = 0;
  REQUIRE(waitpid(child, &ending, 0) == child);
  REQUIRE(WIFEXITED(ending));
  return static_cast<Status>(WEXITSTATUS(ending));
}

}  // namespace

TEST_CASE("verdicts survive an overrun in the tidying up after the time limit") {
  CHECK(delivered_after(std::chrono::milliseconds(20), 0.01) == Status::limit);
  CHECK(delivered_after(std::chrono::milliseconds(0), 1000) == Status::no);
}
