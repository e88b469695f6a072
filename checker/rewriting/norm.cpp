#include "descent/checker/rewriting/norm.hpp"

#include <set>
#include "descent/checker/program/term_table.hpp"
#include "descent/solver/graph/size_change_graph.hpp"

namespace descent::checker {
namespace {

/// What a symbol makes of its arguments' weights. Weights are vectors of naturals.
struct Formula {
  /// Argument `from` counts towards place `place` of the result, by its own place `of`: times the amount in a sum,
  /// and plus the amount in a maximum.
  struct Use {
    Index place;
    Index from;
    Index of;
    Integer amount;
  };

  std::vector<Integer> constant;
  std::vector<Use> uses{};
  // For the path order:
  Integer level{};
  std::vector<Index> compared{};
  Index same_as = no_index;
};

/// One place of a weight: an amount for each place of each variable, and for the constant. It is their sum, each times
/// its variable; or their maximum, each plus its variable.
using Amounts = std::map<Edge, Integer>;
constexpr Edge constant_key{no_index, 0};

Integer natural(const Item& text) {
  Integer number = integer_in(text);
  require(number >= 0, "a weight is negative");
  return number;
}

/// A tree as a value, or as a call of the recursion, whose root then has a rank instead of a weight.
struct Side {
  const Tree* tree;
  bool is_rank = false;

  [[nodiscard]] Side argument(Index a) const { return {&tree->arguments[a]}; }
  friend auto operator<=>(const Side&, const Side&) = default;
};

class Norm {
 public:
  Norm(const Item& step, Rules& system)
      : system_(system),
        is_maximum_(step.flag("maximum")),
        breaks_ties_(step.flag("path_order")),
        dimension_(step["dimension"].index(most_places)) {
    require(dimension_ > 0 && (!is_maximum_ || dimension_ == 1) && (is_maximum_ || !breaks_ties_),
            "there is no such kind of norm");
    for (const bool is_rank : {false, true}) {
      for (const Item& entry : step.list(is_rank ? "ranks" : "weights")) read(entry, is_rank);
    }
  }

  /// Whatever values the variables have. It is strict by the first place.
  Change compare(Side left, Side right) {
    if (const auto known = compared_.find({left, right}); known != compared_.end()) return known->second;
    const std::vector<Amounts>& upper = weigh(left);
    const std::vector<Amounts>& lower = weigh(right);
    Change change = compare(upper[0], lower[0]);
    for (Index place = 1; place < dimension_; ++place) {
      if (compare(upper[place], lower[place]) == Change::unknown) change = Change::unknown;
    }
    if (change == Change::weak && breaks_ties_) change = break_tie(looked_through(left), looked_through(right));
    return compared_[{left, right}] = change;
  }

  /// The functions whose results have been weighed, in order.
  std::vector<Index> bounded;

 private:
  static constexpr Index most_places = 16;

  void read(const Item& entry, bool is_rank) {
    const Index symbol = system_.symbol(entry["symbol"]);
    const Index arity = system_.symbols[symbol].arity;
    require(symbol != Rules::stuck, "a stuck term has a weight");
    Formula formula;
    for (Index place = 0; place < dimension_; ++place) formula.constant.push_back(natural(entry["constant"].at(place)));
    for (const Item& use : entry.list("uses"))
      formula.uses.push_back(
          {use.at(0).index(dimension_), use.at(1).index(arity), use.at(2).index(dimension_), natural(use.at(3))});
    if (entry.find("level")) formula.level = natural(entry["level"]);
    for (const Item& position : entry.list("compared")) {
      const Index a = formula.compared.emplace_back(position.index(arity));
      require(
          std::any_of(formula.uses.begin(), formula.uses.end(), [&](const Formula::Use& use) { return use.from == a; }),
          "a compared argument does not count towards the weight");
    }
    if (entry.find("same_as")) {
      formula.same_as = entry["same_as"].index(arity);
      require(formula.constant[0] == 0 && formula.uses.size() == 1 && formula.uses[0].from == formula.same_as &&
                  formula.uses[0].amount == 0,
              "a symbol that is looked through changes the weight");
    }
    formulas_[{symbol, is_rank}] = std::move(formula);
  }

  /// A symbol that the step leaves out weighs nothing, and is least in the path order.
  const Formula& formula_of(Side side) {
    return formulas_.try_emplace({side.tree->symbol, side.is_rank}, Formula{std::vector<Integer>(dimension_)})
        .first->second;
  }

