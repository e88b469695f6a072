#include "descent/analyzer/claims/ranking_judge.hpp"

namespace descent {
namespace {

constexpr std::size_t runs_through_helpers = 1000;

/// Textbooks differ on negative numbers, and either order is well founded: a number may fall as long as it is not yet
/// negative, or all below 0 count as 0.
enum class Floor : std::uint8_t { minus_one, zero };

class RankingCheck {
 public:
  RankingCheck(const WrittenRanking& ranking, const std::vector<Index>& sites, CallJudge& judge)
      : ranking_(ranking), sites_(sites), judge_(judge), terms_(judge.reasoner().terms()), program_(terms_.program()) {
    for (const auto& [function, places] : ranking) {
      widths_.resize(std::max(widths_.size(), places.size()));
      for (std::size_t p = 0; p < places.size(); ++p) widths_[p] = std::max(widths_[p], places[p].numbers.size());
    }
  }

  std::vector<RankingFinding> findings(Floor floor) {
    std::vector<RankingFinding> all;
    for (const Index site : sites_) {
      const CallSite& call = program_.sites[site];
      if (!ranking_.contains(call.caller)) continue;
      all.push_back(ranking_.contains(call.callee) ? directly(site, floor) : through_helpers(site, floor));
    }
    return all;
  }

 private:
  Term amount(Term number, Floor floor) {
    return floor == Floor::zero ? terms_.add(terms_.size(number), 1) : terms_.size(terms_.add(number, 1));
  }

  /// Natural numbers, as many for each function with a ranking. Any other function has its parameters.
  std::vector<Term> amounts(Index function, Floor floor) {
    std::vector<Term> all;
    if (!ranking_.contains(function)) {
      for (const Term parameter : terms_.parameters(program_.functions[function].arity()))
        all.push_back(amount(as_number(parameter, terms_), floor));
      return all;
    }
    const std::vector<RankPlace>& places = ranking_.at(function);
    for (std::size_t p = 0; p < widths_.size(); ++p) {
      for (std::size_t i = 0; i < widths_[p]; ++i) {
        const bool is_there = p < places.size() && i < places[p].numbers.size();
        all.push_back(is_there ? amount(places[p].numbers[i], floor) : terms_.integer(0));
      }
    }
    return all;
  }

  std::vector<Term> amounts_after(Index site, Floor floor) {
    std::vector<Term> all = amounts(program_.sites[site].callee, floor);
    for (Term& each : all) each = judge_.after(site, each);
    return all;
  }

  Term is_below(std::span<const Term> after, std::span<const Term> before, Term when_equal) {
    Term rest = when_equal;
    for (std::size_t i = before.size(); i-- > 0;)
      rest = terms_.either(terms_.less(after[i], before[i]), terms_.both(terms_.at_most(after[i], before[i]), rest));
    return rest;
  }

  RankingFinding directly(Index site, Floor floor) {
    const std::vector<Term> before = amounts(program_.sites[site].caller, floor);
    const std::vector<Term> after = amounts_after(site, floor);
    RankingFinding finding{site, judge_.judge(site, is_below(after, before, Terms::never))};
    std::size_t first = 0;
    for (Index p = 0; p < widths_.size() && finding.judgement.is_proved; first += widths_[p++]) {
      const auto place_is_below = [&](Term when_equal) {
        return judge_.proves(site, is_below(std::span(after).subspan(first, widths_[p]),
                                            std::span(before).subspan(first, widths_[p]), when_equal));
      };
      if (widths_.size() == 1 || place_is_below(Terms::never)) finding.falling_place = p;
      if (finding.falling_place || !place_is_below(Terms::always)) break;
    }
    return finding;
  }

