#pragma once

#include "descent/solver/buchi/containment.hpp"
#include "descent/src/report/check_graphs.hpp"

namespace descent {

/// The answer to `contains`, or, without a second file, to `universal`.
struct ContainmentReport {
  std::vector<std::string> files;
  const std::vector<std::string>& letters;
  ContainmentOutcome outcome;
  Timing timing{};
  bool with_stats = false;
};

void write_text(Text& text, const ContainmentReport& report);
[[nodiscard]] std::string to_json(const ContainmentReport& report);

}  // namespace descent
