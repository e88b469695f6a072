#include <cstdlib>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "descent/src/cli/command_line.hpp"

int main(int argc, char** argv) {
#ifdef __GLIBC__
  mallopt(M_TOP_PAD, 1 << 20);  // Otherwise a thread's heap grows by a system call for each page.
#endif
  const int status = descent::run_command_line({argv + 1, argv + argc});
#ifdef DESCENT_SANITIZED
  return status;  // Leaks are reported on the way out.
#else
  std::_Exit(status);  // All output is written, and the libraries' clean-up takes longer than a small proof.
#endif
}
