#include "descent/analyzer/smt/theories.hpp"

#include <numeric>

namespace descent {

Affine Affine::plus(std::int64_t times, const Affine& other) const {
  Affine result{{}, checked_sum(constant, checked_product(times, other.constant))};
  result.sum.reserve(sum.size() + other.sum.size());
  combine(1, sum, times, other.sum, result.sum);
  return result;
}

std::size_t Theories::AddendsHash::operator()(const Addends& sum) const {
  std::size_t hash = 0;
  for (const auto& [variable, factor] : sum)
    hash = mix_hash(mix_hash(hash, variable), static_cast<std::uint64_t>(factor));
  return hash;
}

Literal Theories::add_meaning(const Meaning& meaning) {
  const Literal literal = clauses.add_proposition();
  meanings_.resize(proposition_of(literal));
  meanings_.push_back(meaning);
  return literal;
}

Literal Theories::bound_on(Index variable, std::int64_t limit) {
  if (variable >= first_bound_.size()) first_bound_.resize(variable + 1, no_index);
  for (Index known = first_bound_[variable]; known != no_index; known = meanings_[known].next_bound) {
    allowance_.spend(1);
    if (meanings_[known].limit == limit) return Literal{2 * known};
  }
  const Literal literal = add_meaning({variable, limit, first_bound_[variable]});
  first_bound_[variable] = proposition_of(literal);
  return literal;
}

// In lowest terms and with a positive first factor, so that all bounds on a sum are on one variable.
Literal Theories::at_most_zero(const Affine& number) {
  if (number.sum.empty()) return number.constant <= 0 ? Literal::always : Literal::never;
  std::int64_t divisor = 0;
  for (const Addend& addend : number.sum) divisor = std::gcd(divisor, addend.factor);
  const std::int64_t limit = floor_of(-number.constant, divisor);
  const bool is_upper = number.sum.front().factor > 0;
  Index variable = number.sum.front().variable;
  if (number.sum.size() > 1) {
    Addends sum = number.sum;
    for (Addend& addend : sum) addend.factor /= is_upper ? divisor : -divisor;
    const auto [entry, is_new] = sums_.try_emplace(std::move(sum));
    if (is_new) entry->second = simplex.add_sum(entry->first);
    variable = entry->second;
  }
  return is_upper ? bound_on(variable, limit) : ~bound_on(variable, checked_sum(-limit, -1));
}

std::array<Literal, 2> Theories::equal_numbers(const Affine& a, const Affine& b) {
  return {at_most_zero(a.plus(-1, b)), at_most_zero(b.plus(-1, a))};
}

Index Theories::add_number(Index member) { return numbers_of_members_[member] = simplex.add_variable(); }

Literal Theories::equal_members(Index a, Index b) {
  if (a == b) return Literal::always;
  const Edge members = std::minmax(a, b);
  if (pairs_.number(members) == literals_of_pairs_.size()) {
    literals_of_pairs_.push_back({add_meaning({.members = members}), Literal::always});
    congruence.watch(members);
  }
  return literals_of_pairs_[pairs_.find(members)][0];
}

/// What must hold once the two are equal.
std::array<Literal, 2> Theories::literals_for(Edge members) {
  if (members.first > members.second) std::swap(members.first, members.second);
  if (const Index known = pairs_.find(members); known != no_index) return literals_of_pairs_[known];
  if (!numbers_of_members_.contains(members.first)) return {Literal::always, Literal::always};
  const auto number = [&](Index member) { return Affine{{{numbers_of_members_.at(member), 1}}}; };
  pairs_.number(members);
  return literals_of_pairs_.emplace_back(equal_numbers(number(members.first), number(members.second)));
}

bool Theories::spread_equalities() {
  while (!congruence.news.empty()) {
    const Edge members = congruence.news.back();
    congruence.news.pop_back();
    const auto [first, second] = literals_for(members);
    if (clauses.holds(first) && clauses.holds(second)) continue;
    causes_.clear();
    congruence.explain(members.first, members.second, causes_);
    if (!clauses.imply(first, causes_) || !clauses.imply(second, causes_)) return false;
  }
  return true;
}

bool Theories::take_bound(Literal literal) {
  const Meaning& own = meanings_[proposition_of(literal)];
  const bool is_upper = is_positive(literal);
  if (!simplex.bound(own.variable, is_upper, is_upper ? own.limit : checked_sum(own.limit, 1), literal))
    return clauses.imply(Literal::never, simplex.conflict());
  for (Index other = first_bound_[own.variable]; other != no_index; other = meanings_[other].next_bound) {
    allowance_.spend(1);
    const bool is_weaker = is_upper ? meanings_[other].limit > own.limit : meanings_[other].limit < own.limit;
    if (is_weaker && !clauses.imply(is_upper ? Literal{2 * other} : ~Literal{2 * other}, {&literal, 1})) return false;
  }
  return true;
}

bool Theories::take(Literal literal) {
  if (proposition_of(literal) >= meanings_.size()) return true;
  const Meaning& own = meanings_[proposition_of(literal)];
  if (own.variable != no_index) return take_bound(literal);
  if (own.members.first == no_index || !is_positive(literal)) return true;
  congruence.merge(own.members.first, own.members.second, literal);
  return spread_equalities();
}

bool Theories::is_consistent() {
  return spread_equalities() && (simplex.make_feasible() || clauses.imply(Literal::never, simplex.conflict()));
}

void Theories::open_level() {
  simplex.open_level();
  congruence.open_level();
}

void Theories::back_to(Index level) {
  simplex.back_to(level);
  congruence.back_to(level);
}

std::optional<bool> Theories::preference(Index proposition) const {
  if (proposition >= meanings_.size()) return std::nullopt;
  const Meaning& own = meanings_[proposition];
  if (own.variable != no_index) return simplex.value(own.variable) <= own.limit;
  return own.members.first == no_index ? std::nullopt : std::optional(false);
}

}  // namespace descent
