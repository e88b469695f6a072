#include "descent/src/cli/positionals.hpp"

#include <algorithm>
#include <cctype>

namespace descent {
namespace {

constexpr std::string_view mark = "\x01\x02";

bool looks_like_flag(std::string_view name) {
  return name.size() > 1 && name.starts_with('-') && name.find_first_of("(), ") == std::string_view::npos &&
         std::any_of(name.begin(), name.end(), [](unsigned char c) { return std::isalpha(c) != 0; });
}

}  // namespace

void mark_positionals(std::vector<std::string>& arguments, const std::vector<Flag>& flags) {
  std::size_t marked = 0;
  bool has_flags = true;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::string name = arguments[i].substr(0, arguments[i].find('='));
    const bool is_awaited_call = arguments[0] == "run" && marked == 1 && i + 1 == arguments.size();
    const auto flag = std::find_if(flags.begin(), flags.end(), [&](const Flag& each) { return each.name == name; });
    if (has_flags && arguments[i] == "--" && !is_awaited_call) {
      has_flags = false;
      arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(i--));
    } else if (has_flags && flag != flags.end()) {
      i += flag->takes_value && name == arguments[i] ? 1 : 0;
    } else if (!has_flags || !looks_like_flag(name) || is_awaited_call) {
      arguments[i].insert(0, mark);
      ++marked;
    }
  }
}

std::string unmarked(std::string text) {
  for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;) text.erase(at, mark.size());
  return text;
}

}  // namespace descent
