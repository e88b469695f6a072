// The libFuzzer target. DESCENT_FUZZ names a format, to fuzz its reader, or is `pipeline` or `certificate`.
// Any input may be refused or run out of budget. Anything else that goes wrong is a finding.
#include <cstdlib>

#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/analyzer/driver/analysis.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/checker/program/closed_flows.hpp"
#include "descent/checker/verify.hpp"
#include "descent/solver/buchi/containment.hpp"
#include "descent/src/read/automata/ba.hpp"
#include "descent/src/read/automata/valuations.hpp"
#include "descent/src/read/programs/fun.hpp"
#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/automaton_files.hpp"
#include "descent/src/report/explanation.hpp"
#include "descent/src/report/graph_figures.hpp"
#include "descent/src/report/graph_files.hpp"
#include "descent/src/report/steps.hpp"

namespace descent {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

/// Outside the handler for bad input, since what was written must be readable.
template <class Read>
auto read_back(Read read) {
  try {
    return read();
  } catch (const InputError&) {
    std::abort();
  }
}

void fuzz_automaton(const Source& source, Format format, Budget& budget) {
  const NamedAutomaton named =
      format == Format::ba ? read_ba(source, budget) : letters_for_all_valuations(read_hoa(source, budget), budget);
  const Automaton& automaton = named.automaton;
  require(decide_containment(automaton, automaton, {}, budget).verdict != Containment::not_contained);
  read_back([&] { return read_ba(Source(to_ba(named, budget)), budget); });
  read_back([&] { return read_hoa(Source(to_hoa(named, nullptr, budget)), budget); });
}

void write_graphs(const GraphView& view, Budget& budget) {
  if (view.problem.functions.empty()) return;  // A script may define nothing, and a graph problem may not.
  require(read_back([&] { return read_scg(Source(to_scg(view, !view.places.empty(), budget)), budget); }).problem ==
          view.problem);
  const std::vector<Figure> figures = call_figures(view.graphs(budget));
  require(!tikz_document(figures_as_tikz(figures, budget)).empty() && !figures_as_svg(figures, budget).empty() &&
          !to_json(view, {"input"}, budget).empty());
}

void analyse_and_report(const Input& input, Budget& budget) {
  Text text;
  if (const auto* const file = std::get_if<GraphFile>(&input.content)) {
    const Problem graphs = project(file->problem, Projection::implied, budget);
    const GraphReport report{{"input"}, graphs, solve_exactly(file->problem, {}, budget)};
    write_explanation(text, report, input, Rung::mcs, budget);
    write_steps(text, graphs, Solver::rank2, 10, budget);
    const Verdict other = solve_exactly(file->problem, {.solver = Solver::ljb_plain}, budget).verdict;
    require(other == report.outcome.verdict || other == Verdict::unknown || report.outcome.limit.has_value());
    return;
  }
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  const Analysis analysis = analyse(reasoner, {});
  const ProgramReport report{{"input"}, input, analysis, graphs_of_recursions(analysis)};
  write_text(text, report);
  require(!to_json(report).empty());
  write_explanation(text, report, reasoner);
  if (!analysis.limit) write_graphs(view_of(whole_program(reasoner, analysis), input), budget);
}

/// The input is a format's name, a problem and a certificate, with a line `@` between them.
void fuzz_certificate(const std::string& text, Budget& budget) {
  const std::size_t first = text.find("\n@\n");
  const std::size_t last = text.rfind("\n@\n");
  const std::optional<Format> format = value_in(format_names, text.substr(0, first));
  if (!format || first == std::string::npos || last < first + 3) return;
  const Input input = read_input(Source(text.substr(first + 3, last - first - 3)), *format, budget);
  const checker::Finding finding = checker::verify(input, Source(text.substr(last + 3)), budget);
  require(finding.message.find("cvc5 answered") == std::string::npos);
  if (input.program() != nullptr || finding.verdict == "unknown" || finding.entry) return;
  const Verdict verdict = solve_exactly(std::get<GraphFile>(input.content).problem, {}, budget).verdict;
  require(verdict == Verdict::unknown || name_of(verdict) == finding.verdict);
}

/// A refusal is not caught, and so is a finding.
void require_closed_flows(const Program& program, Budget& budget) {
  std::vector<Index> entries = first_indices(program.functions.size());
  std::erase_if(entries, [&](Index f) { return program.functions[f].role != Function::Role::ordinary; });
  checker::check_flows_are_closed(program, entries, budget);
}

void fuzz(std::string_view mode, const std::string& bytes) {
  Budget budget({.seconds = 0.25});
  const Source source = decode(bytes);
  if (mode == "certificate") return fuzz_certificate(source.text(), budget);
  if (mode == "pipeline") {
    const auto has = [&](std::string_view word) { return source.text().find(word) != std::string::npos; };
    const Format program_format = has("(rule") ? Format::ari : (has("(define-") ? Format::smt2 : Format::fun);
    return analyse_and_report(read_input(source, has("function") ? Format::scg : program_format, budget), budget);
  }
  const Format format = value_in(format_names, mode).value();
  if (format == Format::ba || format == Format::hoa) return fuzz_automaton(source, format, budget);
  // What editors read of a file with errors is a program too.
  if (std::optional<InputError> errors; format == Format::fun)
    require(!CallGraph(read_whole_definitions(source, errors, budget)).components().of.empty());
  const Input input = read_input(source, format, budget);
  if (input.program() != nullptr && format == Format::fun) require_closed_flows(*input.program(), budget);
  const auto* const file = std::get_if<GraphFile>(&input.content);
  if (file != nullptr && !file->problem.functions.empty())
    write_graphs(view_of(*file, std::nullopt, input, budget), budget);
}

}  // namespace
}  // namespace descent

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const mode = std::getenv("DESCENT_FUZZ");
  try {
    descent::fuzz(mode == nullptr ? "pipeline" : mode, std::string(data, data + size));
  } catch (const descent::InputError& error) {
    descent::require(!descent::error_text({"input"}, error, false).empty());
  } catch (const descent::LimitReached&) {
    return 0;
  }
  return 0;
}
