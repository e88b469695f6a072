#pragma once

#include "descent/analyzer/abstraction/rung.hpp"
#include "descent/solver/random.hpp"
#include "descent/src/course/task.hpp"
#include "descent/src/generate/programs.hpp"
#include "descent/src/lab/user_command.hpp"
#include "descent/src/read/input.hpp"

namespace descent {

enum class GraphFormat : std::uint8_t { scg, json, sloped, dot, svg, tikz };

inline constexpr NameTable<GraphFormat, 6> graph_format_names{{{GraphFormat::scg, "scg"},
                                                               {GraphFormat::json, "json"},
                                                               {GraphFormat::sloped, "sloped"},
                                                               {GraphFormat::dot, "dot"},
                                                               {GraphFormat::svg, "svg"},
                                                               {GraphFormat::tikz, "tikz"}}};

/// The command line, parsed.
struct Options {
  std::vector<std::string> files;
  std::optional<Format> from;
  std::optional<Rung> rung;
  bool contexts = false;
  SolverOptions solver;
  std::optional<std::string> entry;
  std::optional<RewriteStrategy> strategy;
  double timeout_seconds = 60;
  std::size_t memory_mib = 0;
  /// Without it, problems are taken one at a time, each on all cores.
  std::optional<unsigned> jobs;
  Index effort = 1;
  bool json = false;
  bool stats = false;
  /// Empty for standard output.
  std::string output;

  // check
  bool termcomp = false;
  std::optional<std::string> category;
  std::string certificate;
  bool verify = false;
  bool sarif = false;
  // run
  std::string call;
  std::uint64_t fuel = std::numeric_limits<std::uint64_t>::max();
  bool first_rule = false;
  bool chain = false;
  bool with_verdict = false;
  // graphs
  GraphFormat graph_format = GraphFormat::scg;
  bool elaborate = false;
  bool closure = false;
  std::optional<std::string> compose;
  std::optional<std::string> multipath;
  // graphs, mark
  std::optional<std::string> recursion;
  // compare
  bool solvers = false;
  bool csv = false;
  /// Files are made of all results, which are held as JSON until the end.
  bool holds_results = false;
  unsigned repeat = 1;
  std::string latex;
  std::string cactus;
  std::string scatter;
  // compare, separate
  /// By name: rungs, `auto`, and external ones.
  std::vector<std::string> abstractions;
  std::vector<lab::External> externals;
  // explain
  bool steps = false;
  std::size_t max_steps = 60;
  std::string html;
  /// For the playground: print what the page shows, as JSON.
  bool page_data = false;
  /// What the page calls its file, if that comes through standard input.
  std::string title;
  // mark, exercise
  std::optional<course::Kind> kind;
  std::vector<std::string> rankings;
  std::vector<std::string> cycles;
  std::vector<std::string> loops;
  std::string grades;
  std::string report;
  Index level = 1;
  std::size_t exercises = 5;
  std::optional<std::string> playground;
  // findings
  std::string previous;
  /// For `lsp`. It is 0 if none is named.
  unsigned editor_process = 0;
  // serve
  std::string host = "127.0.0.1";
  unsigned port = 8642;
  // automata
  std::string flow;
  std::string descent;
  // contains, universal
  bool assume_suffix_closed = false;
  // complement, generate
  std::string file_format;
  std::uint64_t seed = 1;
  std::uint64_t count = 1;
  ProblemShape problem_shape;
  AutomatonShape automaton_shape;
  std::optional<generate::Manner> manner;

  [[nodiscard]] bool has_wide_csv() const { return repeat > 1 || !externals.empty(); }
};

}  // namespace descent
