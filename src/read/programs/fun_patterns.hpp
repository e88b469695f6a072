#pragma once

#include "descent/src/read/programs/fun_context.hpp"

namespace descent {

/// An arm for each way through the alternatives of the patterns. Several are matched as a tuple. `rest`
/// builds the guard and the body, each time with the variables of that way in scope.
[[nodiscard]] std::vector<Arm> build_arms(const std::vector<descent_grammar::FunParser::PatternContext*>& patterns,
                                          Span span, FunContext& context, const std::function<Arm()>& rest);

/// A match on variables. Several are matched as a tuple.
Index match_slots(const std::vector<Index>& slots, std::vector<Arm> arms, Span span, FunContext& context);

[[nodiscard]] bool has_alternatives(antlr4::tree::ParseTree* tree);
/// Empty unless it is written as a tuple.
[[nodiscard]] std::vector<descent_grammar::FunParser::PatternContext*> items_of_tuple(
    descent_grammar::FunParser::PatternContext* tree);

}  // namespace descent
