#pragma once

#include <functional>

#include "descent/src/read/input.hpp"

namespace descent::lab {

/// Whether an abstraction proves a problem. It throws `LimitReached` if it cannot tell.
using Proves = std::function<bool(const Input&, Budget&)>;

/// Looks for small problems that one abstraction proves and another does not.
class Separator {
 public:
  Separator(Proves first, Proves second, Budget& budget)
      : first_(std::move(first)), second_(std::move(second)), budget_(budget) {}

  /// Shrinks a problem that separates them, and otherwise returns why it does not.
  [[nodiscard]] std::optional<std::string> start_from(const Input& input, Format format);
  /// Tries the programs of `descent generate program`, from this seed on, until one shrinks to a few lines.
  void search(std::uint64_t seed);

  /// The smallest so far. It stands if the budget ends.
  [[nodiscard]] std::optional<std::string> best() const;
  [[nodiscard]] std::uint64_t tried() const { return tried_; }

 private:
  [[nodiscard]] bool separates(const std::string& text, Format format);
  void shrink(std::string text, Format format);

  Proves first_;
  Proves second_;
  Budget& budget_;
  /// Only where a user's problem is shrunk.
  std::optional<double> seconds_for_a_part_;
  /// Once a problem has only live calls, those that are made from it must too.
  bool wants_live_calls_ = true;
  std::optional<std::string> best_;
  std::optional<std::string> current_;
  std::uint64_t tried_ = 0;
};

}  // namespace descent::lab
