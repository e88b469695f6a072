#pragma once

#include <deque>
#include "descent/checker/program/outline.hpp"
#include "descent/checker/rewriting/tree.hpp"

namespace descent::checker {

/// A rule; or a *dependency pair*, which says that a call that matches the left may make the call on the right.
struct Rule {
  Tree left;
  Tree right;
  /// The program's call on the right of a pair. `no_index` if that is the call of a helper.
  Index site = no_index;
};
using Pairs = std::vector<Rule>;

/// One recursion, and all that it calls, as a rewrite system that has every real run among its innermost ones. All
/// integers are one constant, and so are all stuck terms. A branch is a helper function, any of whose matching arms
/// may be taken, and a comparison goes either way.
class Rules {
 public:
  struct Symbol {
    Index arity = 0;
    bool is_function = false;
    /// The program's constructor or function, if it is one.
    Index origin = no_index;
    std::vector<Rule> rules{};
  };

  /// `member` is any function of the recursion.
  Rules(const Program& of, const Outline& outline, Index member, Budget& within);

  /// `f:name`, `h:name` for a helper, `c:name/arity`, `<integer>` or `<stuck>`.
  [[nodiscard]] Index symbol(const Item& name);
  [[nodiscard]] Tree apply(Index symbol, std::vector<Tree> arguments = {}) const {
    return {symbol, 0, symbols[symbol].is_function, std::move(arguments)};
  }
  [[nodiscard]] Tree construct(Index constructor, std::vector<Tree> fields = {});
  /// A variable's number, or a list of a symbol and its arguments.
  [[nodiscard]] Tree tree(const Item& item);
  [[nodiscard]] Pairs read_pairs(const Item& list);

  static constexpr Index stuck = 0;
  static constexpr Index integer = 1;
  const Program& program;
  Budget& budget;
  std::deque<Symbol> symbols;
  Pairs pairs;

 private:
  class Translation;
  /// Returns the symbol, and whether it is new.
  std::pair<Index, bool> declare(const std::string& name, Symbol symbol);

  const Outline& outline_;
  std::map<std::string, Index> numbers_;
};

}  // namespace descent::checker