  const SizeChangeGraph& graph_of(Index site, Floor floor) {
    const auto [entry, is_new] = graphs_.try_emplace({site, floor});
    if (!is_new) return entry->second;
    const std::vector<Term> before = amounts(program_.sites[site].caller, floor);
    const std::vector<Term> after = amounts_after(site, floor);
    entry->second.reset(count_of(before), count_of(after));
    for (Index a = 0; a < before.size(); ++a) {
      for (Index b = 0; b < after.size(); ++b) {
        if (judge_.proves(site, terms_.at_most(after[b], before[a])))
          entry->second.add({a, b, judge_.proves(site, terms_.less(after[b], before[a]))});
      }
    }
    return entry->second;
  }

  static bool shows_fall(const SizeChangeGraph& graph) {
    Index place = 0;
    while (place < graph.sources() && graph.at(place, place) == Change::weak) ++place;
    return place < graph.sources() && graph.at(place, place) == Change::strict;
  }

  /// The ways through `map` and the like are endless, but have finitely many graphs.
  bool falls_on_every_way(Index first, Floor floor) {
    std::vector<std::pair<Index, SizeChangeGraph>> ways{{program_.sites[first].callee, graph_of(first, floor)}};
    for (std::size_t next = 0; next < ways.size(); ++next) {
      for (const Index site : sites_) {
        if (program_.sites[site].caller != ways[next].first) continue;
        terms_.budget().spend(10 * ways.size());
        std::pair way{program_.sites[site].callee, ways[next].second.then(graph_of(site, floor))};
        if (ranking_.contains(way.first) && !shows_fall(way.second)) return false;
        if (!ranking_.contains(way.first) && !contains(ways, way)) ways.push_back(std::move(way));
      }
    }
    return true;
  }

  std::optional<std::vector<Integer>> values_at(const Invocation& call, Floor floor) {
    Evaluation evaluation(terms_, call.arguments);
    std::vector<Integer> values;
    for (const Term each : amounts(call.function, floor)) {
      const std::optional<Value> value = is_printable(call) ? evaluation.if_determined(each) : std::nullopt;
      if (!value) return std::nullopt;
      values.push_back(value->number());
    }
    return values;
  }

  RankingFinding through_helpers(Index site, Floor floor) {
    if (falls_on_every_way(site, floor)) return {site, {true}};
    const CallJudge::Sought rise = [&](const std::vector<CallJudge::Frame>& stack) -> std::optional<std::size_t> {
      if (!ranking_.contains(stack.back().call.function) || !contains(sites_, stack.back().site)) return std::nullopt;
      std::size_t entered = stack.size() - 1;
      while (entered > 1 && !ranking_.contains(stack[entered - 1].call.function)) --entered;
      if (stack[entered].site != site) return std::nullopt;
      const auto before = values_at(stack[entered - 1].call, floor);
      const auto after = values_at(stack.back().call, floor);
      return before && after && !(*after < *before) ? std::optional(entered - 1) : std::nullopt;
    };
    return {site, {false, judge_.find_in_runs(program_.sites[site].caller, rise, runs_through_helpers)}};
  }

  const WrittenRanking& ranking_;
  const std::vector<Index>& sites_;
  CallJudge& judge_;
  Terms& terms_;
  const Program& program_;
  /// The most numbers that any function has in each place.
  std::vector<std::size_t> widths_;
  std::map<std::pair<Index, Floor>, SizeChangeGraph> graphs_;
};

}  // namespace

std::vector<RankingFinding> judge_ranking(const WrittenRanking& ranking, const std::vector<Index>& sites,
                                          CallJudge& judge) {
  const auto is_proved = [](const RankingFinding& each) { return each.judgement.is_proved; };
  const auto is_refuted = [](const RankingFinding& each) { return each.judgement.counterexample.has_value(); };
  RankingCheck check(ranking, sites, judge);
  std::vector<RankingFinding> usual = check.findings(Floor::minus_one);
  if (std::ranges::all_of(usual, is_proved)) return usual;
  std::vector<RankingFinding> other = check.findings(Floor::zero);
  return std::ranges::any_of(other, is_refuted) ? usual : other;
}

}  // namespace descent
