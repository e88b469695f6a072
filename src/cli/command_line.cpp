#include "descent/src/cli/command_line.hpp"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <filesystem>

#include "descent/src/cli/backstop.hpp"
#include "descent/src/cli/declarations.hpp"
#include "descent/src/cli/positionals.hpp"
#include "descent/src/report/errors.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

/// Half of the machine's memory, and at most 4 GiB.
std::size_t default_memory_mib() {
  const auto bytes =
      static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return std::min<std::size_t>(4096, (bytes >> 20U) / 2);
}

class Parser {
 public:
  explicit Parser(const std::string& first_argument) {
    options_.memory_mib = default_memory_mib();
    app_.set_version_flag("--version", "descent " DESCENT_VERSION);
    app_.add_flag_callback(
        "--name", [] { throw CLI::CallForVersion("descent", 0); },
        "Print the name, as the Termination Competition asks");
    app_.footer(
        "'descent FILE...' is short for 'descent check FILE...'.\nExit status: 0 yes; 1 no or unknown; 2 bad usage or "
        "input; 3 a limit was reached.");
    app_.require_subcommand(1);
    declare_commands(first_argument, app_, options_, command_);
  }

  Status run(std::vector<std::string> arguments) {
    try {
      put_command_first(arguments);
      if (const std::vector<Flag> flags = flags_of(arguments[0]); !flags.empty()) mark_positionals(arguments, flags);
      std::reverse(arguments.begin(), arguments.end());
      app_.parse(arguments);
      for (std::string& file : options_.files) file = unmarked(file);
      for (std::string& name : options_.abstractions) name = unmarked(name);
      options_.call = unmarked(options_.call);
      apply_category();
    } catch (const InputError& error) {
      return refuse(error);
    } catch (const CLI::Success& request) {
      std::ostringstream text;
      app_.exit(request, text, text);
      return console::print({text.str()});
    } catch (const CLI::ParseError& error) {
      const std::vector<CLI::App*> chosen = app_.get_subcommands();
      return refuse(
          InputError(unmarked(error.what()),
                     fmt::format("see 'descent {}--help'", chosen.empty() ? "" : chosen.front()->get_name() + " ")));
    }
    if (std::count(options_.files.begin(), options_.files.end(), "-") > 1)
      return refuse(InputError("standard input can be read only once"));
    return command_(options_);
  }

 private:
  static Status refuse(const InputError& error) {
    return console::print({{}, error_text({"descent"}, error, console::has_colour_on_errors()), Status::bad_input});
  }

  /// Empty unless the command takes files.
  std::vector<Flag> flags_of(const std::string& name) {
    std::vector<Flag> flags;
    for (const CLI::App* command : app_.get_subcommands({})) {
      if (command->get_name() != name || command->get_option_no_throw("FILE") == nullptr) continue;
      for (const CLI::Option* option : command->get_options()) {
        for (const std::string& word : option->get_lnames())
          flags.push_back({"--" + word, option->get_expected_min() > 0});
        for (const std::string& letter : option->get_snames())
          flags.push_back({"-" + letter, option->get_expected_min() > 0});
      }
    }
    return flags;
  }

  /// A category that descent does not decide is left without a strategy.
  void apply_category() {
    if (!options_.category) return;
    options_.termcomp = true;
    std::optional<RewriteStrategy> strategy;
    if (options_.category == "TRS_Innermost") strategy = RewriteStrategy::innermost;
    if (options_.category == "TRS_Standard" || options_.category == "TRS_Relative") strategy = RewriteStrategy::full;
    if (strategy && options_.strategy.value_or(*strategy) != *strategy)
      throw InputError("--strategy and --category ask different questions", "give one of them");
    options_.strategy = strategy;
  }

  void put_command_first(std::vector<std::string>& arguments) {
    const std::vector<std::string> names =
        describe_each(app_.get_subcommands({}), [](const CLI::App* each) { return each->get_name(); });
    if (arguments.empty()) throw InputError("no command or file is given", "see 'descent --help'");
    if (arguments[0] == "help") {
      arguments.erase(arguments.begin());
      arguments.emplace_back("--help");
    }
    const std::string& first = arguments[0];
    if (contains(names, first) || first == "--help" || first == "-h" || first == "--version" || first == "--name")
      return;
    std::error_code ignored;
    const bool is_word = first.find_first_of("./-") == std::string::npos && !std::filesystem::exists(first, ignored);
    if (is_word && !suggestion(first, names).empty())
      throw InputError(fmt::format("unknown command '{}'", first), suggestion(first, names));
    arguments.insert(arguments.begin(), "check");
  }

  CLI::App app_{"descent proves termination by the size-change principle.", "descent"};
  Options options_;
  Command command_ = nullptr;
};

}  // namespace

int run_command_line(const std::vector<std::string>& arguments) {
  console::install_signal_handlers();
  Status status = Status::bad_input;
  backstop::supervise(arguments, [&] { status = Parser(arguments.empty() ? "" : arguments[0]).run(arguments); });
  return console::exit_status(status);
}

}  // namespace descent
