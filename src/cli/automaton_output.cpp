#include "descent/src/cli/automaton_output.hpp"

#include "descent/src/read/input.hpp"
#include "descent/src/report/automaton_files.hpp"
#include "descent/src/report/automaton_pictures.hpp"
#include "descent/src/report/figures.hpp"

namespace descent {

AutomatonFormat automaton_format(const std::string& path, const std::string& chosen, AutomatonFormat usual) {
  constexpr NameTable<AutomatonFormat, 5> names{{{AutomatonFormat::ba, "ba"},
                                                 {AutomatonFormat::hoa, "hoa"},
                                                 {AutomatonFormat::dot, "dot"},
                                                 {AutomatonFormat::tikz, "tikz"},
                                                 {AutomatonFormat::tikz, "tex"}}};
  if (chosen.empty() && (path.empty() || path == "-")) return usual;
  if (const std::optional<AutomatonFormat> format = value_in(names, chosen.empty() ? extension_of(path) : chosen))
    return *format;
  InputError error("the extension does not tell the format",
                   "end the name in .ba, .hoa, .dot or .tex, or give --format");
  error.file = path;
  throw InputError(error);
}

std::string render(const NamedAutomaton& automaton, AutomatonFormat format,
                   const std::vector<std::string>* propositions, Budget& budget) {
  if (format == AutomatonFormat::hoa) return to_hoa(automaton, propositions, budget);
  if (format == AutomatonFormat::tikz) return tikz_document(automaton_as_tikz(automaton, budget));
  return format == AutomatonFormat::ba ? to_ba(automaton, budget) : to_dot(automaton, budget);
}

}  // namespace descent
