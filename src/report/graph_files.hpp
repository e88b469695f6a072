#pragma once

#include "descent/src/report/errors.hpp"
#include "descent/src/report/graph_view.hpp"

namespace descent {

/// With comments on reverse determinism and, if asked, on where each call is written.
[[nodiscard]] std::string to_scg(const GraphView& view, bool with_places, Budget& budget);
[[nodiscard]] std::string to_json(const GraphView& view, const Subject& subject, Budget& budget);
/// Cyclist's format. It merges parallel edges, so each extra call goes through a fresh node.
[[nodiscard]] std::string to_sloped(const Problem& problem, const std::optional<std::string>& name = {});

class Json;
/// The fields `line`, `column` and `text` of a call.
void write_place(Json& json, const Source& source, Span span);

}  // namespace descent
