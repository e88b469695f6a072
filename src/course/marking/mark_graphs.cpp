// Graphs are right if every arc is true, and those of each recursion either prove that it ends or say all that the
// abstraction does.
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/src/course/marking/markers.hpp"
#include "descent/src/course/marking/setting.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/graph_view.hpp"

namespace descent::course {
namespace {

/// The first few show what is wrong, and each costs runs.
constexpr std::size_t most_false_arcs = 20;
constexpr std::size_t most_missing_arcs = 3;

/// The functions are the program's, so an answer need not declare them.
GraphFile read_answer(const Source& answer, const Outline& outline, Budget& budget) {
  try {
    return read_scg(answer, budget);
  } catch (const InputError& error) {
    if (!std::string_view(error.what()).starts_with("unknown function")) throw;
    std::string text = answer.text();
    for (const Signature& function : outline.graphs.functions)
      text += fmt::format("\nfunction {}({})", scg_name(function.name),
                          join(describe_each(function.parameters, scg_name), ", "));
    try {
      return read_scg(Source(std::move(text)), budget);
    } catch (const InputError& later) {
      const bool is_in_answer =
          later.excerpt && later.excerpt->position.line <= answer.position(count_of(answer.text())).line;
      throw is_in_answer ? later : error;
    }
  }
}

std::string without_blanks(std::string text) {
  std::erase(text, ' ');
  return text;
}

class GraphMarker {
 public:
  GraphMarker(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget)
      : challenge_(challenge),
        answer_(answer),
        marking_(marking),
        budget_(budget),
        outline_(challenge, budget),
        given_(read_answer(answer, outline_, budget).problem),
        given_for_(outline_.graphs.calls.size(), no_index),
        is_spoilt_(outline_.graphs.calls.size()) {}

  void mark() {
    resolve_nodes();
    for (Index g = 0; g < given_.calls.size(); ++g) check_call(g);
    for (const std::vector<Index>& calls : outline_.recursions) check_recursion(calls);
    if (marking_.grade != Grade::right) return;
    marking_.remarks.insert(marking_.remarks.begin(), {"every arc is true"});
    if (!challenge_.is_verified) return;
    setting_->confirm(marking_);
    for (const ConstraintProblem& proof : proofs_) confirm_graphs(proof, {}, marking_, budget_);
  }

 private:
  [[nodiscard]] Span first_mention(const std::string& name) const {
    const std::size_t at = answer_.text().find(name);
    return at == std::string::npos ? Span() : Span{static_cast<Index>(at), static_cast<Index>(at + name.size())};
  }

  /// A node that descent does not know by its name is an expression.
  void resolve_nodes() {
    setting_ = std::make_unique<Setting>(challenge_, outline_, std::vector<MeasureText>(), answer_, budget_);
    std::vector<MeasureText> written;
    for (const Signature& function : given_.functions) {
      functions_.push_back(outline_.functions_named(function.name, answer_, first_mention(function.name)).front());
      for (const std::string& name : function.parameters) {
        if (!setting_->known_node(functions_.back(), name))
          written.push_back({functions_.back(), name, first_mention(name)});
      }
    }
    if (!written.empty()) setting_ = std::make_unique<Setting>(challenge_, outline_, written, answer_, budget_);
    for (Index f = 0; f < given_.functions.size(); ++f) {
      std::vector<Term>& nodes = nodes_.emplace_back();
      for (const std::string& name : given_.functions[f].parameters)
        nodes.push_back(node(functions_[f], name, written));
    }
  }

  Term node(Index function, const std::string& name, const std::vector<MeasureText>& written) {
    const auto found = std::ranges::find_if(
        written, [&](const MeasureText& each) { return each.function == function && each.text == name; });
    if (found == written.end()) return setting_->known_node(function, name).value();
    const auto places = setting_->measure(static_cast<std::size_t>(found - written.begin()));
    if (!places || places->size() != 1 || places->front().numbers.size() != 1)
      throw answer_.error(found->where, fmt::format("'{}' is no number that descent can compare", name));
    return setting_->terms().size(places->front().numbers.front());
  }

  void check_call(Index g) {
    const ConstraintProblem::Call& call = given_.calls[g];
    const std::vector<std::string> names = call_names(outline_.graphs);
    const auto c = static_cast<Index>(std::ranges::find(names, call.name) - names.begin());
    if (c == names.size())
      return marking_.add(Grade::wrong,
                          {"there is no such call; 'descent graphs' has " + list_some(names, 12), call.name});
    given_for_[c] = g;
    const Problem::Call& real = outline_.graphs.calls[c];
    if (functions_[call.from] != real.from || functions_[call.to] != real.to) {
      is_spoilt_[c] = true;
      return marking_.add(Grade::wrong, {fmt::format("it goes from {} to {}", outline_.graphs.functions[real.from].name,
                                                     outline_.graphs.functions[real.to].name),
                                         call.name});
    }
    std::vector<Term> nodes = nodes_[call.from];
    for (const Term each : nodes_[call.to]) nodes.push_back(setting_->judge().after(setting_->site(c), each));
    const std::vector<Relation> relations = relations_of(call.graph);
    const auto texts = relation_texts(call.graph, given_.functions[call.from], given_.functions[call.to]);
    for (std::size_t r = 0; r < relations.size(); ++r) {
      if (false_arcs_ < most_false_arcs) {
        check_relation(c, relations[r].symbol, {nodes[relations[r].left], nodes[relations[r].right]}, texts[r]);
      } else if (!std::exchange(has_stopped_, true)) {
        marking_.add(Grade::wrong, {"the further arcs are not looked at", call.name});
      }
    }
  }

