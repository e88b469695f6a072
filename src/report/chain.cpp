#include "descent/src/report/chain.hpp"

#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {

namespace {

/// The call of a dispatcher would only repeat that of its lambda.
bool is_shown(const Function& function) { return function.is_written() && !function.is_dispatcher; }

using Measures = std::vector<std::pair<std::string, std::string>>;

std::string link_text(const Invocation& call, const Program& program) {
  constexpr std::size_t longest_link = 120;
  return is_printable(call) ? shortened(to_text(call, program), longest_link)
                            : listed_name(program.functions[call.function]) + "(...)";
}

std::string tuple_text(const std::vector<std::string>& places) {
  return places.size() == 1 ? places[0] : "(" + join(places, ", ") + ")";
}

std::string rank_value(const Rank& rank, const std::vector<Term>& nodes, Evaluation& evaluation,
                       const Program& program) {
  if (rank.kind == Rank::Kind::level) return std::to_string(rank.level);
  std::vector<Integer> sizes;
  Integer sum;
  for (const Index p : rank.parameters) sum = sum + sizes.emplace_back(size_of(evaluation(nodes[p]), program));
  std::sort(sizes.begin(), sizes.end());
  if (rank.kind == Rank::Kind::sum || sizes.empty()) return sum.to_string();
  if (rank.kind == Rank::Kind::maximum) return sizes.back().to_string();
  if (rank.kind == Rank::Kind::minimum) return sizes.front().to_string();
  return "{" + join(describe_each(sizes, [](const Integer& size) { return size.to_string(); }), ", ") + "}";
}

/// A graph's node goes by the name of what it measures, which misleads where that is no natural number itself.
Signature names_at(const Abstraction& abstraction, Index node, Evaluation& evaluation, const Terms& terms) {
  Signature names = abstraction.problem.functions[node];
  for (Index p = 0; p < names.arity(); ++p) {
    const Node& measure = terms[abstraction.measures[node][p]];
    const std::optional<Value> value =
        measure.op == Op::size ? evaluation.if_determined(measure.operands[0]) : std::nullopt;
    if (value && (!value->is_integer() || value->number() < 0))
      names.parameters[p] = "size(" + names.parameters[p] + ")";
  }
  return names;
}

Measures measures_at(const Invocation& call, const Proof& proof, const Terms& terms, const Program& program) {
  Evaluation evaluation(terms, call.arguments);
  Measures measures;
  for_each<ByGraphs>(proof, [&](const ByGraphs& step) {
    for (Index node = 0; step.ranking && node < step.abstraction.functions.size(); ++node) {
      const std::vector<Rank>& tuple = step.ranking.value()[node];
      if (step.abstraction.functions[node] != call.function || tuple.empty()) continue;
      const auto value = [&](const Rank& rank) {
        return rank_value(rank, step.abstraction.measures[node], evaluation, program);
      };
      const Measures::value_type measure{
          to_text(tuple, names_at(step.abstraction, node, evaluation, terms), NodeNames::values),
          tuple_text(describe_each(tuple, value))};
      if (!contains(measures, measure)) measures.push_back(measure);
    }
  });
  std::vector<std::string> phases;
  std::vector<std::string> values;
  for_each<ByPhase>(proof, [&](const ByPhase& step) {
    if (!step.texts.contains(call.function) || contains(phases, step.texts.at(call.function))) return;
    phases.push_back(step.texts.at(call.function));
    values.push_back(evaluation(step.numbers.at(call.function)).number().to_string());
  });
  if (!phases.empty()) measures.emplace_back(tuple_text(phases), tuple_text(values));
  return measures;
}

}  // namespace

bool Chain::enter(Index /*site*/, const Invocation& call) {
  is_cut_ = links_.size() == most_calls;
  if (!is_cut_) links_.push_back({call, depth_++});
  return !is_cut_;
}

void Chain::add_measures(const ProgramReport& report, const Terms& terms) {
  std::map<Index, const Proof*> proofs;
  for (const FunctionAnalysis& result : report.analysis.functions) proofs[result.function] = proof_of(report, result);
  for (Link& link : links_) {
    try {
      if (const Proof* const proof = proofs[link.call.function])
        link.measures = measures_at(link.call, *proof, terms, report.program());
    } catch (const Undetermined&) {
      link.measures.clear();
    }
  }
}

void Chain::write(Text& text, const Program& program) const {
  constexpr Index deepest_indent = 20;
  std::vector<std::vector<std::string>> rows;
  for (const Link& link : links_) {
    if (!is_shown(program.functions[link.call.function])) continue;
    rows.push_back({std::string(std::min(link.depth, deepest_indent), ' ') + link_text(link.call, program)});
    for (const auto& [name, value] : link.measures) rows.back().push_back(name + " = " + value);
  }
  text.table(0, rows);
  if (is_cut_) text.line(0, "...");
}

void Chain::write(Json& json, const Program& program) const {
  std::vector<Link> written = links_;
  std::erase_if(written, [&](const Link& link) { return !is_shown(program.functions[link.call.function]); });
  json.key("chain").objects(written, [&](const Link& link) {
    json.field("call", link_text(link.call, program));
    json.field("depth", link.depth);
    json.key("measures").objects(link.measures, [&](const auto& measure) {
      json.field("measure", measure.first);
      json.field("value", measure.second);
    });
  });
  json.field("chain_is_cut", is_cut_);
}

}  // namespace descent
