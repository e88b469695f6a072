#include "descent/analyzer/driver/errands.hpp"

#include <algorithm>
#include <utility>

#include "descent/analyzer/driver/threads.hpp"

namespace descent {

void run_errands(const std::vector<Errand>& errands, unsigned threads, Budget& budget) {
  std::vector<std::exception_ptr> failures(errands.size());
  std::atomic<std::size_t> next{0};
  std::atomic<std::size_t> started{errands.size()};
  const auto work = [&] {
    for (std::size_t e = next++; e < errands.size(); e = next++) {
      try {
        errands[e].work();
      } catch (...) {
        failures[e] = std::current_exception();
        if (const std::size_t first_left = next.exchange(errands.size()); first_left < errands.size())
          started = first_left;
      }
    }
  };
  const auto used = static_cast<unsigned>(std::min<std::size_t>(threads, errands.size()));
  used > 1 ? run_on_deep_stacks(used - 1, work, work) : work();

  const Budget limited = std::exchange(budget, Budget());
  for (std::size_t e = 0; e < started; ++e) {
    if (errands[e].hand_over) errands[e].hand_over();
  }
  budget = limited;
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace descent
