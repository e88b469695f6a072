#include "descent/src/cli/declarations.hpp"

#include "descent/src/cli/flag_kinds.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

class Declarer {
 public:
  Declarer(CLI::App& app, Options& options, Command& chosen) : app_(app), options_(options), command_(chosen) {}

  void declare(const std::string& first_argument) {
    if (first_argument == "contains" || first_argument == "universal") {
      add_containment_commands();
      return;
    }
    add_check();
    if (first_argument == "check" || first_argument == "--version" ||
        first_argument.find_first_of("./") != std::string::npos)
      return;
    add_program_commands();
    add_comparing_commands();
    add_course_commands();
    add_containment_commands();
    add_automaton_commands();
    add_front_ends();
    add_generators();
  }

 private:
  CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& help, Command action) {
    CLI::App& command = *parent.add_subcommand(name, help);
    command.callback([&chosen = command_, action] { chosen = action; });
    command.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    add_number(command, "--timeout", options_.timeout_seconds, 0.001, 1e9, "Seconds for each problem (default 60)")
        ->type_name("SECONDS");
    add_number(command, "--memory", options_.memory_mib, 1, 1e9,
               "Memory for the process (default: half of the machine's, at most 4096)")
        ->type_name("MIB");
    return command;
  }

  CLI::App& add_file_command(const std::string& name, const std::string& help, Command action, int least_files,
                             int most_files) {
    CLI::App& command = add_command(app_, name, help, action);
    command.add_option("FILE", options_.files, "Input; - is standard input")
        ->required()
        ->expected(least_files, most_files)
        ->allow_extra_args(most_files < 0)
        ->multi_option_policy(most_files < 0 ? CLI::MultiOptionPolicy::TakeAll : CLI::MultiOptionPolicy::Throw);
    add_choice(command, "--from", options_.from, format_names, "The input's format, if its extension does not tell");
    command.add_flag("--json", options_.json, "Print one JSON object for each problem");
    command.add_flag("--stats", options_.stats, "Also print counts and times");
    add_number(command, "--jobs", options_.jobs, 1, 1024,
               "How many threads (default: one problem at a time, on all cores)");
    return command;
  }

  void add_solver_options(CLI::App& command) {
    add_choice(command, "--solver", options_.solver.solver, solver_names, "The algorithm");
    command.add_flag_callback(
        "--no-subsumption", [&options = options_] { options.solver.subsumption = false; },
        "For rank, single-graph and double-graph: keep every state");
    add_number(command, "--max-rank", options_.solver.max_rank, 1, 1e6, "For rank: the highest rank to try");
  }

  CLI::App& add_analysis_command(const std::string& name, const std::string& help, Command action, int most_files) {
    CLI::App& command = add_file_command(name, help, action, 1, most_files);
    add_choice(command, "--abstraction", options_.rung, rung_names, "The rung of the ladder", true);
    add_analysis_options(command);
    return command;
  }

  void add_analysis_options(CLI::App& command) {
    command.add_flag("--contexts", options_.contexts, "Let a named rung take callees as they are called");
    add_number(command, "--effort", options_.effort, 1, 1000,
               "Search this many times as long before giving up (default 1)");
    add_solver_options(command);
    add_choice(command, "--reduction", options_.solver.reduction, reduction_names,
               "The reduction to Büchi containment (default compact)");
    command.add_option("--entry", options_.entry, "Only this function and what it calls")->type_name("FUNCTION");
    add_choice(command, "--strategy", options_.strategy, strategy_names, "How a rewrite system is evaluated");
  }

  void add_output(CLI::App& command) {
    command.add_option("-o,--output", options_.output, "Write to this file")->type_name("OUT");
  }

  void add_recursion(CLI::App& command) {
    command.add_option("--recursion", options_.recursion, "Only the calls on the cycles through this function")
        ->type_name("FUNCTION");
  }

  void add_format(CLI::App& command, const std::vector<std::string>& formats) {
    command.add_option("--format", options_.file_format, "The output's format, if its extension does not tell")
        ->check(CLI::IsMember(formats));
  }

  void add_check() {
    CLI::App& check = add_analysis_command("check", "Decide termination", commands::check, -1);
    check.add_flag("--termcomp", options_.termcomp, "Print YES, NO or MAYBE, and then the proof")->excludes("--json");
    check
        .add_option("--category", options_.category,
                    "The competition's category, such as TRS_Standard; implies --termcomp")
        ->type_name("CATEGORY")
        ->excludes("--json");

    check.add_option("--certificate", options_.certificate, "Write the proofs, for descent-verify")->type_name("OUT");
    check.add_flag("--verify", options_.verify, "Have the checker confirm each verdict");
    check
        .add_option_function<std::string>(
            "--format", [&options = options_](const std::string& name) { options.sarif = name == "sarif"; },
            "With sarif, print one SARIF 2.1.0 log")
        ->check(CLI::IsMember({"text", "sarif"}))
        ->excludes("--json", "--termcomp", "--category");
  }

  void add_program_commands() {
    CLI::App& run = add_file_command("run", "Evaluate a call", commands::run, 1, 1);
    run.add_option("CALL", options_.call, "For example 'ack(2, 3)'")->required();
    add_number(run, "--fuel", options_.fuel, 0, 2e19, "Stop after this many calls");
    run.add_flag("--first-rule", options_.first_rule, "Where rules overlap, take the first instead of trying all");
    run.add_flag("--chain", options_.chain, "Also show the first calls, with the measure of the proof at each");
    run.add_flag("--verdict", options_.with_verdict, "First seek a proof that the call ends, or that it never does");

    CLI::App& graphs = add_analysis_command("graphs", "Print the size-change graphs", commands::graphs, 1);
    add_choice(graphs, "--format", options_.graph_format, graph_format_names, "The output's format");
    graphs.add_flag("--elaborate", options_.elaborate,
                    "Turn constraints into a size-change problem with the same verdict");
    add_output(graphs);
    add_recursion(graphs);
    graphs.add_flag("--closure", options_.closure,
                    "Show the closure of the recursive calls, with its idempotent graphs");
    graphs.add_option("--compose", options_.compose, "Show how these calls compose, as in 'c1 c2'")
        ->type_name("CALLS")
        ->excludes("--closure");
    graphs.add_option("--multipath", options_.multipath, "Draw these calls in a row, with a thread")
        ->type_name("CALLS")
        ->excludes("--closure", "--compose");

    CLI::App& explain = add_analysis_command("explain", "Show the proof or the failure", commands::explain, 1);
    explain.add_flag("--steps", options_.steps, "Trace the solver");
    add_number(explain, "--max-steps", options_.max_steps, 1, 1e6, "Cut a trace after this many steps (default 60)");
    explain.add_option("--html", options_.html, "Write an interactive page")->type_name("OUT");
    explain.add_flag("--page-data", options_.page_data)->group("");
    explain.add_option("--title", options_.title)->group("");
  }

  static void add_answer(CLI::App& command, const std::string& flag, std::vector<std::string>& answers,
                         const std::string& type, const std::string& help) {
    add_repeated(command, flag, type, help, [&answers](const std::string& answer) { answers.push_back(answer); });
  }

  void add_externals(CLI::App& command) {
    add_repeated(command, "--external", "NAME=COMMAND",
                 "An abstraction of your own, which turns the output of 'calls' into graphs",
                 [&options = options_](const std::string& setting) {
                   options.externals.push_back(lab::read_external(setting));
                 });
  }

  void add_comparing_commands() {
    CLI::App& compare = add_file_command("compare", "Show abstractions or solvers side by side, on files or folders",
                                         commands::compare, 1, -1);
    const std::string rungs = join(describe_each(rung_names, [](const auto& entry) { return entry.second; }), ", ");
    add_repeated(compare, "--abstraction", "NAME", "Only these, with commas between them: auto, " + rungs,
                 [&options = options_](const std::string& list) {
                   std::istringstream names(list + ",");
                   for (std::string name; std::getline(names, name, ',');)
                     options.abstractions.emplace_back(trim(name));
                 });
    add_externals(compare);
    add_analysis_options(compare);
    compare.add_flag("--solvers", options_.solvers, "Compare solvers instead of abstractions");
    add_number(compare, "--repeat", options_.repeat, 1, 1000, "Time so many runs, and give their median and spread");
    compare.add_flag("--csv", options_.csv, "Print comma-separated values")->excludes("--json");
    compare.add_option("--html", options_.html, "Write a page with a table and a plot")->type_name("OUT");
    compare.add_option("--latex", options_.latex, "Write the tables for LaTeX")->type_name("OUT");
    compare.add_option("--cactus", options_.cactus, "Write a cactus plot, as .svg or .tex")->type_name("OUT");
    compare.add_option("--scatter", options_.scatter, "Write a plot of the others' times over the first's")
        ->type_name("OUT");

    CLI::App& calls =
        add_file_command("calls", "Print each call with its condition and arguments, as JSON", commands::calls, 1, 1);
    calls.add_option("--entry", options_.entry, "Only this function and what it calls")->type_name("FUNCTION");
    add_output(calls);

    CLI::App& separate = add_command(
        app_, "separate", "Find a small program that one abstraction proves and another does not", commands::separate);
    const auto take_name = [&options = options_](const std::string& name) { options.abstractions.push_back(name); };
    separate.add_option_function<std::string>("A", take_name, "The one that proves it")->required();
    separate.add_option_function<std::string>("B", take_name, "The one that does not")->required();
    separate.add_option_function<std::string>(
        "FILE", [&options = options_](const std::string& file) { options.files = {file}; },
        "Shrink this, instead of searching");
    add_choice(separate, "--from", options_.from, format_names, "The input's format, if its extension does not tell");
    add_number(separate, "--seed", options_.seed, 0, 2e19, "The first random program to try (default 1)");
    separate.add_flag("--json", options_.json, "Print one JSON object");
    add_externals(separate);
    add_analysis_options(separate);
    add_output(separate);
  }

  void add_course_commands() {
    CLI::App& mark = add_analysis_command("mark", "Mark answers by their meaning", commands::mark, -1);
    mark.get_option("FILE")->description("An exercise or a folder of them, and then answers or folders of them");
    add_answer(mark, "--ranking", options_.rankings, "RANKING", "As in 'ack: (m, n)', once for each function");
    add_answer(mark, "--cycle", options_.cycles, "CALLS", "Calls on which nothing descends, as in 'c1 c2'; or none");
    add_answer(mark, "--loop", options_.loops, "CALL", "A call that never ends, as in 'f(0, 1)'");
    add_choice(mark, "--kind", options_.kind, course::kind_names, "What the files answer, unless the exercise says");
    add_recursion(mark);
    mark.add_flag("--verify", options_.verify, "Have the checker confirm each mark that is right");
    mark.add_flag("--csv", options_.csv, "Print a row of comma-separated values for each answer")->excludes("--json");
    mark.add_option("--grades", options_.grades, "Write CSV with a row of points for each student")->type_name("OUT");
    mark.add_option("--report", options_.report, "Write the marked sheets, as .html or .tex")->type_name("OUT");

    CLI::App& exercise =
        add_command(app_, "exercise", "Make seeded exercises, with a sheet and a key", commands::exercise);
    add_choice(exercise, "--kind", options_.kind, course::kind_names, "What is asked for")->required();
    add_number(exercise, "--level", options_.level, 1, 3, "How hard, from 1 to 3 (default 1)");
    add_number(exercise, "--seed", options_.seed, 0, 2e19, "The same seed gives the same exercises (default 1)");
    add_number(exercise, "--count", options_.exercises, 1, 99, "How many (default 5)");
    exercise.add_option("-o,--output", options_.output, "Write into this folder")->type_name("FOLDER")->required();
    exercise.add_option("--playground", options_.playground, "Link each exercise of the sheet to this playground")
        ->type_name("URL");
  }

  void add_containment_commands() {
    for (CLI::App* const command :
         {&add_file_command("contains", "Decide whether the second automaton accepts all that the first does",
                            commands::contains, 2, 2),
          &add_file_command("universal", "Decide whether an automaton accepts every word", commands::contains, 1, 1)}) {
      add_solver_options(*command);
      command->add_flag("--assume-suffix-closed", options_.assume_suffix_closed,
                        "Vouch for the preconditions of single-graph");
    }
  }

  void add_automaton_commands() {
    CLI::App& automata =
        add_analysis_command("automata", "Reduce a termination problem to Büchi containment", commands::automata, 1);
    automata.add_option("--flow", options_.flow, "Write the flow automaton to this .ba, .hoa, .dot or .tex file")
        ->type_name("OUT");
    automata.add_option("--desc", options_.descent, "Write the descent automaton to this file")->type_name("OUT");
    add_format(automata, {"ba", "hoa", "dot", "tikz"});

    CLI::App& complement =
        add_file_command("complement", "Write the rank-based complement of an automaton", commands::complement, 1, 1);
    add_output(complement);
    add_format(complement, {"ba", "hoa", "dot", "tikz"});
  }

  void add_front_ends() {
    CLI::App& serve = add_command(app_, "serve", "Start the playground", commands::serve);
    serve.add_option("--host", options_.host, "The address to listen on; 0.0.0.0 shares it (default 127.0.0.1)")
        ->type_name("ADDRESS");
    add_number(serve, "--port", options_.port, 0, 65535, "0 picks a free one (default 8642)");
    add_number(serve, "--jobs", options_.jobs, 1, 1024, "How many analyses may run at once (default 12)");
    serve.get_option("--timeout")->description("Seconds for each analysis (default 10)");
    serve.get_option("--memory")->description("Memory for each analysis (default 512)");
    serve.preparse_callback([&options = options_](std::size_t /*remaining*/) {
      options.timeout_seconds = 10;
      options.memory_mib = 512;
      options.jobs = 12;
    });
    CLI::App& lsp = add_command(app_, "lsp", "Start the language server, on standard input and output", commands::lsp);
    // Editors add these flags of their own accord.
    lsp.add_flag("--stdio")->group("");
    lsp.add_option("--clientProcessId", options_.editor_process, "End when this process does")->type_name("PID");
    add_file_command("findings", {}, commands::findings, 1, 1).group("")->add_option("--previous", options_.previous);
  }

  void add_generators() {
    CLI::App& generate =
        *app_.add_subcommand("generate", "Make a seeded random program, problem or automaton")->require_subcommand(1);
    CLI::App& program =
        add_command(generate, "program", "A program, which need not terminate", commands::generate_program);
    add_choice(program, "--manner", options_.manner, generate::manner_names,
               "How it is written (default: as the seed has it)");

    CLI::App& problem = add_command(generate, "problem", "A size-change problem", commands::generate_problem);
    ProblemShape& calls = options_.problem_shape;
    add_number(problem, "--functions", calls.functions, 1, 1e6, "How many functions (default 2)");
    add_number(problem, "--calls", calls.calls, 1, 1e6, "How many calls (default 4)");
    add_number(problem, "--arity", calls.arity, 0, limits::arity, "Parameters of each function (default 4)");
    add_number(problem, "--density", calls.density, 0, limits::arity, "Arcs for each parameter in a call (default 1)");
    add_number(problem, "--strictness", calls.strictness, 0, 1, "The chance that an arc is strict (default 0.3)");
    problem.add_flag("--reverse-deterministic", calls.reverse_deterministic, "At most one arc enters each parameter");
    add_number(problem, "--count", options_.count, 1, 1e9,
               "How many problems, one on each line, from consecutive seeds");
    add_format(problem, {"scg", "sloped"});

    CLI::App& automaton = add_command(generate, "automaton", "A Büchi automaton in the model of Tabakov and Vardi",
                                      commands::generate_automaton);
    AutomatonShape& states = options_.automaton_shape;
    add_number(automaton, "--states", states.states, 1, 1e6, "How many states (default 10)");
    add_number(automaton, "--letters", states.letters, 1, limits::letters, "How many letters (default 2)");
    add_number(automaton, "--density", states.density, 0, 1e6, "Transitions for each state and letter (default 1.8)");
    add_number(automaton, "--acceptance", states.acceptance, 0, 1, "The share of states that accept (default 0.5)");
    add_format(automaton, {"ba", "hoa", "dot", "tikz"});
    for (CLI::App* const command : {&program, &problem, &automaton}) {
      add_number(*command, "--seed", options_.seed, 0, 2e19, "The same seed gives the same output (default 1)");
      add_output(*command);
    }
  }

  CLI::App& app_;
  Options& options_;
  Command& command_;
};

}  // namespace

void declare_commands(const std::string& first_argument, CLI::App& app, Options& options, Command& chosen) {
  Declarer(app, options, chosen).declare(first_argument);
}

}  // namespace descent
