#include "descent/src/cli/command_line.hpp"

int main(int argc, char** argv) { return descent::run_command_line({argv + 1, argv + argc}); }
