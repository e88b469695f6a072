// What it means for a ranking function to fall. The search is not trusted: only this is.
#include "descent/analyzer/ranking/ranking.hpp"

namespace descent {
namespace {

std::string addend_text(const std::string& name, NodeNames names) {
  const bool is_compound = name.find_first_of(" -") != std::string::npos;
  if (names == NodeNames::sizes && (is_compound || !name.starts_with("length("))) return "size(" + name + ")";
  return is_compound ? "(" + name + ")" : name;
}

/// For each value that needs one, the values that can answer for it, and whether strictly.
using Covers = std::vector<std::vector<std::pair<Index, bool>>>;

/// Going forwards, each of the callee's values needs a caller's above it. Backwards, each of the
/// caller's needs a callee's below it.
Covers covers_of(const Rank& before, const Rank& after, const SizeChangeGraph& graph, bool backwards) {
  const std::vector<Index>& needy = backwards ? before.parameters : after.parameters;
  const std::vector<Index>& answering = backwards ? after.parameters : before.parameters;
  Covers covers(needy.size());
  for (Index n = 0; n < needy.size(); ++n) {
    for (Index a = 0; a < answering.size(); ++a) {
      const Change change = backwards ? graph.at(needy[n], answering[a]) : graph.at(answering[a], needy[n]);
      if (change != Change::unknown) covers[n].emplace_back(a, change == Change::strict);
    }
  }
  return covers;
}

Change compare_extremes(const Covers& covers) {
  Change change = covers.empty() ? Change::unknown : Change::strict;
  for (const auto& options : covers) {
    if (options.empty()) return Change::unknown;
    if (std::none_of(options.begin(), options.end(), [](const auto& option) { return option.second; }))
      change = Change::weak;
  }
  return change;
}

/// In a sum each value answers for at most one. In a multiset it may answer for many, if all strictly.
class Assignment {
 public:
  Assignment(Covers covers, std::size_t answering, bool is_sum, Budget& budget)
      : covers_(std::move(covers)), uses_(answering, Use::free), is_sum_(is_sum), budget_(budget) {}

  Change best(Index needy = 0) {
    budget_.spend();
    if (needy == covers_.size())
      return contains(uses_, Use::strict) || (!is_sum_ && contains(uses_, Use::free)) ? Change::strict : Change::weak;
    Change change = Change::unknown;
    for (const auto& [answer, strict] : covers_[needy]) {
      const Use before = uses_[answer];
      if (change == Change::strict || (before != Use::free && (is_sum_ || !strict || before == Use::weak))) continue;
      uses_[answer] = strict ? Use::strict : Use::weak;
      change = std::max(change, best(needy + 1));
      uses_[answer] = before;
    }
    return change;
  }

 private:
  enum class Use : std::uint8_t { free, weak, strict };

  Covers covers_;
  std::vector<Use> uses_;
  bool is_sum_;
  Budget& budget_;
};

}  // namespace

Change compare_ranks(const Rank& before, const Rank& after, const SizeChangeGraph& graph, Budget& budget) {
  if (before.kind != after.kind) return Change::unknown;
  if (before.kind == Rank::Kind::level) {
    if (before.level < after.level) return Change::unknown;
    return before.level == after.level ? Change::weak : Change::strict;
  }
  if (before.parameters.size() == 1 && after.parameters.size() == 1)
    return graph.at(before.parameters[0], after.parameters[0]);
  const bool backwards = before.kind == Rank::Kind::minimum || before.kind == Rank::Kind::dual_multiset;
  Covers covers = covers_of(before, after, graph, backwards);
  if (before.kind == Rank::Kind::maximum || before.kind == Rank::Kind::minimum) return compare_extremes(covers);
  if (compare_extremes(covers) == Change::unknown) return Change::unknown;
  return Assignment(std::move(covers), (backwards ? after : before).parameters.size(), before.kind == Rank::Kind::sum,
                    budget)
      .best();
}

std::optional<Index> falling_place(const Ranking& ranking, const Problem::Call& call, Budget& budget) {
  for (Index place = 0; place < std::min(ranking[call.from].size(), ranking[call.to].size()); ++place) {
    const Change change = compare_ranks(ranking[call.from][place], ranking[call.to][place], call.graph, budget);
    if (change != Change::weak) return change == Change::strict ? std::optional(place) : std::nullopt;
  }
  return std::nullopt;
}

std::string to_text(const std::vector<Rank>& tuple, const Signature& function, NodeNames names) {
  std::string text;
  for (const Rank& rank : tuple) {
    const bool is_sum = rank.kind == Rank::Kind::sum;
    std::string items;
    for (const Index parameter : rank.parameters) {
      const std::string& name = function.parameters[parameter];
      if (!items.empty()) items += is_sum ? " + " : ", ";
      items += is_sum && rank.parameters.size() > 1 ? addend_text(name, names) : name;
    }
    text += text.empty() ? "" : ", ";
    switch (rank.kind) {
      case Rank::Kind::level: text += std::to_string(rank.level); break;
      case Rank::Kind::sum: text += items; break;
      case Rank::Kind::maximum: text += "max(" + items + ")"; break;
      case Rank::Kind::minimum: text += "min(" + items + ")"; break;
      case Rank::Kind::multiset: text += "multiset(" + items + ")"; break;
      case Rank::Kind::dual_multiset: text += "sorted(" + items + ")"; break;
    }
  }
  return tuple.size() == 1 ? text : "(" + text + ")";
}

}  // namespace descent
