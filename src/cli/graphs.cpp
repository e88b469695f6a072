#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/report/figures.hpp"
#include "descent/src/report/graph_files.hpp"

namespace descent {
namespace {

std::string render(const Input& input, const Options& options, Budget& budget) {
  const GraphFormat format =
      options.json && options.graph_format == GraphFormat::scg ? GraphFormat::json : options.graph_format;
  if (format == GraphFormat::sloped) return to_sloped(size_change_view(input, options, budget).graphs(budget));
  GraphView view = graph_view(input, options, budget);
  if (options.elaborate) view = elaborated(view, budget);
  switch (format) {
    case GraphFormat::json: return to_json(view, {options.files.front()}, budget);
    case GraphFormat::dot: return graphs_as_dot(view, budget);
    case GraphFormat::svg: return graphs_as_svg(view, budget);
    case GraphFormat::tikz: return graphs_as_tikz(view, budget);
    default: return to_scg(view, input.program() != nullptr, budget);
  }
}

}  // namespace

Status commands::graphs(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    check_output_paths({options.output}, options.files);
    return write_files({{options.output, render(load(options, budget), options, budget)}}, budget);
  });
}

}  // namespace descent
