// The propositional encoding of Ben-Amram and Codish's level mappings, without tags on parameters.
#include "descent/analyzer/ranking/ranking_smt.hpp"

namespace descent {
namespace {

using Expr = Smt::Expr;
using Exprs = std::vector<Expr>;

class RankEncoder {
 public:
  RankEncoder(Rank::Kind kind, Smt& smt) : kind_(kind), smt_(smt), scope_(smt) {}

  std::optional<RankChoice> choose(const Problem& problem, const std::vector<Index>& calls, bool one_each) {
    constexpr unsigned effort = 5'000'000;
    std::map<Index, Exprs> chosen;
    for (const Index c : calls) {
      const auto [entry, is_new] = chosen.try_emplace(problem.calls[c].from);
      if (!is_new) continue;
      for (Index p = 0; p < problem.calls[c].graph.sources(); ++p)
        entry->second.push_back(smt_.fresh(Smt::Sort::boolean));
      smt_.require(any(entry->second));
      if (one_each) require_at_most_one(entry->second);
    }
    Exprs falls;
    for (const Index c : calls)
      falls.push_back(encode(problem.calls[c].graph, chosen[problem.calls[c].from], chosen[problem.calls[c].to]));
    smt_.require(any(falls));
    if (smt_.check(effort) != Smt::Answer::satisfiable) return std::nullopt;
    RankChoice choice;
    for (const auto& [function, flags] : chosen) {
      Rank& rank = choice[function] = {kind_};
      for (Index p = 0; p < flags.size(); ++p) {
        if (smt_.holds(flags[p])) rank.parameters.push_back(p);
      }
    }
    return choice;
  }

 private:
  Expr any(const Exprs& options) { return smt_.apply(Smt::Operator::disjunction, options); }

  void require_at_most_one(const Exprs& options) {
    Expr earlier = smt_.truth(false);
    for (const Expr option : options) {
      smt_.require(smt_.negation(smt_.both(earlier, option)));
      earlier = smt_.either(earlier, option);
    }
  }

  /// Requires that the rank does not rise, and returns when it falls. Each chosen value on one side
  /// is answered for by a chosen value on the other, along an arc.
  Expr encode(const SizeChangeGraph& graph, const Exprs& caller, const Exprs& callee) {
    const bool backwards = kind_ == Rank::Kind::minimum || kind_ == Rank::Kind::dual_multiset;
    const Exprs& needy = backwards ? caller : callee;
    const Exprs& answering = backwards ? callee : caller;
    std::vector<Exprs> answers(needy.size());
    std::vector<Exprs> weak_uses(answering.size());
    std::vector<Exprs> strict_uses(answering.size());
    graph.for_each_arc([&](Arc arc) {
      const auto [n, a] = backwards ? std::pair(arc.from, arc.to) : std::pair(arc.to, arc.from);
      const Expr used = smt_.fresh(Smt::Sort::boolean);
      smt_.require(smt_.implies(used, smt_.both(needy[n], answering[a])));
      answers[n].push_back(used);
      (arc.strict ? strict_uses : weak_uses)[a].push_back(used);
    });
    for (Index n = 0; n < needy.size(); ++n) {
      smt_.require(smt_.implies(needy[n], any(answers[n])));
      require_at_most_one(answers[n]);
    }
    const bool is_extreme = kind_ == Rank::Kind::maximum || kind_ == Rank::Kind::minimum;
    Exprs signs;
    for (Index a = 0; a < answering.size(); ++a) {
      const Expr weakly = any(weak_uses[a]);
      const Expr strictly = any(strict_uses[a]);
      if (is_extreme) {
        signs.push_back(weakly);
        continue;
      }
      Exprs exclusive = kind_ == Rank::Kind::sum ? strict_uses[a] : Exprs{strictly};
      exclusive.insert(exclusive.end(), weak_uses[a].begin(), weak_uses[a].end());
      require_at_most_one(exclusive);
      signs.push_back(kind_ == Rank::Kind::sum ? strictly : smt_.both(answering[a], smt_.negation(weakly)));
    }
    return is_extreme ? smt_.negation(any(signs)) : any(signs);
  }

  Rank::Kind kind_;
  Smt& smt_;
  Smt::Scope scope_;
};

}  // namespace

std::optional<RankChoice> choose_parameters(const Problem& problem, const std::vector<Index>& calls, Rank::Kind kind,
                                            bool one_each, Smt& smt) {
  return RankEncoder(kind, smt).choose(problem, calls, one_each);
}

}  // namespace descent
