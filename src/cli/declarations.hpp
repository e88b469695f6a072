#pragma once

#include <CLI/CLI.hpp>

#include "descent/src/cli/commands.hpp"

namespace descent {

using Command = Status (*)(const Options&);

/// Declares the commands and their flags. Parsing then fills in the options and the chosen command, which must outlive
/// it. Declaring all takes as long as a small proof, so a command that decides problems is declared alone.
void declare_commands(const std::string& first_argument, CLI::App& app, Options& options, Command& chosen);

}  // namespace descent
