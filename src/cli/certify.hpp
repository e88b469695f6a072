#pragma once

#include <functional>
#include "descent/src/cli/console.hpp"
#include "descent/src/cli/options.hpp"
#include "descent/src/report/confirmation.hpp"
#include "descent/src/report/errors.hpp"

namespace descent {

/// What `--certificate` and `--verify` add to the answer to a problem.
struct Certified {
  std::optional<checker::Finding> finding{};
  /// What is to be printed besides, and the least status.
  Output output{};
  /// If one has cut the making or the checking short.
  std::optional<Limit> limit{};
};

[[nodiscard]] inline bool wants_certificate(const Options& options) {
  return options.verify || !options.certificate.empty();
}

/// Makes the certificate, and then writes it or checks it as the options ask. If the budget is spent, it is renewed for
/// a moment.
[[nodiscard]] Certified certify(const Subject& subject, const Input& input, const Options& options, Budget& budget,
                                const std::function<std::string()>& make_certificate);

}  // namespace descent
