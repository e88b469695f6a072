#pragma once

#include "descent/model/primitives.hpp"

namespace descent {

/// Watches a run. With an observer, tail calls keep their frames, so every `enter` that ends has a `leave`.
class RunObserver {
 public:
  virtual ~RunObserver() = default;
  /// A call has passed its contracts. The first one has no site. Returning false stops the run.
  virtual bool enter(Index site, const Invocation& call) = 0;
  virtual void leave(const Value& result) = 0;
};

/// Which rule to take each time several match. Runs start with the first of each, and `advance` steps
/// through all the others.
class RuleChoices {
 public:
  Index choose(Index options);
  /// Prepares the next run. Returns false when all have been made.
  bool advance();

 private:
  struct Choice {
    Index taken;
    Index options;
  };

  std::vector<Choice> choices_;
  std::size_t position_ = 0;
};

struct RunOptions {
  /// How many calls may be made.
  std::uint64_t fuel = std::numeric_limits<std::uint64_t>::max();
  RunObserver* observer = nullptr;
  /// Without it, the first matching rule fires.
  RuleChoices* choices = nullptr;
  /// A larger operand counts as running out of memory. One operation cannot be interrupted, and on this default it
  /// takes well under a second.
  std::size_t largest_number_bytes = std::size_t{2} << 20U;
};

struct RunResult {
  enum class End : std::uint8_t { value, error, out_of_fuel, stopped };

  End end = End::value;
  Value value{};
  RunError error{};
  std::uint64_t calls = 0;
  /// Whether it has called an unspecified or unclear function, so that other runs are possible.
  bool has_chosen = false;
};

// Both keep their stack on the heap, so recursion is bounded only by the budget.
[[nodiscard]] RunResult run(const Program& program, const Invocation& call, const RunOptions& options, Budget& budget);
/// Evaluates a clause without patterns, which may use as many slots as given.
[[nodiscard]] RunResult run(const Program& program, Index expression, Index slots, const RunOptions& options,
                            Budget& budget);

}  // namespace descent
