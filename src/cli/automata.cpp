// The commands that read or write Büchi automata.
#include "descent/solver/buchi/complement.hpp"
#include "descent/src/cli/automaton_output.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/read/automata/alphabets.hpp"
#include "descent/src/read/automata/ba.hpp"
#include "descent/src/read/automata/valuations.hpp"
#include "descent/src/read/text/file.hpp"
#include "descent/src/report/automaton_files.hpp"
#include "descent/src/report/automaton_pictures.hpp"
#include "descent/src/report/containment.hpp"

namespace descent {
namespace {

using AnyAutomaton = std::variant<NamedAutomaton, LabelledAutomaton>;

AnyAutomaton load_automaton(const std::string& path, const Options& options, Budget& budget) {
  try {
    const Format format = format_of(path, options.from);
    if (format != Format::ba && format != Format::hoa)
      throw InputError("this is not an automaton", "give a '.ba' or '.hoa' file; 'descent automata' makes them");
    const Source source = InputFile(path).read_all(budget);
    AnyAutomaton automaton =
        format == Format::ba ? AnyAutomaton(read_ba(source, budget)) : AnyAutomaton(read_hoa(source, budget));
    warn_about(path, source);
    return automaton;
  } catch (InputError& error) {
    error.file = path;
    throw;
  }
}

/// Two files that descent coded in binary may give one valuation to different letters.
bool codes_mislead(const AnyAutomaton& first, const AnyAutomaton& second) {
  const auto* const a = std::get_if<LabelledAutomaton>(&first);
  const auto* const b = std::get_if<LabelledAutomaton>(&second);
  return a != nullptr && b != nullptr && !a->coded_letters.empty() && !b->coded_letters.empty() &&
         (a->coded_letters != b->coded_letters || a->has_unused_codes || b->has_unused_codes);
}

void decode_letters(AnyAutomaton& automaton, Budget& budget) {
  const auto* const labelled = std::get_if<LabelledAutomaton>(&automaton);
  if (labelled != nullptr && !labelled->coded_letters.empty()) automaton = over_coded_letters(*labelled, budget);
}

/// Letters that are HOA labels stay symbolic, unless the format cannot hold them.
NamedAutomaton with_letters_for(AutomatonFormat format, const AnyAutomaton& input, Budget& budget) {
  if (const auto* const labelled = std::get_if<LabelledAutomaton>(&input))
    return format == AutomatonFormat::ba ? over_named_valuations(*labelled, budget)
                                         : letters_for_all_valuations(*labelled, budget);
  const auto& named = std::get<NamedAutomaton>(input);
  if (named.letters.empty() && format == AutomatonFormat::hoa)
    throw InputError("the automaton has no letters, and a '.hoa' file cannot say so", "write a '.ba' file");
  return named;
}

struct AutomatonPair {
  /// Nothing for the automaton of all words.
  std::optional<AnyAutomaton> included;
  AnyAutomaton including;
};

AutomatonPair load_pair(const Options& options, Budget& budget) {
  std::optional<AnyAutomaton> included;
  if (options.files.size() == 2) included = load_automaton(options.files.front(), options, budget);
  AnyAutomaton including = load_automaton(options.files.back(), options, budget);
  if (codes_mislead(included ? *included : including, including)) {
    if (included) decode_letters(*included, budget);
    decode_letters(including, budget);
  }
  if (included && included->index() != including.index()) {
    throw InputError("one automaton has named letters and the other has propositions",
                     "give two '.ba' files or two '.hoa' files");
  }
  return {std::move(included), std::move(including)};
}

LabelledOutcome decide_pair(AutomatonPair& pair, const ContainmentOptions& method, Budget& budget) {
  auto& [included, including] = pair;
  if (const auto* const labelled = std::get_if<LabelledAutomaton>(&including)) {
    if (!included) included = universal_labelled_automaton();
    return decide_containment(std::get<LabelledAutomaton>(*included), *labelled, method, budget);
  }
  auto& second = std::get<NamedAutomaton>(including);
  NamedAutomaton first = included
                             ? std::move(std::get<NamedAutomaton>(*included))
                             : NamedAutomaton{universal_automaton(second.automaton.letters), {"0"}, second.letters};
  require_same_propositions(first, second);
  share_letters(first, second);
  return {decide_containment(first.automaton, second.automaton, method, budget), std::move(first.letters)};
}

ContainmentOptions containment_options(const Options& options) {
  ContainmentOptions chosen{ContainmentMethod::rank, options.solver.subsumption, options.solver.max_rank, {}};
  switch (options.solver.solver) {
    case Solver::automatic:
      if (!chosen.max_rank && chosen.subsumption) chosen.method = ContainmentMethod::automatic;
      break;
    case Solver::rank: break;
    case Solver::rank2: chosen.max_rank = std::min<Index>(chosen.max_rank.value_or(2), 2); break;
    case Solver::double_graph: chosen.method = ContainmentMethod::double_graph; break;
    case Solver::single_graph:
      chosen.method = ContainmentMethod::single_graph;
      if (options.assume_suffix_closed) break;
      throw InputError(
          "single-graph is valid only if the second language is strongly suffix closed with respect to the first",
          "use double-graph; or give --assume-suffix-closed if you know that it is, as for the output of 'descent "
          "automata'");
    default:
      throw InputError(fmt::format("the solver {} is for termination problems", name_of(options.solver.solver)),
                       "use auto, rank, rank2 or double-graph");
  }
  return chosen;
}

}  // namespace

Status commands::contains(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    const ContainmentOptions method = containment_options(options);
    const Stopwatch stopwatch;
    AutomatonPair pair = load_pair(options, budget);
    const double read_seconds = stopwatch.seconds();
    auto [outcome, letters] = decide_pair(pair, method, budget);
    const ContainmentReport report{
        options.files, letters, std::move(outcome), {read_seconds, stopwatch.seconds() - read_seconds}, options.stats};
    Text text(console::has_colour_on_output());
    write_text(text, report);
    return Output{options.json ? to_json(report) : text.take(),
                  {},
                  status_of(report.outcome.verdict == Containment::contained, report.outcome.limit)};
  });
}

