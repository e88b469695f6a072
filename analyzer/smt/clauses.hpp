#pragma once

#include <optional>
#include <span>
#include <vector>
#include "descent/analyzer/smt/allowance.hpp"
#include "descent/solver/graph/digraph.hpp"

namespace descent {

/// Twice the number of a proposition, plus one if it is negated.
enum class Literal : Index { always, never };
using Literals = std::vector<Literal>;

[[nodiscard]] inline Literal operator~(Literal literal) { return Literal{static_cast<Index>(literal) ^ 1U}; }
[[nodiscard]] inline Index proposition_of(Literal literal) { return static_cast<Index>(literal) / 2; }
[[nodiscard]] inline bool is_positive(Literal literal) { return static_cast<Index>(literal) % 2 == 0; }

/// Conflict-driven clause learning, with a theory that follows the assignment.
class Clauses {
 public:
  /// Its functions that return a Boolean return false after `imply` has done so.
  class Theory {
   public:
    virtual ~Theory() = default;
    virtual bool take(Literal literal) = 0;
    /// Called when nothing is left to propagate.
    virtual bool is_consistent() = 0;
    virtual void open_level() = 0;
    virtual void back_to(Index level) = 0;
    /// The value that would cost it no work, if it has a view.
    [[nodiscard]] virtual std::optional<bool> preference(Index proposition) const = 0;
  };

  Clauses(Theory& theory, Allowance& allowance);

  Literal add_proposition();
  /// This takes back all decisions.
  void add(std::span<const Literal> clause);
  void add(std::initializer_list<Literal> clause) { add(std::span(clause)); }
  /// For the theory: the causes, which all hold, entail the literal. Returns false if that is a conflict.
  bool imply(Literal literal, std::span<const Literal> causes);

  /// Extends the assignment until it is complete. Returns false if none has the assumptions.
  bool search(const Literals& assumptions);
  void restart() { back_to(0); }
  [[nodiscard]] bool holds(Literal literal) const { return holds_[static_cast<Index>(literal)] != 0; }

 private:
  /// A clause in `stored_`, or in `explanations_` if it is from the theory. What it implies comes first.
  struct Reason {
    Index start = 0;
    Index size = 0;
    bool is_from_theory = false;
  };
  struct Proposition {
    Reason reason{};
    Index level = 0;
    /// The decisions follow a list, in which those of recent conflicts are moved to the front.
    Index previous = no_index;
    Index next = no_index;
    std::int64_t priority = 0;
    bool last_value = false;
    bool is_marked = false;
  };
  /// The two watches of a clause are links in the lists of its first two literals, which saves allocating lists.
  struct Watch {
    Index start;
    Index size;
    Index next;
    Literal blocker;
  };
  struct Level {
    std::size_t trail;
    std::size_t explanations;
  };

  [[nodiscard]] std::span<const Literal> literals_of(Reason reason) const;
  Reason store(const Literals& clause);
  void assign(Literal literal, Reason reason);
  bool visit_watches(Literal falsified);
  bool propagate();
  void learn();
  void move_to_front(Index proposition);
  std::optional<Literal> next_decision();
  void back_to(Index level);

  Theory& theory_;
  Allowance& allowance_;
  std::vector<Proposition> propositions_;
  // By literal:
  std::vector<std::uint8_t> holds_;
  std::vector<Index> first_watch_;

  std::vector<Watch> watches_;
  Literals stored_;
  Literals explanations_;
  Literals trail_;
  std::vector<Level> levels_;
  std::size_t propagated_ = 0;
  Reason conflict_;
  bool is_contradictory_ = false;
  Index front_ = 0;
  Index back_ = 0;
  /// All before it in the list have values.
  Index candidate_ = 0;
  Literals scratch_;
};

}  // namespace descent
