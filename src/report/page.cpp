#include "descent/src/report/page.hpp"

#include <map>

#include "descent/solver/sct/ljb.hpp"
#include "descent/src/embedded/files.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/graphviz.hpp"
#include "descent/src/report/page_rounds.hpp"
#include "descent/src/report/steps.hpp"

namespace descent {
namespace {

constexpr std::size_t most_closure_steps = 300;
constexpr std::uint64_t most_closure_work = 5'000'000;
constexpr std::size_t longest_cycle = 60;

void write_arcs(Json& json, const SizeChangeGraph& graph) {
  json.key("arcs").objects(graph.arcs(), [&](Arc arc) {
    json.field("from", arc.from);
    json.field("to", arc.to);
    json.field("strict", arc.strict);
  });
}

void write_closure(Json& json, const Problem& graphs, Budget& budget) {
  Trace trace{.capacity = most_closure_steps};
  const std::optional<Outcome> outcome = solve_ljb_within(Component(graphs), most_closure_work, budget, &trace);
  json.key("closure").objects(trace.compositions, [&](const Trace::Composition& step) {
    json.field("path", cycle_text(graphs, step.calls));
    json.key("calls").array(step.calls.first(longest_cycle));
    json.field("from", graphs.calls[step.calls.segments().front().calls.front()].from);
    json.field("to", graphs.calls[step.calls.segments().back().calls.back()].to);
    write_arcs(json, step.graph);
    json.field("kept", step.kept);
    json.field("fate", fate_text(step, graphs, true));
    json.key("replaced").array(step.replaced, [&](const CallSequence& path) { json.value(cycle_text(graphs, path)); });
    if (step.descends) json.field("descends", *step.descends);
  });
  json.field("omitted", trace.omitted);
  json.field("closureVerdict", outcome ? name_of(outcome->verdict) : "unknown");
  json.key("cycle").array(outcome && outcome->cycle.length() <= longest_cycle ? outcome->cycle.first(longest_cycle)
                                                                              : std::vector<Index>());
}

void write_layer(Json& json, const Page::Layer& layer, Pictures& pictures, Budget& budget) {
  const Problem graphs = layer.view.graphs(budget);
  json.field("name", layer.view.abstraction);
  json.field("verdict", layer.verdict);
  json.key("functions").objects(graphs.functions, [&](const Signature& function) {
    json.field("name", function.name);
    json.key("parameters").array(function.parameters);
  });
  json.key("calls").objects(first_indices(graphs.calls.size()), [&](Index c) {
    budget.spend(100);
    const Problem::Call& call = graphs.calls[c];
    json.field("name", call.name);
    json.field("from", call.from);
    json.field("to", call.to);
    json.field("text", layer.view.places.empty() ? "" : layer.view.source->brief(layer.view.places[c]));
    write_arcs(json, call.graph);
  });
  json.key("impossible").array(layer.view.impossible, [&](const auto& call) { json.value(call.first); });
  write_closure(json, graphs, budget);
  write_rank_two(json, graphs, pictures, budget);
}

/// The source in pieces. A call's piece is its first word, since whole calls nest.
void write_source(Json& json, const GraphView& view) {
  std::map<Index, std::string> starts;
  for (Index c = 0; c < view.places.size(); ++c) starts.emplace(view.places[c].begin, view.problem.calls[c].name);
  const std::string_view text = view.source->text();
  std::vector<std::pair<std::string_view, std::string_view>> pieces;
  std::size_t done = 0;
  for (const auto& [begin, call] : starts) {
    if (begin < done) continue;
    pieces.emplace_back(text.substr(done, begin - done), "");
    done = std::min(text.find_first_of("()<, \t\n", begin + 1), text.size());
    pieces.emplace_back(text.substr(begin, done - begin), call);
  }
  pieces.emplace_back(text.substr(done), "");
  json.key("source").objects(pieces, [&](const auto& piece) {
    json.field("text", piece.first);
    if (!piece.second.empty()) json.field("call", piece.second);
  });
}

std::string call_graph(const ConstraintProblem& problem) {
  constexpr std::size_t most_functions_in_a_row = 5;
  constexpr std::size_t most_names_on_an_edge = 4;
  std::map<Edge, std::vector<std::string>> edges;
  for (const ConstraintProblem::Call& call : problem.calls) edges[{call.from, call.to}].push_back(call.name);
  Text dot;
  dot.line(0, R"(digraph calls {{ bgcolor=transparent; rankdir={}; ranksep=0.3; nslimit=4; tooltip="Call graph";)",
           problem.functions.size() <= most_functions_in_a_row ? "LR" : "TB");
  dot.line(
      2,
      R"(node [shape=box, style=rounded, fontname="monospace", fontsize=13, height=0.35]; edge [fontname="monospace", fontsize=11, arrowsize=0.7];)");
  for (Index f = 0; f < problem.functions.size(); ++f)
    dot.line(2, "f{0} [label={1}, tooltip={1}];", f, dot_string(shortened(problem.functions[f].name, 60)));
  for (const auto& [ends, names] : edges) {
    dot.line(2, "f{} -> f{} [label={}];", ends.first, ends.second,
             dot_string(" " + shortened(list_some(names, most_names_on_an_edge), 60) + " "));
  }
  dot.line(0, "}}");
  return dot.take();
}

std::string_view web_file(std::string_view name) { return embedded_file(page_files(), name).value(); }

/// In a script element, `<` could begin its end tag.
std::string safe_in_script(std::string_view json) {
  std::string safe;
  for (const char c : json) safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  return safe;
}

/// Puts the style, the data and the scripts into the markup. The scripts become one module, so they lose their imports.
std::string self_contained(std::string_view name, std::string_view title, std::string_view data,
                           const std::vector<std::string_view>& scripts) {
  std::string script;
  for (const std::string_view file : scripts) {
    std::string_view text = web_file(file);
    for (std::size_t at = 0; (at = text.find("\nimport {")) != std::string_view::npos;
         text.remove_prefix(text.find(";\n", at) + 1))
      script += text.substr(0, at);
    script += text;
  }
  // In the order in which they stand in the markup. What has been filled in is never searched again.
  const std::array<std::pair<std::string, std::string>, 4> parts{{
      {"<title>descent</title>", "<title>" + xml_text(title) + " – descent</title>"},
      {R"(<link rel="stylesheet" href="page.css">)", fmt::format("<style>\n{}</style>", web_file("page.css"))},
      {"<!-- data -->", fmt::format(R"(<script id="data" type="application/json">{}</script>)", safe_in_script(data))},
      {fmt::format(R"(<script type="module" src="{}"></script>)", scripts.back()),
       fmt::format("<script type=\"module\">\n{}</script>", script)},
  }};
  std::string html;
  std::string_view rest = web_file(name);
  for (const auto& [placeholder, content] : parts) {
    const std::size_t at = rest.find(placeholder);
    if (at == std::string_view::npos) throw std::logic_error("the page's markup lacks a placeholder");
    html.append(rest.substr(0, at)).append(content);
    rest.remove_prefix(at + placeholder.size());
  }
  return html.append(rest);
}

}  // namespace

std::string page_data(const Page& page, Budget& budget) {
  Pictures pictures{{call_graph(page.layers.front().view.problem)}};
  Json data;
  data.object([&] {
    data.field("file", page.file);
    data.field("verdict", page.verdict);
    data.field("explanation", page.explanation);
    data.field("firstLayer", page.first_layer);
    write_source(data, page.layers.front().view);
    data.key("layers").objects(page.layers,
                               [&](const Page::Layer& layer) { write_layer(data, layer, pictures, budget); });
    data.key("pictures").array(lay_out_with_graphviz(pictures.graphs, budget));
  });
  return data.line();
}

std::string to_html(const Page& page, Budget& budget) {
  return self_contained("page.html", page.file, page_data(page, budget),
                        {"model.js", "draw.js", "workbench.js", "closure.js", "rounds.js", "views.js", "page.js"});
}

std::string comparison_page(std::string_view lines) {
  Json data;
  data.array_of_lines(lines);
  return self_contained("compare.html", "Comparison", data.line(), {"model.js", "draw.js", "compare.js"});
}

}  // namespace descent