Status commands::complement(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    check_output_paths({options.output}, options.files);
    AnyAutomaton input = load_automaton(options.files.front(), options, budget);
    const AutomatonFormat format =
        automaton_format(options.output, options.file_format,
                         std::holds_alternative<LabelledAutomaton>(input) ? AutomatonFormat::hoa : AutomatonFormat::ba);
    decode_letters(input, budget);
    const auto* const labelled = std::get_if<LabelledAutomaton>(&input);
    const NamedAutomaton result = descent::complement(with_letters_for(format, input, budget), budget);
    return write_files(
        {{options.output, render(result, format, labelled != nullptr ? &labelled->propositions : nullptr, budget)}},
        budget);
  });
}

Status commands::automata(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    if (options.flow.empty() && options.descent.empty())
      throw InputError("there is nothing to write", "give --flow FILE, --desc FILE or both");
    check_output_paths({options.flow, options.descent}, options.files);
    const Input input = load(options, budget);
    const Problem problem = size_change_view(input, options, budget).graphs(budget);
    std::vector<OutputFile> files;
    const auto format_for = [&](const std::string& path) {
      return automaton_format(path, options.file_format, AutomatonFormat::ba);
    };
    const auto add = [&](const std::string& path, NamedAutomaton automaton) {
      if (path.empty()) return;
      const AutomatonFormat format = format_for(path);
      if (format < AutomatonFormat::dot) automaton.letters = portable_letters(std::move(automaton.letters));
      files.push_back({path, render(automaton, format, nullptr, budget)});
    };
    add(options.flow, flow_automaton(problem));
    const bool is_drawn = format_for(options.descent) == AutomatonFormat::tikz;
    add(options.descent,
        (is_drawn ? descent_automaton_in_words : descent_automaton)(problem, options.solver.reduction));
    return write_files(files, budget);
  });
}

}  // namespace descent
