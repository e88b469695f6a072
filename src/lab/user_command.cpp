#include "descent/src/lab/user_command.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <cstring>
#include <system_error>

#include "descent/src/process/child.hpp"
#include "descent/src/read/text/decode.hpp"

namespace descent::lab {
namespace {

/// Far more than any graphs that could be audited.
constexpr std::size_t most_mib_printed = 32;
/// Its end is noticed this soon, which bounds the error of its time.
constexpr timespec between_polls{0, 250'000};
/// The last line of that much is mostly the one that says what went wrong.
constexpr std::size_t telling_bytes = 2048;

std::vector<std::string> words_of(std::string_view command) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char quote = 0;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char c = command[at];
    if (quote == 0 && std::isspace(static_cast<unsigned char>(c)) != 0) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    const std::string_view next = command.substr(at + 1, 1);
    if (c == '\\' && !next.empty() && (quote == 0 || (quote == '"' && (next == "\"" || next == "\\")))) {
      words.back() += command[++at];
    } else if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
      quote = quote == 0 ? c : '\0';
    } else {
      words.back() += c;
    }
  }
  if (quote != 0) throw InputError("a quote in the command of --external is not closed");
  return words;
}

std::string last_words(const Child& child) {
  const std::size_t bytes = child.bytes_of_errors();
  const std::string errors = as_valid_utf8(child.errors(bytes - std::min(bytes, telling_bytes)));
  const std::string_view all = trim(errors);
  std::string line = shortened(trim(all.substr(all.find_last_of("\r\n") + 1)), 200);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return std::iscntrl(c) != 0; }, '?');
  return line.empty() ? line : ": " + line;
}

CommandResult wait_for(const Child& child, Budget& budget) {
  CommandResult result;
  pollfd output{child.output(), POLLIN, 0};
  // Something that it has started may keep the pipe open, so it is the command's own end that counts.
  for (bool is_done = false; !is_done;) {
    budget.check();
    const bool had_ended = child.has_ended();
    const timespec wait = had_ended ? timespec{} : between_polls;
    const int ready = ppoll(&output, 1, &wait, nullptr);
    if (ready > 0 && !child.read(result.output)) output.fd = -1;
    is_done = had_ended && ready == 0;
    if (result.output.size() + child.bytes_of_errors() > most_mib_printed << 20U)
      return {.failure = fmt::format("the command prints too much: the limit is {} MiB", most_mib_printed)};
  }
  const int status = child.exit_status();
  if (status > 0) result.failure = fmt::format("the command ends with status {}{}", status, last_words(child));
  if (status < 0)
    result.failure =
        fmt::format("the command is killed by signal {} ({}){}", -status, strsignal(-status), last_words(child));
  return result;
}

}  // namespace

External read_external(const std::string& setting) {
  const std::size_t sign = std::min(setting.find('='), setting.size());
  External external{as_valid_utf8(setting.substr(0, sign)),
                    words_of(std::string_view(setting).substr(std::min(sign + 1, setting.size())))};
  if (external.name.empty() || external.words.empty())
    throw InputError("--external takes NAME=COMMAND", "as in --external 'mine=python3 mine.py'");
  if (std::ranges::any_of(external.name, [](unsigned char c) { return c == ',' || std::iscntrl(c) != 0; }))
    throw InputError("the name of an external abstraction cannot have a comma or a control character");
  return external;
}

CommandResult run_command(const std::vector<std::string>& words, std::string_view input, Budget& budget) {
  try {
    return wait_for(Child(words.front(), {words.begin() + 1, words.end()}, input, {}), budget);
  } catch (const std::system_error& error) {
    return {.failure = fmt::format("cannot start '{}': {}", as_valid_utf8(words.front()), error.code().message())};
  }
}

}  // namespace descent::lab
