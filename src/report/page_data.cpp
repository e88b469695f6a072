#include "descent/src/report/page_data.hpp"

#include "descent/src/report/call_names.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/graphviz.hpp"
#include "descent/src/report/page_studies.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

/// Of all recursions together. So many take a few megabytes, and most recursions have a dozen.
constexpr std::size_t most_steps_on_page = 20'000;
/// Graphviz takes about a millisecond for each.
constexpr std::size_t most_pictures = 600;
constexpr std::size_t pictures_in_a_hurry = 12;
constexpr std::size_t most_functions_in_picture = 150;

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

std::string call_graph(const Problem& problem) {
  constexpr std::size_t most_functions_in_a_row = 5;
  constexpr std::size_t most_names_on_an_edge = 4;
  std::map<Edge, std::vector<std::string>> edges;
  for (const Problem::Call& call : problem.calls) edges[{call.from, call.to}].push_back(call.name);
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

class PageWriter {
 public:
  PageWriter(Page& page, Budget& budget) : page_(page), budget_(budget) {
    for (const Page::Layer& layer : page.layers) graphs_.push_back(layer.view.graphs(unlimited_));
    recursion_of_.assign(whole().functions.size(), no_index);
    for (const std::vector<Index>& calls : recursions_of(whole())) {
      Entry& entry = recursions_.emplace_back();
      for (const Index c : calls) entry.functions.push_back(whole().calls[c].from);
      sort_unique(entry.functions);
      for (const Index f : entry.functions) recursion_of_[f] = count_of(recursions_) - 1;
      entry.outcome = &page.outcomes[whole().functions[entry.functions.front()].name];
      for (Index l = 0; l < page.layers.size(); ++l) {
        if (page.layers[l].rung <= entry.outcome->rung) entry.first_layer = l;
      }
      entry.calls.resize(page.layers.size());
      entry.studies.resize(page.layers.size());
    }
    for (Index l = 0; l < graphs_.size(); ++l) {
      for (Index c = 0; c < graphs_[l].calls.size(); ++c) {
        const Index r = recursion_of_[graphs_[l].calls[c].from];
        if (r != no_index && r == recursion_of_[graphs_[l].calls[c].to]) recursions_[r].calls[l].push_back(c);
      }
    }
  }

  std::string write() {
    const bool is_drawn = whole().functions.size() <= most_functions_in_picture;
    const Index call_picture = is_drawn ? pictures_.add(call_graph(whole())) : no_index;
    make_studies();
    json_.object([&] {
      json_.field("file", page_.file);
      json_.field("verdict", page_.verdict);
      json_.field("isProgram", page_.is_program);
      if (is_drawn) json_.field("callGraph", call_picture);
      write_explanation_parts();
      write_source(json_, page_.layers.front().view);
      json_.key("layers").objects(first_indices(graphs_.size()), [&](Index l) { write_layer(l); });
      json_.key("recursions").objects(recursions_, [&](const Entry& entry) { write_recursion(entry); });
      json_.key("studies").array_of_lines(studies_);
      json_.key("pictures").array(lay_out());
      if (page_.limit) json_.field("limit", name_of(*page_.limit));
    });
    return json_.line();
  }

 private:
  struct Entry {
    std::vector<Index> functions;
    const Page::Outcome* outcome = nullptr;
    Index first_layer = 0;
    /// For each layer: its calls there, and a study for each strongly connected part of them, if those were made.
    std::vector<std::vector<Index>> calls;
    std::vector<std::optional<std::vector<Index>>> studies;
    Index picture = no_index;
    /// What the first layer to prove it has gained.
    std::vector<std::string> gains;
  };

  [[nodiscard]] const Problem& whole() const { return graphs_.front(); }
  [[nodiscard]] bool proves(Index layer, const Entry& entry) const {
    return page_.layers[layer].proved.contains(whole().functions[entry.functions.front()].name);
  }

  // What a reader looks at first comes first: the recursions without a proof, each at its own layer.
  void make_studies() {
    std::vector<Entry*> order;
    for (Entry& entry : recursions_) order.push_back(&entry);
    std::stable_partition(order.begin(), order.end(),
                          [](const Entry* entry) { return entry->outcome->verdict != "terminates"; });
    Budget share = budget_.share(0.4);
    page_.as_far_as_it_goes([&] {
      for (Entry* entry : order) {
        if (entry->functions.size() <= most_functions_in_picture)
          entry->picture = pictures_.add(call_graph(part_with(whole(), entry->calls.front())));
        study(*entry, entry->first_layer, share);
      }
      for (Entry* entry : order) {
        for (Index l = 0; l < graphs_.size(); ++l) study(*entry, l, share);
        find_gains(*entry, share);
      }
    });
  }

  void study(Entry& entry, Index layer, Budget& budget) {
    if (entry.studies[layer] || steps_ > most_steps_on_page) return;
    const Problem graphs = part_with(graphs_[layer], entry.calls[layer]);
    std::vector<Index> numbers;
    for (const std::vector<Index>& calls : recursions_of(graphs)) {
      const Problem part = part_with(graphs, calls);
      auto& known = studied_[part.calls.front().name];
      auto same = std::ranges::find(known, part, &std::pair<Problem, Index>::first);
      if (same == known.end()) {
        Json one;
        one.object([&] { steps_ += write_study(one, part, pictures_, budget); });
        studies_ += one.line();
        same = known.emplace(known.end(), part, study_count_++);
      }
      numbers.push_back(same->second);
    }
    entry.studies[layer] = std::move(numbers);
  }

  void find_gains(Entry& entry, Budget& budget) {
    Index first = 0;
    while (first < graphs_.size() && !proves(first, entry)) ++first;
    if (first == graphs_.size() || graphs_.size() == 1) return;
    const Problem weaker = first == 0 ? Problem() : part_with(graphs_[first - 1], entry.calls[first - 1]);
    entry.gains = decisive_arcs(part_with(page_.layers[first].view.problem, entry.calls[first]),
                                page_.layers[first].rung, &weaker, budget);
  }

  std::vector<std::string> lay_out() {
    for (const std::size_t most : {most_pictures, pictures_in_a_hurry}) {
      pictures_.graphs.resize(std::min(pictures_.graphs.size(), most));
      Budget share = budget_.share(0.6);
      std::optional<std::vector<std::string>> drawn;
      page_.as_far_as_it_goes([&] { drawn = lay_out_with_graphviz(pictures_.graphs, share); });
      if (drawn) return std::move(*drawn);
    }
    return {};
  }

  void write_explanation_parts() {
    std::map<std::string, Index> by_name;
    for (Index f = 0; f < whole().functions.size(); ++f) by_name.emplace(whole().functions[f].name, recursion_of_[f]);
    json_.key("explanation").objects(first_indices(page_.parts.size()), [&](Index p) {
      const Page::Part& part = page_.parts[p];
      const std::size_t end = p + 1 < page_.parts.size() ? page_.parts[p + 1].begin : page_.explanation.size();
      json_.field("text", std::string_view(page_.explanation).substr(part.begin, end - part.begin));
      if (by_name.contains(part.function) && by_name.at(part.function) != no_index)
        json_.field("recursion", by_name.at(part.function));
    });
  }

  void write_layer(Index l) {
    const GraphView& view = page_.layers[l].view;
    json_.field("name", view.abstraction);
    json_.field("verdict", page_.layers[l].verdict);
    write_graphs(json_, graphs_[l], describe_each(view.places, [&](Span place) { return view.source->brief(place); }),
                 unlimited_);
    json_.key("impossible").array(view.impossible, [&](const auto& call) { json_.value(call.first); });
  }

  void write_recursion(const Entry& entry) {
    const Page::Outcome& outcome = *entry.outcome;
    constexpr std::size_t most_names = 3;
    json_.field("name", list_some(describe_each(entry.functions, [&](Index f) { return whole().functions[f].name; }),
                                  most_names));
    json_.key("functions").array(entry.functions);
    std::vector<Index> written = entry.functions;
    std::erase_if(written, [&](Index f) { return page_.made.contains(whole().functions[f].name); });
    json_.key("written").array(written);
    json_.field("verdict", outcome.verdict);
    json_.field("reason", outcome.reason);
    json_.field("isProved", outcome.is_proved);
    json_.field("isBuiltIn", outcome.is_built_in);
    json_.field("firstLayer", entry.first_layer);
    json_.key("gains").array(entry.gains);
    json_.key("facts").array(outcome.facts);
    if (entry.picture != no_index) json_.field("callGraph", entry.picture);
    json_.key("layers").objects(first_indices(graphs_.size()), [&](Index l) {
      json_.field("proves", proves(l, entry));
      if (entry.studies[l]) json_.key("studies").array(entry.studies[l].value());
    });
  }

  Page& page_;
  Budget& budget_;
  /// For the layers, which have cost far more to make than to write, and without which there is no page.
  Budget unlimited_;
  Json json_;
  /// For each layer.
  std::vector<Problem> graphs_;
  std::vector<Entry> recursions_;
  std::vector<Index> recursion_of_;
  Pictures pictures_;
  /// A line for each. Layers that are alike share theirs, which are found by the name of their first call.
  std::string studies_;
  std::map<std::string, std::vector<std::pair<Problem, Index>>> studied_;
  Index study_count_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

std::string page_data(Page& page, Budget& budget) { return PageWriter(page, budget).write(); }

}  // namespace descent