  void check_relation(Index c, std::string_view symbol, std::pair<Term, Term> sides, const std::string& text) {
    Terms& terms = setting_->terms();
    const auto [high, low] = symbol.starts_with('<') ? std::pair(sides.second, sides.first) : sides;
    Term claim = symbol.ends_with('=') ? terms.at_most(low, high) : terms.less(low, high);
    if (symbol == "=") claim = terms.both(claim, terms.at_most(high, low));
    const Judgement judgement = setting_->judge().judge(setting_->site(c), claim);
    if (judgement.is_proved) return;
    const std::string& name = outline_.graphs.calls[c].name;
    if (!judgement.counterexample)
      return marking_.add(Grade::unknown, {text + " is neither proved nor refuted", name, {}, text});
    const RealCall& real = *judgement.counterexample;
    std::string message = fmt::format("{} is false: {}", text, setting_->story_of(c, real));
    std::vector<Value> values = real.caller.arguments;
    values.insert(values.end(), real.callee.arguments.begin(), real.callee.arguments.end());
    Evaluation evaluation(terms, values);
    const std::optional<Value> left = evaluation.if_determined(sides.first);
    const std::optional<Value> right = evaluation.if_determined(sides.second);
    if (outline_.program != nullptr && left && right)
      message +=
          fmt::format(", where those sizes are {} and {}", left->number().to_string(), right->number().to_string());
    marking_.add(Grade::wrong, {message, name, setting_->counterexample_of(c, real), text});
    is_spoilt_[c] = true;
    ++false_arcs_;
  }

  /// Returns whether the call does without one, since it cannot happen.
  bool needs_no_graph(Index c) {
    const std::string& name = outline_.graphs.calls[c].name;
    const Judgement never = setting_->judge().judge(setting_->site(c), Terms::never);
    if (never.counterexample) {
      marking_.add(Grade::wrong, {"this recursive call has no graph: " + setting_->story_of(c, *never.counterexample),
                                  name, setting_->counterexample_of(c, *never.counterexample)});
    } else if (!never.is_proved) {
      marking_.add(Grade::wrong, {"this recursive call has no graph", name});
    }
    return never.is_proved;
  }

  void check_recursion(const std::vector<Index>& calls) {
    std::vector<Index> drawn;
    bool is_whole = !has_stopped_;
    for (const Index c : calls) {
      if (given_for_[c] == no_index ? !needs_no_graph(c) : is_spoilt_[c]) is_whole = false;
      if (given_for_[c] != no_index && is_whole && !setting_->judge().proves(setting_->site(c), Terms::never))
        drawn.push_back(given_for_[c]);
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

  /// `no_index` if the answer has no such node.
  Index given_node(Index f, const std::string& name) {
    const std::optional<Term> meaning = setting_->known_node(functions_[f], name);
    for (Index p = 0; p < nodes_[f].size(); ++p) {
      if (nodes_[f][p] == meaning || without_blanks(given_.functions[f].parameters[p]) == without_blanks(name))
        return p;
    }
    return no_index;
  }

  void add_missing_arcs(Index g, std::vector<Remark>& missing) {
    const ConstraintProblem::Call& call = given_.calls[g];
    const ConstraintProblem& model = reference().problem;
    const auto theirs = std::ranges::find(model.calls, call.name, &ConstraintProblem::Call::name);
    if (theirs == model.calls.end()) return;
    const SizeChangeGraph has = project(call.graph, Projection::implied);
    project(theirs->graph, Projection::implied).for_each_arc([&](Arc arc) {
      const Index from = given_node(call.from, model.functions[theirs->from].parameters[arc.from]);
      const Index to = given_node(call.to, model.functions[theirs->to].parameters[arc.to]);
      if (from != no_index && to != no_index && has.at(from, to) >= (arc.strict ? Change::strict : Change::weak))
        return;
      const std::string text = arc_text(arc, model.functions[theirs->from], model.functions[theirs->to]);
      missing.push_back(
          {fmt::format("{} is missing, which {} has", text, reference().abstraction), call.name, {}, {}, text});
    });
  }

  const Challenge& challenge_;
  const Source& answer_;
  Marking& marking_;
  Budget& budget_;
  Outline outline_;
  ConstraintProblem given_;
  std::unique_ptr<Setting> setting_;
  std::optional<GraphView> reference_;
  // For each function of the answer:
  std::vector<Index> functions_;
  std::vector<std::vector<Term>> nodes_;
  // For each call of the outline:
  std::vector<Index> given_for_;
  std::vector<bool> is_spoilt_;
  std::size_t false_arcs_ = 0;
  bool has_stopped_ = false;
  /// The answer's graphs for the recursions that they prove.
  std::vector<ConstraintProblem> proofs_;
};

}  // namespace

void mark_graphs(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget) {
  GraphMarker(challenge, answer, marking, budget).mark();
}

}  // namespace descent::course
