#include "descent/src/report/check_graphs.hpp"

#include "descent/src/report/graph_text.hpp"

namespace descent {

std::string why_unknown(Solver solver) {
  if (solver == Solver::rank2) return "rank 2 finds no failing cycle, but is exact only under reverse determinism";
  if (solver == Solver::scp) return "scp finds no anchor in some component; an exact solver can decide it";
  return "no failing cycle has a rank within --max-rank, but a higher one might";
}

void write_text(Text& text, const GraphReport& report) {
  const Outcome& outcome = report.outcome;
  const Problem& graphs = report.graphs;
  const std::string cycle = cycle_text(graphs, outcome.cycle);
  std::string aside;
  if (report.is_brief && !cycle.empty()) aside = " on " + cycle;
  if (outcome.limit) aside = " (" + limit_text(*outcome.limit) + ")";
  text.line(0, "{}: {}{}{}", report.subject.text(), text.verdict(name_of(outcome.verdict)), aside,
            confirmation_mark(report.confirmation, name_of(outcome.verdict)));
  write_confirmation(text, report.confirmation);

  const bool gave_up = outcome.verdict == Verdict::unknown && !outcome.limit && cycle.empty();
  if (gave_up && !report.is_brief) text.line(2, "{}", why_unknown(report.solver));
  if (!cycle.empty() && !report.is_brief) {
    text.line(2, "{}: {}",
              outcome.verdict == Verdict::no_descent ? "nothing descends on the cycle"
                                                     : "after projecting, nothing descends on the cycle",
              cycle);
    const Signature& function = graphs.functions[graphs.calls[outcome.cycle.first(1).front()].from];
    text.line(2, "one turn, from {0} back to {0}: {1}", function.name,
              changes_text(compose(graphs, outcome.cycle), function, function, {function.arity(), function.arity()}));
    if (outcome.rank) text.line(2, "the least rank that shows it is {}", *outcome.rank);
  }
  if (report.with_stats || (gave_up && report.solver == Solver::rank2)) {
    for (const ComponentShape& shape : component_shapes(graphs))
      text.line(2, "component {}", shape_text(graphs, shape));
  }
  if (!report.with_stats) return;
  text.line(2, "solver {}: explored {}; read in {}, solved in {}", name_of(report.solver), outcome.explored,
            duration_text(report.timing.read_seconds), duration_text(report.timing.solve_seconds));
}

std::string to_json(const GraphReport& report) {
  const Outcome& outcome = report.outcome;
  Json json;
  json.object([&] {
    write_subject(json, report.subject);
    json.field("verdict", name_of(outcome.verdict));
    write_confirmation(json, report.confirmation, name_of(outcome.verdict));
    if (const std::optional<Limit> limit =
            outcome.limit || !report.confirmation ? outcome.limit : report.confirmation->limit)
      json.field("limit", name_of(*limit));
    json.field("seconds", report.timing.read_seconds + report.timing.solve_seconds);
    if (!outcome.cycle.empty()) write_cycle(json, report.graphs, outcome.cycle);
    if (outcome.rank) json.field("rank", *outcome.rank);
    if (!outcome.limit && (!report.is_brief || report.with_stats)) {
      json.key("components").objects(component_shapes(report.graphs), [&](const ComponentShape& shape) {
        write_shape(json, report.graphs, shape);
      });
    }
    if (!report.with_stats) return;
    json.key("stats").object([&] {
      json.field("solver", name_of(report.solver));
      json.field("explored", outcome.explored);
      json.field("read_seconds", report.timing.read_seconds);
      json.field("solve_seconds", report.timing.solve_seconds);
    });
  });
  return json.line();
}

}  // namespace descent
