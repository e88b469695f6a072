// Graphs are right if every arc is true, and those of each recursion either prove that it ends or say all that the
// abstraction does.
#include "descent/src/course/marking/arc_audit.hpp"
#include "descent/src/course/marking/markers.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/graph_view.hpp"

namespace descent::course {
namespace {

/// The first few show what is lacking.
constexpr std::size_t most_missing_arcs = 3;

class GraphMarker {
 public:
  GraphMarker(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget)
      : challenge_(challenge), marking_(marking), budget_(budget), audit_(challenge, answer, marking, budget) {}

  void mark() {
    for (const std::vector<Index>& calls : outline_.recursions) check_recursion(calls);
    if (marking_.grade != Grade::right) return;
    marking_.remarks.insert(marking_.remarks.begin(), {"every arc is true"});
    if (!challenge_.is_verified) return;
    setting_.confirm(marking_);
    for (const ConstraintProblem& proof : proofs_) confirm_graphs(proof, {}, marking_, budget_);
  }

 private:
  /// Returns whether the call does without one, since it cannot happen.
  bool needs_no_graph(Index c) {
    const std::string& name = outline_.graphs.calls[c].name;
    const Judgement never = setting_.judge().judge(setting_.site(c), Terms::never);
    if (never.counterexample) {
      marking_.add(Grade::wrong, {"this recursive call has no graph: " + setting_.story_of(c, *never.counterexample),
                                  name, setting_.counterexample_of(c, *never.counterexample)});
    } else if (!never.is_proved) {
      marking_.add(Grade::wrong, {"this recursive call has no graph", name});
    }
    return never.is_proved;
  }

  void check_recursion(const std::vector<Index>& calls) {
    std::vector<Index> drawn;
    bool is_whole = true;
    for (const Index c : calls) {
      if (audit_.given_for(c) == no_index ? !needs_no_graph(c) : audit_.is_spoilt(c)) is_whole = false;
      if (audit_.given_for(c) != no_index && is_whole && !setting_.judge().proves(setting_.site(c), Terms::never))
        drawn.push_back(audit_.given_for(c));
    }
    if (!is_whole) return;
    const std::string& function = outline_.graphs.functions[outline_.graphs.calls[calls.front()].from].name;
    const ConstraintProblem part = part_with(given_, drawn);
    const Outcome outcome = solve_exactly(part, {}, budget_);
    if (outcome.limit) throw LimitReached(*outcome.limit);
    if (outcome.verdict == Verdict::terminates) {
      proofs_.push_back(part);
      return marking_.add(Grade::right, {fmt::format("the graphs prove that the recursion of {} ends", function)});
    }
    std::vector<Remark> missing;
    for (const Index g : drawn) add_missing_arcs(g, missing);
    const Problem graphs = project(part, Projection::implied, budget_);
    const std::string cycle = cycle_text(graphs, outcome.cycle);
    if (missing.empty())
      return marking_.add(Grade::right, {fmt::format("the graphs of {} have all arcs of {}, although nothing descends "
                                                     "on the cycle {}",
                                                     function, reference().abstraction, cycle)});
    marking_.add(Grade::wrong, remark_on_cycle("the graphs are too weak: no thread descends on the cycle " + cycle,
                                               graphs, outcome.cycle));
    const std::vector<std::string> on_cycle = marking_.remarks.back().cycle;
    std::stable_partition(missing.begin(), missing.end(),
                          [&](const Remark& each) { return contains(on_cycle, each.call); });
    missing.resize(std::min(missing.size(), most_missing_arcs));
    for (Remark& remark : missing) marking_.add(Grade::wrong, std::move(remark));
  }

  const GraphView& reference() {
    if (!reference_) reference_ = view_at(challenge_.input, challenge_.analysis, budget_);
    return *reference_;
  }

  void add_missing_arcs(Index g, std::vector<Remark>& missing) {
    const ConstraintProblem::Call& call = given_.calls[g];
    const ConstraintProblem& model = reference().problem;
    const auto theirs = std::ranges::find(model.calls, call.name, &ConstraintProblem::Call::name);
    if (theirs == model.calls.end()) return;
    const SizeChangeGraph has = project(call.graph, Projection::implied);
    project(theirs->graph, Projection::implied).for_each_arc([&](Arc arc) {
      const Index from = audit_.given_node(call.from, model.functions[theirs->from].parameters[arc.from]);
      const Index to = audit_.given_node(call.to, model.functions[theirs->to].parameters[arc.to]);
      if (from != no_index && to != no_index && has.at(from, to) >= (arc.strict ? Change::strict : Change::weak))
        return;
      const std::string text = arc_text(arc, model.functions[theirs->from], model.functions[theirs->to]);
      missing.push_back(
          {fmt::format("{} is missing, which {} has", text, reference().abstraction), call.name, {}, {}, text});
    });
  }

  const Challenge& challenge_;
  Marking& marking_;
  Budget& budget_;
  ArcAudit audit_;
  const Outline& outline_ = audit_.outline();
  const ConstraintProblem& given_ = audit_.given();
  Setting& setting_ = audit_.setting();
  std::optional<GraphView> reference_;
  /// The answer's graphs for the recursions that they prove.
  std::vector<ConstraintProblem> proofs_;
};

}  // namespace

void mark_graphs(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget) {
  GraphMarker(challenge, answer, marking, budget).mark();
}

}  // namespace descent::course
