#pragma once

#include <array>
#include <unordered_map>
#include <vector>
#include "descent/analyzer/smt/clauses.hpp"
#include "descent/solver/graph/bits.hpp"

namespace descent {

/// Congruence closure that explains its equalities, and can take them back.
class Congruence {
 public:
  explicit Congruence(Allowance& allowance) : allowance_(allowance) {}

  /// Members are numbered by the caller, and start out alone.
  void make_room(Index members);
  /// Only before any level is opened.
  void define(Index member, Index function, std::array<Index, 2> arguments);
  /// The pair is reported when its members become equal.
  void watch(Edge pair);
  void merge(Index a, Index b, Literal cause);

  [[nodiscard]] Index root(Index member) const { return members_[member].root; }
  /// Adds the causes for which two equal members are so.
  void explain(Index a, Index b, Literals& causes);

  void open_level() { levels_.emplace_back(unions_.size(), added_signatures_.size()); }
  void back_to(Index level);

  /// For the caller to take out: the watched pairs, and the applications, that have become equal.
  std::vector<Edge> news;

 private:
  /// A function, and two members. An application to one argument has it twice.
  using Signature = std::array<Index, 3>;

  struct Member {
    Index root;
    /// The members of a class form a ring.
    Index next;
    Index class_size = 1;
    Signature definition{};
    std::vector<Index> applications{};
    std::vector<Index> partners{};
    /// An edge of the forest of proofs. Its cause is `never` if the two are congruent.
    Index towards = no_index;
    Literal cause = Literal::never;
    std::uint64_t visited = 0;
    std::uint64_t explained = 0;
  };
  struct Union {
    Index a;
    Index b;
    Literal cause = Literal::never;
    Index absorbed = no_index;
  };

  void look_up(Index application);
  void unite(Union joined);
  void close();
  void explain_path(Index a, Index b, std::uint64_t round, Literals& causes, std::vector<Edge>& pending);

  Allowance& allowance_;
  std::vector<Member> members_;
  /// By roots. An entry whose roots have been absorbed is out of reach until that is taken back.
  std::unordered_map<Signature, Index, RangeHash> signatures_;
  std::vector<Signature> added_signatures_;
  std::vector<Union> pending_;
  std::vector<Union> unions_;
  std::vector<std::pair<std::size_t, std::size_t>> levels_;
  std::uint64_t clock_ = 0;
};

}  // namespace descent
