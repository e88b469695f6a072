#include "descent/src/course/marking/arc_audit.hpp"

#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent::course {
namespace {

/// The first few show what is wrong, and each costs runs.
constexpr std::size_t most_false_arcs = 20;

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

}  // namespace

ArcAudit::ArcAudit(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget)
    : challenge_(challenge),
      answer_(answer),
      marking_(marking),
      budget_(budget),
      outline_(challenge, budget),
      given_(read_answer(answer, outline_, budget).problem),
      given_for_(outline_.graphs.calls.size(), no_index),
      is_spoilt_(outline_.graphs.calls.size()) {
  resolve_nodes();
  const std::vector<std::string> names = call_names(outline_.graphs);
  for (Index g = 0; g < given_.calls.size(); ++g) check_call(g, names);
}

Span ArcAudit::first_mention(const std::string& name) const {
  const std::size_t at = answer_.text().find(name);
  return at == std::string::npos ? Span() : Span{static_cast<Index>(at), static_cast<Index>(at + name.size())};
}

// A node that descent does not know by its name is an expression.
void ArcAudit::resolve_nodes() {
  setting_ = std::make_unique<Setting>(challenge_, outline_, std::vector<MeasureText>(), answer_, budget_);
  std::vector<MeasureText> written;
  for (const Signature& function : given_.functions) {
    const Index meant = outline_.functions_named(function.name, answer_, first_mention(function.name)).front();
    // Under two names, its calls would seem to form no cycle.
    if (contains(functions_, meant))
      throw answer_.error(first_mention(function.name),
                          fmt::format("function '{}' is declared twice", outline_.graphs.functions[meant].name));
    functions_.push_back(meant);
    for (const std::string& name : function.parameters) {
      if (!setting_->known_node(functions_.back(), name))
        written.push_back({functions_.back(), name, first_mention(name)});
    }
  }
  if (!written.empty()) setting_ = std::make_unique<Setting>(challenge_, outline_, written, answer_, budget_);
  for (Index f = 0; f < given_.functions.size(); ++f) {
    std::vector<Term>& nodes = nodes_.emplace_back();
    for (const std::string& name : given_.functions[f].parameters) nodes.push_back(node(functions_[f], name, written));
  }
}

Term ArcAudit::node(Index function, const std::string& name, const std::vector<MeasureText>& written) {
  const auto found = std::ranges::find_if(
      written, [&](const MeasureText& each) { return each.function == function && each.text == name; });
  if (found == written.end()) return setting_->known_node(function, name).value();
  const auto places = setting_->measure(static_cast<std::size_t>(found - written.begin()));
  if (!places || places->size() != 1 || places->front().numbers.size() != 1)
    throw answer_.error(found->where, fmt::format("'{}' is no number that descent can compare", name));
  return setting_->terms().size(places->front().numbers.front());
}

void ArcAudit::check_call(Index g, const std::vector<std::string>& names) {
  const ConstraintProblem::Call& call = given_.calls[g];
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

void ArcAudit::check_relation(Index c, std::string_view symbol, std::pair<Term, Term> sides, const std::string& text) {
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

Index ArcAudit::given_node(Index function, const std::string& name) {
  const std::optional<Term> meaning = setting_->known_node(functions_[function], name);
  for (Index p = 0; p < nodes_[function].size(); ++p) {
    if (nodes_[function][p] == meaning ||
        without_blanks(given_.functions[function].parameters[p]) == without_blanks(name))
      return p;
  }
  return no_index;
}

}  // namespace descent::course