  const std::vector<Amounts>& weigh(Side side) {
    if (const auto known = weighed_.find(side); known != weighed_.end()) return known->second;
    const Tree& tree = *side.tree;
    std::vector<Amounts> weight;
    for (Index place = 0; place < dimension_; ++place) {
      weight.push_back({{constant_key, tree.is_variable() ? 0 : formula_of(side).constant[place]}});
      if (tree.is_variable()) weight[place][{tree.variable, place}] = is_maximum_ ? 0 : 1;
    }
    if (tree.is_variable()) return weighed_[side] = std::move(weight);
    if (tree.is_call && !side.is_rank && !contains(bounded, tree.symbol)) bounded.push_back(tree.symbol);
    for (const Formula::Use& use : formula_of(side).uses) {
      for (const auto& [key, amount] : weigh(side.argument(use.from))[use.of]) {
        system_.budget.spend(10 + amount.bytes() * use.amount.bytes() / 64);
        Integer& total = weight[use.place][key];
        total = is_maximum_ ? std::max(total, amount + use.amount) : total + amount * use.amount;
      }
    }
    return weighed_[side] = std::move(weight);
  }

  /// In a maximum the constant is at least every amount, since a variable brings the constant 0 with it.
  [[nodiscard]] Change compare(const Amounts& upper, const Amounts& lower) const {
    Change change = Change::strict;
    for (const auto& [key, amount] : lower) {
      const auto other = upper.find(key);
      if (other == upper.end() ? is_maximum_ || amount > 0 : other->second < amount) return Change::unknown;
      if ((is_maximum_ || key == constant_key) && other->second == amount) change = Change::weak;
    }
    return change;
  }

  Side looked_through(Side side) {
    while (!side.tree->is_variable() && formula_of(side).same_as != no_index)
      side = side.argument(formula_of(side).same_as);
    return side;
  }

  // The weighted path order with a partial status (Yamada, Kusakari and Sakabe, 2015). It is well founded, and weakly
  // monotone, because a maximum weighs at least as much as each argument that is compared.
  Change break_tie(Side left, Side right) {
    system_.budget.spend(20);
    if ((*left.tree == *right.tree && left.is_rank == right.is_rank) || right.tree->symbol == Rules::stuck)
      return Change::weak;
    if (left.tree->is_variable()) return Change::unknown;
    const Formula& upper = formula_of(left);
    for (const Index a : upper.compared) {
      if (compare(left.argument(a), right) != Change::unknown) return Change::strict;
    }
    if (right.tree->is_variable()) return Change::unknown;
    const Formula& lower = formula_of(right);
    for (const Index a : lower.compared) {
      if (compare(left, right.argument(a)) != Change::strict) return Change::unknown;
    }
    if (upper.level != lower.level) return upper.level > lower.level ? Change::strict : Change::unknown;
    for (Index place = 0; place < lower.compared.size(); ++place) {
      if (place == upper.compared.size()) return Change::unknown;
      const Change change = compare(left.argument(upper.compared[place]), right.argument(lower.compared[place]));
      if (change != Change::weak) return change;
    }
    return upper.compared.size() > lower.compared.size() ? Change::strict : Change::weak;
  }

  Rules& system_;
  bool is_maximum_;
  bool breaks_ties_;
  Index dimension_;
  std::map<std::pair<Index, bool>, Formula> formulas_;
  std::map<Side, std::vector<Amounts>> weighed_;
  std::map<std::pair<Side, Side>, Change> compared_;
};

}  // namespace

// Sound because: the order is well founded, and no formula falls as an argument rises. A function whose result counts
// is at least the right side of each of its rules, and a stuck term is least. So evaluating arguments raises no rank,
// and a chain can take a pair that lowers it only finitely often.
Pairs by_norm(const Pairs& group, const Item& step, Rules& system) {
  Norm norm(step, system);
  Pairs rest;
  for (const Rule& pair : group) {
    const Change change = norm.compare(Side{&pair.left, true}, Side{&pair.right, true});
    require(change != Change::unknown, "a pair may raise the rank");
    if (change == Change::weak) rest.push_back(pair);
  }
  for (std::size_t next = 0; next < norm.bounded.size(); ++next) {
    for (const Rule& rule : system.symbols[norm.bounded[next]].rules)
      require(norm.compare(Side{&rule.left}, Side{&rule.right}) != Change::unknown,
              "a rule breaks its function's bound");
  }
  return rest;
}

}  // namespace descent::checker
