#include "descent/analyzer/ladder/threads.hpp"

#include <pthread.h>

#include <vector>

namespace descent {

void run_on_deep_stacks(unsigned count, const std::function<void()>& work, const std::function<void()>& meanwhile) {
  constexpr std::size_t mebibyte = std::size_t{1} << 20U;
  std::function<void()> body = work;
  const auto start = [](void* argument) -> void* {
    (*static_cast<std::function<void()>*>(argument))();
    return nullptr;
  };
  std::vector<pthread_t> threads;
  // Where address space is rationed, a smaller stack is better than none.
  for (std::size_t bytes = 1024 * mebibyte; threads.size() < count && bytes >= 8 * mebibyte;) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, bytes);
    if (pthread_t thread{}; pthread_create(&thread, &attributes, start, &body) == 0) {
      threads.push_back(thread);
    } else {
      bytes /= 2;
    }
    pthread_attr_destroy(&attributes);
  }
  if (threads.empty()) work();
  if (meanwhile) meanwhile();
  for (const pthread_t thread : threads) pthread_join(thread, nullptr);
}

}  // namespace descent
