#pragma once

#include <functional>
#include <optional>
#include <string>
#include "descent/model/program.hpp"
#include "descent/solver/random.hpp"

namespace descent::testing {

/// A well-typed program that returns, stores and chooses functions. Some of its recursions have slips, and loop.
struct ClosureProgram {
  std::string text;
  /// What `main(a, b)` gives by real closures, with no reader involved: a number, or the message of its error. Nothing
  /// if that takes long.
  std::function<std::optional<std::string>(int a, int b)> value;
};

ClosureProgram random_closure_program(Random& random);

/// The same of the program as descent has read it. `patience` multiplies the calls that it may make.
std::optional<std::string> lowered_value(const Program& program, int a, int b, std::uint64_t patience = 1);

}  // namespace descent::testing
