// Preloaded into descent, this stands for a library call that never returns. With STUCK_Z3=memory it also grows.
#include <unistd.h>

#include <cstdlib>
#include <string_view>
#include <vector>

extern "C" int Z3_solver_check(void* /*context*/, void* /*solver*/) {
  const char* const mode = std::getenv("STUCK_Z3");
  std::vector<std::vector<char>> hoard;
  for (;; usleep(2000)) {
    if (mode != nullptr && std::string_view(mode) == "memory" && hoard.size() < 1000) hoard.emplace_back(1 << 20, 'x');
  }
}
