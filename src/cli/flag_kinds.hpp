#pragma once

#include <CLI/CLI.hpp>
#include <charconv>

#include "descent/solver/names.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

/// `auto` is one more choice where the target is optional.
template <class Target, class Table>
CLI::Option* add_choice(CLI::App& command, const std::string& flag, Target& target, const Table& table,
                        const std::string& help, bool has_auto = false) {
  std::vector<std::string> names = describe_each(table, [](const auto& entry) { return entry.second; });
  if (has_auto) names.insert(names.begin(), "auto");
  const auto store = [&target, &table, names, flag](const std::string& name) {
    if (!contains(names, name)) {
      const std::string near = suggestion(name, names);
      throw InputError(fmt::format("{} does not take '{}'", flag, name),
                       (near.empty() ? "" : near + " ") + "The choices are " + join(names, ", ") + ".");
    }
    if (const auto value = value_in(table, name)) target = *value;
  };
  return command.add_option_function<std::string>(flag, store, help + ": " + join(names, ", "))->type_name("NAME");
}

/// Signs, fractions and overflow are refused, not wrapped round.
template <class Number>
CLI::Option* add_number(CLI::App& command, const std::string& flag, Number& target, double least, double most,
                        const std::string& help) {
  const auto store = [&target, flag, least, most](const std::string& text) {
    constexpr bool is_real = std::is_floating_point_v<Number>;
    std::conditional_t<is_real, double, std::uint64_t> value{};
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure != std::errc() || *end != '\0' ||
        !(static_cast<double>(value) >= least && static_cast<double>(value) <= most)) {
      throw InputError(
          fmt::format("{} takes a {}number from {} to {}, not '{}'", flag, is_real ? "" : "whole ", least, most, text));
    }
    target = value;
  };
  return command.add_option_function<std::string>(flag, store, help)->type_name("N");
}

/// The flag may be given again and again.
inline CLI::Option* add_repeated(CLI::App& command, const std::string& flag, const std::string& type,
                                 const std::string& help, const std::function<void(const std::string&)>& take) {
  return command.add_option(flag)
      ->description(help)
      ->expected(1)
      ->type_name(type)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->each(take);
}

}  // namespace descent
