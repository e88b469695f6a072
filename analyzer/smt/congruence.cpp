#include "descent/analyzer/smt/congruence.hpp"

#include <utility>

namespace descent {

void Congruence::make_room(Index members) {
  for (Index member = count_of(members_); member < members; ++member) members_.push_back({member, member});
}

void Congruence::define(Index member, Index function, std::array<Index, 2> arguments) {
  members_[member].definition = {function, arguments[0], arguments[1]};
  members_[arguments[0]].applications.push_back(member);
  if (arguments[1] != arguments[0]) members_[arguments[1]].applications.push_back(member);
  look_up(member);
  close();
}

void Congruence::watch(Edge pair) {
  members_[pair.first].partners.push_back(pair.second);
  members_[pair.second].partners.push_back(pair.first);
  if (root(pair.first) == root(pair.second)) news.push_back(pair);
}

void Congruence::merge(Index a, Index b, Literal cause) {
  pending_.push_back({a, b, cause});
  close();
}

void Congruence::look_up(Index application) {
  const Signature& definition = members_[application].definition;
  const auto [entry, is_new] =
      signatures_.try_emplace({definition[0], root(definition[1]), root(definition[2])}, application);
  if (is_new) added_signatures_.push_back(entry->first);
  if (root(entry->second) != root(application)) pending_.push_back({application, entry->second});
}

void Congruence::close() {
  while (!pending_.empty()) {
    Union joined = pending_.back();
    pending_.pop_back();
    if (root(joined.a) == root(joined.b)) continue;
    if (members_[root(joined.a)].class_size > members_[root(joined.b)].class_size) std::swap(joined.a, joined.b);
    if (joined.cause == Literal::never) news.emplace_back(joined.a, joined.b);
    unite(joined);
  }
}

/// The class of `a` is absorbed.
void Congruence::unite(Union joined) {
  const Index absorbed = joined.absorbed = root(joined.a);
  const Index kept = root(joined.b);
  unions_.push_back(joined);
  // The way from `a` to the top of its tree is turned round.
  Literal cause = joined.cause;
  for (Index member = joined.a, towards = joined.b; member != no_index;) {
    cause = std::exchange(members_[member].cause, cause);
    member = std::exchange(members_[member].towards, std::exchange(towards, member));
  }
  const auto for_each_absorbed = [&](auto visit) {
    for (Index member = absorbed, i = 0; i < members_[absorbed].class_size; ++i, member = members_[member].next)
      visit(member);
  };
  for_each_absorbed([&](Index member) {
    for (const Index partner : members_[member].partners) {
      if (root(partner) == kept) news.emplace_back(member, partner);
    }
  });
  for_each_absorbed([&](Index member) { members_[member].root = kept; });
  for_each_absorbed([&](Index member) {
    allowance_.spend(4 + 8 * members_[member].applications.size());
    for (const Index application : members_[member].applications) look_up(application);
  });
  members_[kept].class_size += members_[absorbed].class_size;
  std::swap(members_[kept].next, members_[absorbed].next);
}

void Congruence::back_to(Index level) {
  for (; unions_.size() > levels_[level].first; unions_.pop_back()) {
    const auto [a, b, cause, absorbed] = unions_.back();
    members_[members_[a].towards == b ? a : b].towards = no_index;
    Member& kept = members_[root(absorbed)];
    kept.class_size -= members_[absorbed].class_size;
    std::swap(kept.next, members_[absorbed].next);
    for (Index member = absorbed; root(member) != absorbed; member = members_[member].next)
      members_[member].root = absorbed;
  }
  for (; added_signatures_.size() > levels_[level].second; added_signatures_.pop_back())
    signatures_.erase(added_signatures_.back());
  levels_.resize(level);
  news.clear();
}

void Congruence::explain_path(Index a, Index b, std::uint64_t round, Literals& causes, std::vector<Edge>& pending) {
  ++clock_;
  for (Index member = a; member != no_index; member = members_[member].towards) members_[member].visited = clock_;
  Index meeting = b;
  while (members_[meeting].visited != clock_) meeting = members_[meeting].towards;
  for (const Index start : {a, b}) {
    for (Index member = start; member != meeting; member = members_[member].towards) {
      Member& own = members_[member];
      allowance_.spend(2);
      if (std::exchange(own.explained, round) == round) continue;
      if (own.cause != Literal::never) {
        causes.push_back(own.cause);
        continue;
      }
      for (const std::size_t place : {1U, 2U})
        pending.emplace_back(own.definition[place], members_[own.towards].definition[place]);
    }
  }
}

void Congruence::explain(Index a, Index b, Literals& causes) {
  const std::uint64_t round = ++clock_;
  for (std::vector<Edge> pending{{a, b}}; !pending.empty();) {
    const Edge pair = pending.back();
    pending.pop_back();
    if (pair.first != pair.second) explain_path(pair.first, pair.second, round, causes, pending);
  }
}

}  // namespace descent
