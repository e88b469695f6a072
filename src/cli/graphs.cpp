#include "descent/solver/sct/ljb_plain.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/graph_figures.hpp"
#include "descent/src/report/graph_files.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent {
namespace {

/// Nobody reads more, and a closure can have billions.
constexpr std::size_t most_graphs_in_closure = 1000;

GraphView only_recursion(const GraphView& view, const std::string& name, Budget& budget) {
  const std::vector<Index> calls = recursion_named(name, view.graphs(budget));
  GraphView part{part_with(view.problem, calls), view.abstraction, {}, {}, view.source};
  for (const Index c : view.places.empty() ? std::vector<Index>() : calls) part.places.push_back(view.places[c]);
  return part;
}

std::vector<Index> sequence_in(const std::string& flag, const std::string& names, const Problem& graphs) try {
  std::vector<Index> sequence = read_call_names(decode(names), call_names(graphs));
  if (const std::string gap = gap_in_sequence(graphs, sequence); !gap.empty()) throw InputError(gap);
  return sequence;
} catch (InputError& error) {
  error.file = flag;
  throw;
}

std::vector<Trace::Composition> closure_to_show(const Problem& graphs, Budget& budget) {
  std::vector<Trace::Composition> all;
  for (const Component& component : Component(graphs).split()) {
    const auto closure = whole_closure(component, most_graphs_in_closure - all.size(), budget);
    if (!closure)
      throw InputError(fmt::format("the closure is too large to show: the limit is {} graphs", most_graphs_in_closure),
                       "choose one --recursion, or a weaker --abstraction");
    all.insert(all.end(), closure->begin(), closure->end());
  }
  return all;
}

std::vector<Figure> figures_for(const Problem& graphs, const Options& options, Budget& budget) {
  if (options.closure) return closure_figures(graphs, closure_to_show(graphs, budget));
  if (options.compose) return composition_figures(graphs, sequence_in("--compose", *options.compose, graphs));
  if (options.multipath) return {multipath_figure(graphs, sequence_in("--multipath", *options.multipath, graphs))};
  return call_figures(graphs);
}

/// In writing, a closure or a composition is a problem with a call for each graph.
GraphView composed_view(const GraphView& view, const Options& options, Budget& budget) {
  if (options.multipath) throw InputError("a multipath is a picture", "give --format svg, tikz or dot");
  const Problem graphs = view.graphs(budget);
  Problem composed{graphs.functions, {}};
  if (options.compose) {
    composed.calls = {composed_call(graphs, CallSequence(sequence_in("--compose", *options.compose, graphs)))};
  } else {
    for (const Trace::Composition& each : closure_to_show(graphs, budget))
      composed.calls.push_back(composed_call(graphs, each.calls));
  }
  return {as_constraints(composed), view.abstraction};
}

std::string render(const Input& input, const Options& options, Budget& budget) {
  const GraphFormat format =
      options.json && options.graph_format == GraphFormat::scg ? GraphFormat::json : options.graph_format;
  GraphView view = graph_view(input, options, budget);
  if (options.recursion) view = only_recursion(view, *options.recursion, budget);
  if (format == GraphFormat::sloped ? !is_size_change_problem(view.problem) : options.elaborate)
    view = elaborated(view, budget);
  if (format >= GraphFormat::dot) {
    const std::vector<Figure> figures = figures_for(view.graphs(budget), options, budget);
    if (format == GraphFormat::tikz) return tikz_document(figures_as_tikz(figures, budget));
    return format == GraphFormat::dot ? figures_as_dot(figures, budget) : figures_as_svg(figures, budget);
  }
  const bool is_composed = options.closure || options.compose || options.multipath;
  if (is_composed) view = composed_view(view, options, budget);
  if (format == GraphFormat::sloped) return to_sloped(view.graphs(budget));
  return format == GraphFormat::json ? to_json(view, {options.files.front()}, budget)
                                     : to_scg(view, input.program() != nullptr && !is_composed, budget);
}

}  // namespace

Status commands::graphs(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    check_output_paths({options.output}, options.files);
    return write_files({{options.output, render(load(options, budget), options, budget)}}, budget);
  });
}

}  // namespace descent
