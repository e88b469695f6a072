#pragma once

#include <optional>
#include "descent/solver/names.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

enum class RewriteStrategy : std::uint8_t { innermost, full };
inline constexpr NameTable<RewriteStrategy, 2> strategy_names{
    {{RewriteStrategy::innermost, "innermost"}, {RewriteStrategy::full, "full"}}};

enum class StartTerms : std::uint8_t { all, constructor_based, other };

/// What the file of a rewrite system asks about it.
struct Question {
  std::optional<RewriteStrategy> strategy{};
  StartTerms start_terms = StartTerms::all;

  /// Takes in TPDB's word for a strategy. Refuses other strategies, and a second one.
  void name_strategy(std::string_view word, const Source& source, Span span);
};

/// The refusal of a feature that descent does not analyse.
[[nodiscard]] InputError out_of_scope(const Source& source, Span span, std::string_view feature);

}  // namespace descent
