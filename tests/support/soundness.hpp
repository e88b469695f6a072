#pragma once

#include <functional>
#include <map>

#include <stdexcept>
#include "descent/src/read/input.hpp"

namespace descent::testing {

/// What was seen and checked, so that a test can tell that it was not empty.
using Tally = std::map<std::string, std::uint64_t>;

struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct SoundnessOptions {
  /// Also abstracts at every rung, and requires each to prove all that the one before does.
  bool every_rung = false;
  /// Starting cvc5 takes as long as all the rest. With this, proofs below the top rung are checked only now and then.
  bool spares_checker = false;
  std::optional<double> seconds{};
  /// A looping call must still be running after this many calls.
  std::uint64_t fuel_for_loops = 300;
};

/// Analyses a program and holds all that the analysis claims against real runs. Returns the first fault.
std::optional<std::string> find_fault(const std::string& text, Format format, const SoundnessOptions& options,
                                      Tally& tally);

/// Checks the random program of a seed; every third is a rewrite system, every sixteenth a counter, and as many
/// textbook programs, which get ten times as long.
/// A fault comes with the shrunk program.
std::optional<std::string> check_seed(std::uint64_t seed, SoundnessOptions options, Tally& tally);

}  // namespace descent::testing
