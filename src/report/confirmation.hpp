#pragma once

#include "descent/checker/verify.hpp"
#include "descent/src/report/json.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

// What the checker has said under `--verify`. Without that flag there is no finding, and nothing is written.
using Confirmation = std::optional<checker::Finding>;

/// To follow a verdict. `unknown` claims nothing, and so gets no mark.
[[nodiscard]] std::string confirmation_mark(const Confirmation& confirmation, std::string_view verdict);
/// Why the verdicts are not confirmed, if they are not.
void write_confirmation(Text& text, const Confirmation& confirmation);
void write_confirmation(Json& json, const Confirmation& confirmation, std::string_view verdict);
/// Whether it was asked, and has not accepted the certificate.
[[nodiscard]] bool is_unconfirmed(const Confirmation& confirmation);

}  // namespace descent
