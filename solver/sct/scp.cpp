// Ben-Amram and Lee's polynomial approximation.
//
// A *thread preserver* is a set of parameters in which every call continues every thread. Two
// arguments make a call an anchor:
//  1. If the preserver's threads merge only by strict arcs, its values, sorted, never grow
//     lexicographically, and they fall in each call with a strict arc.
//  2. A thread that stops descending ends up circling on weak arcs. If some preserver can cross a call
//     without any arc of such a circle, its threads descend whenever the call recurs.
// Both hold for the transposed problem as well.
#include "descent/solver/sct/scp.hpp"

#include "descent/solver/sct/simplify.hpp"

namespace descent {
namespace {

class AnchorSearch {
 public:
  AnchorSearch(const Component& component, Budget& budget, AnchorReason* reason)
      : component_(component),
        budget_(budget),
        reason_(reason),
        edges_(component.parameter_edges()),
        anchors_(component.calls().size()) {
    // An *exit* is a parameter of a call's caller. It counts the arcs that continue its threads.
    exit_of_arc_.reserve(edges_.size());
    for (const Component::Call& call : component.calls()) {
      const Index first_exit = count_of(exit_parameter_);
      for (Index p = 0; p < component.arity(call.from); ++p)
        exit_parameter_.push_back(component.parameter(call.from, p));
      for (const Arc arc : component.arcs(call)) exit_of_arc_.push_back(first_exit + arc.from);
    }
    entering_ = Buckets(component.parameters(), edges_.size(), [&](Index arc) { return edges_[arc].second; });
  }

  std::vector<bool> find(AnchorEffort effort) {
    const std::vector<bool> preserver = greatest_preserver(nullptr);
    if (!contains(preserver, true)) return {};
    if (mark_by_sorted_values(preserver)) return anchors_;
    find_weak_circles(preserver);
    if (mark_by_crossing(preserver)) return anchors_;
    if (effort == AnchorEffort::quadratic && mark_by_own_preserver()) return anchors_;
    return {};
  }

 private:
  [[nodiscard]] bool is_inside(const std::vector<bool>& set, Index arc) const {
    return set[edges_[arc].first] && set[edges_[arc].second];
  }

  /// In the call `crossed`, if there is one, arcs of weak circles do not count.
  std::vector<bool> greatest_preserver(const Component::Call* crossed) {
    budget_.spend(1 + (edges_.size() + exit_parameter_.size()) / 4);
    const auto counts = [&](Index arc) {
      return crossed == nullptr || arc < crossed->first_arc || arc >= crossed->end_arc || !on_weak_circle_[arc];
    };
    std::vector<Index> continuations(exit_parameter_.size());
    for (Index arc = 0; arc < edges_.size(); ++arc) continuations[exit_of_arc_[arc]] += counts(arc) ? 1 : 0;
    std::vector<bool> preserver(component_.parameters(), true);
    std::vector<Index> lost;
    const auto lose = [&](Index exit) {
      if (!preserver[exit_parameter_[exit]]) return;
      preserver[exit_parameter_[exit]] = false;
      lost.push_back(exit_parameter_[exit]);
    };
    for (Index exit = 0; exit < continuations.size(); ++exit) {
      if (continuations[exit] == 0) lose(exit);
    }
    while (!lost.empty()) {
      const Index parameter = lost.back();
      lost.pop_back();
      for (const Index arc : entering_[parameter]) {
        if (counts(arc) && --continuations[exit_of_arc_[arc]] == 0) lose(exit_of_arc_[arc]);
      }
    }
    return preserver;
  }

