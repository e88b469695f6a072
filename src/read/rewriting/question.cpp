#include "descent/src/read/rewriting/question.hpp"

#include <fmt/format.h>

namespace descent {

void Question::name_strategy(std::string_view word, const Source& source, Span span) {
  if (word == "OUTERMOST") throw out_of_scope(source, span, "the outermost strategy");
  if (word == "CONTEXTSENSITIVE") throw out_of_scope(source, span, "context-sensitive strategies");
  if (word != "INNERMOST" && word != "FULL") throw source.error(span, "expected the strategy 'INNERMOST' or 'FULL'");
  const RewriteStrategy named = word == "FULL" ? RewriteStrategy::full : RewriteStrategy::innermost;
  if (strategy.value_or(named) != named) throw source.error(span, "the file names two strategies");
  strategy = named;
}

InputError out_of_scope(const Source& source, Span span, std::string_view feature) {
  return source.error(span, fmt::format("not supported: {}", feature),
                      "descent analyses innermost rewriting in first-order constructor systems");
}

}  // namespace descent
