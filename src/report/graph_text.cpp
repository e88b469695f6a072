#include "descent/src/report/graph_text.hpp"

#include "descent/src/report/text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_segments_in_text = 40;
constexpr std::size_t most_calls_in_json = 100'000;
constexpr std::size_t most_items_in_a_line = 12;

/// ASCII, and the letters of Latin-1, Greek and Cyrillic. Other scripts are quoted, which is always safe.
bool is_plain(std::string_view name) {
  for (std::string_view rest = name; !rest.empty();) {
    const auto [code, length] = first_character(rest);
    rest.remove_prefix(length);
    if (length == 1 && (std::isalnum(static_cast<int>(code)) != 0 || code == '_')) continue;
    const bool is_latin = code >= 0xC0 && code <= 0x17F && code != 0xD7 && code != 0xF7;
    const bool is_greek = code >= 0x391 && code <= 0x3C9 && code != 0x3A2;
    if (!is_latin && !is_greek && (code < 0x400 || code > 0x45F)) return false;
  }
  return !name.empty();
}

std::vector<std::string> fan_in_arcs(const Problem& problem, const FanIn& fan_in) {
  const Problem::Call& call = problem.calls[fan_in.call];
  return describe_each(
      fan_in.arcs, [&](Arc arc) { return arc_text(arc, problem.functions[call.from], problem.functions[call.to]); });
}

}  // namespace

std::vector<std::string> call_names(const Problem& problem, const std::vector<Index>& calls) {
  return describe_each(calls, [&](Index c) { return problem.calls[c].name; });
}

std::vector<std::string> call_names(const Problem& problem) {
  return call_names(problem, first_indices(problem.calls.size()));
}

std::string scg_name(std::string_view name) {
  if (is_plain(name)) return std::string(name);
  std::string quoted = "\"";
  for (const char c : name) {
    if (c == '"' || c == '\\' || c == '\n') quoted += '\\';
    quoted += c == '\n' ? 'n' : c;
  }
  return quoted + '"';
}

std::string arc_text(Arc arc, const Signature& from, const Signature& to) {
  return fmt::format("{} {} {}'", scg_name(from.parameters[arc.from]),
                     arc.strict ? ">" : ">=", scg_name(to.parameters[arc.to]));
}

std::string braced(const std::vector<std::string>& relations) {
  return relations.empty() ? "{ }" : "{ " + join(relations, ", ") + " }";
}

std::string graph_text(const SizeChangeGraph& graph, const Signature& from, const Signature& to) {
  return braced(describe_each(graph.arcs(), [&](Arc arc) { return arc_text(arc, from, to); }));
}

std::vector<Relation> relations_of(const Constraint& constraint) {
  std::vector<Relation> relations;
  constraint.order().for_each_arc([&](Arc arc) {
    const bool is_equality = !arc.strict && constraint.order().at(arc.to, arc.from) == Change::weak;
    if (is_equality) {
      if (arc.from < arc.to) relations.push_back({arc.from, "=", arc.to});
    } else if (arc.from >= constraint.sources() && arc.to < constraint.sources()) {
      relations.push_back({arc.to, arc.strict ? "<" : "<=", arc.from});
    } else {
      relations.push_back({arc.from, arc.strict ? ">" : ">=", arc.to});
    }
  });
  std::stable_sort(relations.begin(), relations.end(),
                   [](const Relation& a, const Relation& b) { return Edge(a.left, a.right) < Edge(b.left, b.right); });
  return relations;
}

std::vector<std::string> relation_texts(const Constraint& constraint, const Signature& from, const Signature& to) {
  const auto node = [&](Index n) {
    return n < from.arity() ? scg_name(from.parameters[n]) : scg_name(to.parameters[n - from.arity()]) + "'";
  };
  return describe_each(relations_of(constraint), [&](const Relation& r) {
    return fmt::format("{} {} {}", node(r.left), r.symbol, node(r.right));
  });
}

