#pragma once

#include "descent/src/cli/console.hpp"
#include "descent/src/cli/options.hpp"

/// Each is defined in the file of its name, or of its family.
namespace descent::commands {

Status check(const Options& options);
Status run(const Options& options);
Status graphs(const Options& options);
Status compare(const Options& options);
Status calls(const Options& options);
Status separate(const Options& options);
Status explain(const Options& options);
Status mark(const Options& options);
Status exercise(const Options& options);
/// For the next two, which run it as a child process.
Status findings(const Options& options);
Status serve(const Options& options);
Status lsp(const Options& options);
Status automata(const Options& options);
/// With one file, it tests universality.
Status contains(const Options& options);
Status complement(const Options& options);
Status generate_program(const Options& options);
Status generate_problem(const Options& options);
Status generate_automaton(const Options& options);

}  // namespace descent::commands