  // The preserver's connected parts are preservers too, so a weak merge spoils only its own part.
  bool mark_by_sorted_values(const std::vector<bool>& preserver) {
    std::vector<bool> spoiled(component_.parameters());
    std::vector<Index> last_arc_into(component_.parameters(), no_index);
    std::vector<Index> weak_merges;
    for (const Component::Call& call : component_.calls()) {
      for (Index arc = call.first_arc; arc < call.end_arc; ++arc) {
        if (!is_inside(preserver, arc)) continue;
        const Index other = std::exchange(last_arc_into[edges_[arc].second], arc);
        if (other == no_index || other < call.first_arc) continue;
        if (!component_.arcs()[arc].strict || !component_.arcs()[other].strict)
          weak_merges.push_back(edges_[arc].second);
      }
    }
    if (!weak_merges.empty()) {
      std::vector<Edge> backwards;
      for (Index arc = 0; arc < edges_.size(); ++arc) {
        if (is_inside(preserver, arc)) backwards.emplace_back(edges_[arc].second, edges_[arc].first);
      }
      spoiled = reachable(component_.parameters(), backwards, weak_merges);
    }
    if (reason_ != nullptr) {
      *reason_ = {preserver};
      for (Index p = 0; p < spoiled.size(); ++p) reason_->preserver[p] = preserver[p] && !spoiled[p];
    }
    return mark([&](const Component::Call& call) {
      for (Index arc = call.first_arc; arc < call.end_arc; ++arc) {
        if (component_.arcs()[arc].strict && is_inside(preserver, arc) && !spoiled[edges_[arc].first]) return true;
      }
      return false;
    });
  }

  void find_weak_circles(const std::vector<bool>& preserver) {
    std::vector<Edge> weak;
    for (Index arc = 0; arc < edges_.size(); ++arc) {
      if (!component_.arcs()[arc].strict) weak.push_back(edges_[arc]);
    }
    const StrongComponents circles = strong_components(component_.parameters(), weak);
    if (reason_ != nullptr) *reason_ = {preserver, circles.of};
    on_weak_circle_.resize(edges_.size());
    for (Index arc = 0; arc < edges_.size(); ++arc) {
      on_weak_circle_[arc] =
          !component_.arcs()[arc].strict && circles.of[edges_[arc].first] == circles.of[edges_[arc].second];
    }
  }

  bool mark_by_crossing(const std::vector<bool>& preserver) {
    std::vector<bool> crosses;
    return mark([&](const Component::Call& call) {
      crosses.assign(component_.arity(call.from), false);
      for (Index arc = call.first_arc; arc < call.end_arc; ++arc) {
        if (is_inside(preserver, arc) && !on_weak_circle_[arc]) crosses[component_.arcs()[arc].from] = true;
      }
      for (Index p = 0; p < crosses.size(); ++p) {
        if (preserver[component_.parameter(call.from, p)] && !crosses[p]) return false;
      }
      return true;
    });
  }

  bool mark_by_own_preserver() {
    return mark([&](const Component::Call& call) { return contains(greatest_preserver(&call), true); });
  }

  template <class IsAnchor>
  bool mark(IsAnchor is_anchor) {
    for (Index c = 0; c < anchors_.size(); ++c) anchors_[c] = is_anchor(component_.calls()[c]);
    return contains(anchors_, true);
  }

  const Component& component_;
  Budget& budget_;
  AnchorReason* reason_;
  std::vector<Edge> edges_;
  std::vector<Index> exit_of_arc_;
  std::vector<Index> exit_parameter_;
  Buckets entering_;
  std::vector<bool> on_weak_circle_;
  std::vector<bool> anchors_;
};

}  // namespace

std::vector<bool> find_anchors(const Component& component, AnchorEffort effort, Budget& budget, AnchorReason* reason) {
  if (component.parameters() == 0) return {};
  std::vector<bool> anchors = AnchorSearch(component, budget, reason).find(effort);
  if (!anchors.empty()) return anchors;
  anchors = AnchorSearch(component.transposed(), budget, reason).find(effort);
  if (reason != nullptr) reason->transposed = true;
  return anchors;
}

Outcome solve_scp(const Component& component, Budget& budget) {
  Outcome outcome;
  std::vector<Component> pending{component};
  while (!pending.empty()) {
    const Component part = trimmed(pending.back());
    pending.pop_back();
    outcome.explored += part.calls().size();
    const std::vector<bool> anchors = find_anchors(part, AnchorEffort::quadratic, budget);
    if (anchors.empty()) return {.verdict = Verdict::unknown, .explored = outcome.explored};
    for (Component& rest : part.split(anchors)) pending.push_back(std::move(rest));
  }
  return outcome;
}

}  // namespace descent
