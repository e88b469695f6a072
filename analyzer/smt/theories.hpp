#pragma once

#include <array>
#include <unordered_map>
#include "descent/analyzer/smt/congruence.hpp"
#include "descent/analyzer/smt/simplex.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent {

/// A sum of variables of the simplex, and a constant.
struct Affine {
  Addends sum{};
  std::int64_t constant = 0;

  [[nodiscard]] Affine plus(std::int64_t times, const Affine& other) const;
};

/// Gives propositions their meaning as bounds and as equalities of members, and carries equalities over to numbers.
class Theories final : public Clauses::Theory {
 public:
  explicit Theories(Allowance& allowance)
      : clauses(*this, allowance), simplex(allowance), congruence(allowance), allowance_(allowance) {}

  Literal at_most_zero(const Affine& number);
  /// Both hold exactly if the two are equal.
  std::array<Literal, 2> equal_numbers(const Affine& a, const Affine& b);
  Literal equal_members(Index a, Index b);
  /// A variable for a member that is an application, so that congruent ones are equal as numbers.
  Index add_number(Index member);

  Clauses clauses;
  Simplex simplex;
  Congruence congruence;

 private:
  /// `variable <= limit`, or else that two members are equal, or neither.
  struct Meaning {
    Index variable = no_index;
    std::int64_t limit = 0;
    /// The bounds on one variable form a list.
    Index next_bound = no_index;
    Edge members{no_index, no_index};
  };
  struct AddendsHash {
    std::size_t operator()(const Addends& sum) const;
  };

  bool take(Literal literal) override;
  bool is_consistent() override;
  void open_level() override;
  void back_to(Index level) override;
  [[nodiscard]] std::optional<bool> preference(Index proposition) const override;

  Literal add_meaning(const Meaning& meaning);
  Literal bound_on(Index variable, std::int64_t limit);
  std::array<Literal, 2> literals_for(Edge members);
  bool take_bound(Literal literal);
  bool spread_equalities();

  Allowance& allowance_;
  /// By proposition, as far as they have any.
  std::vector<Meaning> meanings_;
  /// By variable, as far as they have any.
  std::vector<Index> first_bound_;
  std::unordered_map<Addends, Index, AddendsHash> sums_;
  std::unordered_map<Index, Index> numbers_of_members_;
  PairNumbering pairs_;
  std::vector<std::array<Literal, 2>> literals_of_pairs_;
  Literals causes_;
};

}  // namespace descent
