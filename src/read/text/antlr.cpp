#include "descent/src/read/text/antlr.hpp"

#include <fmt/core.h>

namespace descent {
namespace {

std::string in_words(const std::string& token) {
  static const std::map<std::string, std::string> words{
      {"EOF", "the end of the file"}, {"ARROW", "'->'"},      {"FREE_ARROW", "'->='"},
      {"AT_LEAST", "'>='"},           {"AT_MOST", "'<='"},    {"PRIME", "a prime"},
      {"UPPER", "a constructor"},     {"INTEGER", "a number"}};
  if (const auto known = words.find(token); known != words.end()) return known->second;
  return token.starts_with('\'') ? token : "a name";
}

}  // namespace

void Utf8Stream::consume() { position_ += first_character(text_.substr(position_)).second; }

// Lexers without embedded code look only at the next character.
std::size_t Utf8Stream::LA(ssize_t /*offset*/) {
  return position_ < text_.size() ? first_character(text_.substr(position_)).first : antlr4::IntStream::EOF;
}

std::string Utf8Stream::getText(const antlr4::misc::Interval& interval) {
  const auto begin = std::min(static_cast<std::size_t>(interval.a), text_.size());
  return std::string(text_.substr(begin, interval.length()));
}

Span span_of(const antlr4::Token* token) {
  return {static_cast<Index>(token->getStartIndex()), static_cast<Index>(token->getStopIndex() + 1)};
}

Span span_of(antlr4::tree::TerminalNode* terminal) { return span_of(terminal->getSymbol()); }

Span span_of(const antlr4::ParserRuleContext* rule) { return {span_of(rule->start).begin, span_of(rule->stop).end}; }

InputError describe(const SyntaxError& error, const Source& source, std::string expected, std::string hint) {
  if (expected.empty()) {
    std::vector<std::string> options;
    for (const std::string& token : error.expected) {
      if (!contains(options, in_words(token))) options.push_back(in_words(token));
    }
    for (std::size_t i = 0; i < options.size(); ++i) {
      if (i > 0) expected += i + 1 == options.size() ? " or " : ", ";
      expected += options[i];
    }
  }
  const bool at_end = error.found.begin >= source.text().size();
  const std::string found = at_end ? "the end of the file" : source.quoted(error.found);
  return source.error(at_end ? Span{error.previous.end, error.previous.end} : error.found,
                      fmt::format("expected {}, found {}", expected, found), std::move(hint));
}

void StopAtFirstError::sync(antlr4::Parser* parser) {
  if (std::exchange(choice_token_, parser->getCurrentToken()) == parser->getCurrentToken()) return;
  choice_state_ = parser->getState();
  choice_context_ = parser->getContext();
}

void StopAtFirstError::reportError(antlr4::Parser* parser, const antlr4::RecognitionException& error) {
  fail(parser, error.getOffendingToken() != nullptr ? error.getOffendingToken() : parser->getCurrentToken());
}

antlr4::Token* StopAtFirstError::recoverInline(antlr4::Parser* parser) {
  fail(parser, parser->getCurrentToken());
  return nullptr;
}

void StopAtFirstError::fail(antlr4::Parser* parser, antlr4::Token* found) const {
  SyntaxError error{span_of(found), {}, {}};
  if (found->getTokenIndex() > 0) error.previous = span_of(parser->getTokenStream()->get(found->getTokenIndex() - 1));
  const antlr4::misc::IntervalSet expected = choice_token_ == found
                                                 ? parser->getATN().getExpectedTokens(choice_state_, choice_context_)
                                                 : parser->getExpectedTokens();
  for (const ssize_t type : expected.toList())
    error.expected.push_back(parser->getVocabulary().getDisplayName(static_cast<std::size_t>(type)));
  throw error;  // Readers turn it into an InputError.
}

PredictionCache::PredictionCache(const antlr4::atn::ATN& atn) {
  decisions.reserve(atn.getNumberOfDecisions());
  for (std::size_t i = 0; i < atn.getNumberOfDecisions(); ++i) decisions.emplace_back(atn.getDecisionState(i), i);
}

}  // namespace descent
