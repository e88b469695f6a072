#pragma once

#include "descent/src/read/input.hpp"

namespace descent::checker {

/// What the checker makes of a certificate.
struct Finding {
  enum class Certificate : std::uint8_t { valid, invalid, unknown };

  Certificate certificate = Certificate::valid;
  /// If it is valid: the verdict that the checker has confirmed, and for which question.
  std::string verdict = "unknown";
  std::optional<std::string> entry{};
  std::optional<std::string> strategy{};
  /// The functions that have a confirmed verdict, with that verdict.
  std::vector<std::pair<std::string, std::string>> functions{};
  /// Otherwise: the step, and what is wrong with it.
  std::string message{};
  std::optional<Limit> limit{};
  /// If they were asked for, as an SMT-LIB script.
  std::string queries{};
};

inline constexpr NameTable<Finding::Certificate, 3> finding_names{{{Finding::Certificate::valid, "valid"},
                                                                   {Finding::Certificate::invalid, "invalid"},
                                                                   {Finding::Certificate::unknown, "unknown"}}};

/// Throws `InputError` if the certificate is not JSON.
[[nodiscard]] Finding verify(const Input& input, const Source& certificate, Budget& budget, bool keeps_queries = false);

}  // namespace descent::checker
