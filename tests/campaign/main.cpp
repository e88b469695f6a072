// A long run of the soundness test: descent_campaign FIRST_SEED COUNT [SECONDS_PER_PROGRAM [--spare-checker]]
#include <iostream>

#include "descent/analyzer/driver/threads.hpp"
#include "support/soundness.hpp"

int main(int argc, char** argv) {
  using namespace descent::testing;
  if (argc < 3) {
    std::cerr << "usage: descent_campaign FIRST_SEED COUNT [SECONDS_PER_PROGRAM [--spare-checker]]\n";
    return 2;
  }
  const std::uint64_t first = std::strtoull(argv[1], nullptr, 10);
  const std::uint64_t count = std::strtoull(argv[2], nullptr, 10);
  const SoundnessOptions options{.spares_checker = argc > 4 && std::string_view(argv[4]) == "--spare-checker",
                                 .seconds = argc > 3 ? std::strtod(argv[3], nullptr) : 1.0};
  Tally tally{{"faults", 0}};
  descent::run_on_deep_stacks(1, [&] {
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
      if (const std::optional<std::string> fault = check_seed(seed, options, tally)) {
        ++tally["faults"];
        std::cout << *fault << std::endl;
      }
    }
  });
  for (const auto& [name, number] : tally) std::cout << name << ": " << number << '\n';
  return tally["faults"] == 0 ? 0 : 1;
}
