#include "descent/analyzer/driver/threads.hpp"

#include <pthread.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <cstdlib>
#include <vector>

namespace descent {
namespace {

// Z3's tables and a large closure spend much of their time on taking one small page after another. So a thread's heap
// is marked for huge pages, but for its start, which is all that a small proof touches.
void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int bytes = 30 << 20;
  constexpr std::size_t on_small_pages = 2 << 20;
  constexpr std::size_t page = 4096;
  mallopt(M_MMAP_THRESHOLD, bytes + (1 << 20));
  mallopt(M_TRIM_THRESHOLD, 2 * bytes);
  auto* const block = static_cast<char*>(std::aligned_alloc(page, bytes));
  if (block != nullptr) madvise(block + on_small_pages, bytes - on_small_pages, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace

void run_on_deep_stacks(unsigned count, const std::function<void()>& work, const std::function<void()>& meanwhile) {
  constexpr std::size_t mebibyte = std::size_t{1} << 20U;
  std::function<void()> body = work;
  const auto start = [](void* argument) -> void* {
    prefer_huge_pages();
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
