// The `auto` solver. It simplifies for as long as that helps, and searches what is left.
//
// Neither search wins everywhere: the closure finds short cycles at once where rank 2 takes long, and
// rank 2 proves in one step what takes the closure n! graphs. So they take turns, and the first answer
// ends the other. Turns are measured in work, not time, so every run gives the same cycle.
#include "descent/solver/sct/portfolio.hpp"

#include "descent/solver/sct/closure_search.hpp"
#include "descent/solver/sct/matching.hpp"
#include "descent/solver/sct/rank2.hpp"
#include "descent/solver/sct/scp.hpp"
#include "descent/solver/sct/simplify.hpp"

namespace descent {
namespace {

constexpr std::uint64_t first_turn = 1024;
constexpr std::uint64_t longest_turn = 1U << 20U;

class Portfolio {
 public:
  Portfolio(const Component& component, Budget& budget)
      : budget_(budget), contractions_(first_unused_origin(component)), pending_{component} {}

  Outcome solve() {
    while (!pending_.empty() && outcome_.verdict == Verdict::terminates) {
      const Component part = trimmed(pending_.back());
      pending_.pop_back();
      budget_.spend(part.calls().size() + part.arcs().size());
      const std::vector<bool> anchors = find_anchors(part, AnchorEffort::linear, budget_);
      if (anchors.empty()) {
        search(contractions_.contract_chains(part, budget_));
      } else {
        postpone(part.split(anchors));
      }
    }
    outcome_.cycle = outcome_.cycle.expanded([&](Index origin) { return contractions_.meaning(origin); });
    return outcome_;
  }

 private:
  static Index first_unused_origin(const Component& component) {
    Index unused = 0;
    for (const Component::Call& call : component.calls()) unused = std::max(unused, call.origin + 1);
    return unused;
  }

  void postpone(std::vector<Component> parts) { std::move(parts.begin(), parts.end(), std::back_inserter(pending_)); }

  void search(const Component& part) {
    const Index start = best_start(part);
    ClosureSearch closure(part, start, &SizeChangeGraph::has_descending_cycle, budget_);
    std::optional<Rank2Search> rank2;  // Most problems end within the closure's first turn.
    for (std::uint64_t turn = first_turn;; turn = std::min(2 * turn, longest_turn)) {
      if (std::optional<Outcome> found = closure.run(budget_.work() + turn)) {
        outcome_.explored += rank2 ? rank2->explored() : 0;
        outcome_.absorb(std::move(*found));
        if (outcome_.verdict == Verdict::terminates) postpone(part.split_without(start));
        return;
      }
      if (!rank2) {
        if (const std::vector<bool> anchors = find_anchors_by_sum(part, budget_); !anchors.empty())
          return postpone(part.split(anchors));
        rank2.emplace(part, budget_);
      }
      if (!rank2->is_exact()) continue;
      if (std::optional<Outcome> found = rank2->run(budget_.work() + turn)) {
        outcome_.explored += closure.explored();
        outcome_.absorb(std::move(*found));
        return;
      }
    }
  }

  Budget& budget_;
  Contractions contractions_;
  std::vector<Component> pending_;
  Outcome outcome_;
};

}  // namespace

Outcome solve_by_portfolio(const Component& component, Budget& budget) { return Portfolio(component, budget).solve(); }

}  // namespace descent
