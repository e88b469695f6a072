#include "descent/src/report/confirmation.hpp"

namespace descent {

bool is_unconfirmed(const Confirmation& confirmation) {
  return confirmation && confirmation->certificate != checker::Finding::Certificate::valid;
}

std::string confirmation_mark(const Confirmation& confirmation, std::string_view verdict) {
  if (!confirmation || verdict == "unknown") return {};
  return is_unconfirmed(confirmation) ? ", not confirmed" : ", confirmed";
}

void write_confirmation(Text& text, const Confirmation& confirmation) {
  if (!confirmation || !is_unconfirmed(confirmation)) return;
  if (confirmation->certificate == checker::Finding::Certificate::unknown)
    return text.line(2, "The checker did not finish: {}", confirmation->message);
  text.line(2, "The checker refuses the proof, which is a fault in descent: {}", confirmation->message);
}

void write_confirmation(Json& json, const Confirmation& confirmation, std::string_view verdict) {
  if (!confirmation) return;
  json.field("confirmed", !is_unconfirmed(confirmation) && verdict != "unknown");
  json.field("certificate", name_in(checker::finding_names, confirmation->certificate));
  if (is_unconfirmed(confirmation)) json.field("message", confirmation->message);
}

}  // namespace descent
