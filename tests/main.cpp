#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "descent/analyzer/driver/threads.hpp"

int main(int argc, char** argv) {
  int status = 1;
  descent::run_on_deep_stacks(1, [&] { status = doctest::Context(argc, argv).run(); });
  return status;
}