std::string changes_text(const SizeChangeGraph& graph, const Signature& from, const Signature& to, Edge arities) {
  const auto [old_parameters, parameters] = arities;
  std::vector<std::string> parts;
  for (Index target = 0; target < std::min<std::size_t>(parameters, most_items_in_a_line); ++target) {
    const std::string& name = to.parameters[target];
    const auto merit = [&](Index p) {
      return std::pair(graph.at(p, target) != Change::unknown && from.parameters[p] == name, graph.at(p, target));
    };
    const std::vector<Index> sources = first_indices(old_parameters);
    const auto source =
        std::max_element(sources.begin(), sources.end(), [&](Index a, Index b) { return merit(a) < merit(b); });
    const Change change = source == sources.end() ? Change::unknown : graph.at(*source, target);
    if (change == Change::unknown) {
      parts.push_back(name + " may grow");
    } else if (from.parameters[*source] == name) {
      parts.push_back(name + (change == Change::strict ? " falls" : " stays or falls"));
    } else {
      parts.push_back(fmt::format("{} is {} the old {}", name, change == Change::strict ? "below" : "at most",
                                  from.parameters[*source]));
    }
  }
  if (parameters > most_items_in_a_line) parts.emplace_back("...");
  return parts.empty() ? "no parameters" : join(parts, "; ");
}

std::string cycle_text(const Problem& problem, const CallSequence& cycle) {
  std::vector<std::string> parts;
  bool is_abridged = false;
  for (const CallSequence::Segment& segment : cycle.segments()) {
    const std::size_t shown = std::min(segment.calls.size(), most_segments_in_text + 1);
    const std::vector<std::string> names =
        call_names(problem, {segment.calls.begin(), segment.calls.begin() + static_cast<std::ptrdiff_t>(shown)});
    const bool folds = segment.times > 3 && shown == segment.calls.size();
    is_abridged = is_abridged || folds;
    if (folds) parts.push_back(fmt::format("({} x {})", join(names, " "), segment.times));
    for (std::uint64_t time = 0; !folds && time < std::min<std::uint64_t>(segment.times, 3); ++time)
      parts.insert(parts.end(), names.begin(), names.end());
    if (parts.size() <= most_segments_in_text) continue;
    parts.resize(most_segments_in_text);
    parts.emplace_back("...");
    is_abridged = true;
    break;
  }
  return join(parts, " ") + (is_abridged ? fmt::format(" ({} calls)", cycle.length()) : "");
}

void write_cycle(Json& json, const Problem& problem, const CallSequence& cycle) {
  const auto write_names = [&](const std::vector<Index>& calls) {
    json.array(calls, [&](Index c) { json.value(problem.calls[c].name); });
  };
  json.field("cycle_length", cycle.length());
  if (cycle.length() <= most_calls_in_json) {
    json.key("cycle");
    return write_names(cycle.first(most_calls_in_json));
  }
  json.key("cycle_folded").objects(cycle.segments(), [&](const CallSequence::Segment& segment) {
    json.key("calls");
    write_names(segment.calls);
    json.field("times", segment.times);
  });
}

std::string shape_text(const Problem& problem, const ComponentShape& shape) {
  const std::string names =
      list_some(describe_each(shape.functions, [&](Index f) { return scg_name(problem.functions[f].name); }),
                most_items_in_a_line);
  if (shape.fan_ins.empty()) return names + ": reverse-deterministic";
  const std::vector<std::string> causes = describe_each(shape.fan_ins, [&](const FanIn& fan_in) {
    return fmt::format("{} in {}", join(fan_in_arcs(problem, fan_in), " and "),
                       scg_name(problem.calls[fan_in.call].name));
  });
  return fmt::format("{}: not reverse-deterministic{}: {}", names,
                     shape.transpose_is_reverse_deterministic ? ", though its transpose is" : "",
                     list_some(causes, most_items_in_a_line));
}

void write_shape(Json& json, const Problem& problem, const ComponentShape& shape) {
  json.key("functions").array(shape.functions, [&](Index f) { json.value(problem.functions[f].name); });
  json.field("reverse_deterministic", shape.fan_ins.empty());
  json.field("transpose_reverse_deterministic", shape.transpose_is_reverse_deterministic);
  json.key("fan_ins").objects(shape.fan_ins, [&](const FanIn& fan_in) {
    json.field("call", problem.calls[fan_in.call].name);
    json.key("arcs").array(fan_in_arcs(problem, fan_in));
  });
}

}  // namespace descent
