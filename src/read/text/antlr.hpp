#pragma once

// What all ANTLR readers share: byte positions, limits, budgets, and stopping at the first error.

#include <antlr4-runtime.h>

#include <functional>

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/limits.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// Feeds UTF-8 to a lexer without copying it. Its indices are byte offsets, so tokens give spans.
class Utf8Stream : public antlr4::CharStream {
 public:
  explicit Utf8Stream(std::string_view text) : text_(text) {}

  void consume() override;
  std::size_t LA(ssize_t offset) override;
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  std::size_t index() override { return position_; }
  void seek(std::size_t index) override { position_ = std::min(index, text_.size()); }
  std::size_t size() override { return text_.size(); }
  [[nodiscard]] std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& interval) override;
  [[nodiscard]] std::string toString() const override { return std::string(text_); }

 protected:
  std::string_view text_;
  std::size_t position_ = 0;
};

[[nodiscard]] Span span_of(const antlr4::Token* token);
[[nodiscard]] Span span_of(antlr4::tree::TerminalNode* terminal);
[[nodiscard]] Span span_of(const antlr4::ParserRuleContext* rule);

/// A syntax error, before it is put into words.
struct SyntaxError {
  Span found;
  /// The last token that was accepted, if any.
  Span previous;
  /// Literal tokens in quotes, and the others by their names in the grammar.
  std::vector<std::string> expected;

  [[nodiscard]] bool expects(std::string_view token) const { return contains(expected, token); }
};

/// "expected ..., found ...", with the given words for what was expected, or else a list of tokens.
[[nodiscard]] InputError describe(const SyntaxError& error, const Source& source, std::string expected = {},
                                  std::string hint = {});

/// Throws `SyntaxError` where ANTLR would repair the input and go on.
class StopAtFirstError : public antlr4::DefaultErrorStrategy {
 public:
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& error) override;
  antlr4::Token* recoverInline(antlr4::Parser* parser) override;
  void sync(antlr4::Parser* parser) override;

 private:
  /// The outermost choice that was made at the present token. All that it allowed was expected too.
  std::size_t choice_state_ = 0;
  antlr4::ParserRuleContext* choice_context_ = nullptr;
  antlr4::Token* choice_token_ = nullptr;
  void fail(antlr4::Parser* parser, antlr4::Token* found) const;
};

/// ANTLR's prediction caches, one set per thread. The shared ones are not safe to fill concurrently.
struct PredictionCache {
  explicit PredictionCache(const antlr4::atn::ATN& atn);

  std::vector<antlr4::dfa::DFA> decisions;
  antlr4::atn::PredictionContextCache contexts;
};

/// Parses a file in batches of declarations, so that memory does not grow with the file's length.
template <class Lexer, class Parser, class Stream = Utf8Stream>
class BatchParser {
 public:
  /// Says, from the types of two neighbouring tokens, whether a declaration starts at the second.
  /// It is asked about each pair in turn.
  using IsBoundary = std::function<bool(std::size_t previous, std::size_t next)>;

  /// Gives a token its final type, from the lexer's and its text.
  using Classify = std::size_t (*)(std::size_t type, std::string_view text);

  BatchParser(const Source& source, Budget& budget, IsBoundary is_boundary = nullptr, Classify classify = nullptr)
      : BatchParser(source, source.span_of(source.text()), budget, std::move(is_boundary), classify) {}

  /// For a part of the text.
  BatchParser(const Source& source, Span part, Budget& budget, IsBoundary is_boundary, Classify classify)
      : source_(source),
        budget_(budget),
        stream_(source.text({0, part.end})),
        lexer_(&stream_, source, budget, std::move(is_boundary), classify) {
    stream_.seek(part.begin);
  }

  /// A parser for the next batch, or null at the end. The trees of the last batch are freed.
  Parser* next() {
    if (parser_ && !lexer_.has_more()) return nullptr;
    parser_.reset();
    tokens_ = std::make_unique<antlr4::CommonTokenStream>(&lexer_);
    parser_ = std::make_unique<BoundedParser>(tokens_.get(), source_, budget_);
    return parser_.get();
  }

  /// The outermost bracket that is open, if the error is that the file ends too soon.
  [[nodiscard]] std::optional<InputError> unclosed_bracket(const SyntaxError& error) const {
    if (error.found.begin < source_.text().size() || !lexer_.outermost_bracket()) return std::nullopt;
    return source_.error(lexer_.outermost_bracket().value(),
                         "this bracket is not closed: expected ')', found the end of the file");
  }

 private:
  class BatchLexer : public Lexer {
   public:
    BatchLexer(Utf8Stream* stream, const Source& source, Budget& budget, IsBoundary is_boundary, Classify classify)
        : Lexer(stream), source_(source), budget_(budget), is_boundary_(std::move(is_boundary)), classify_(classify) {
      thread_local PredictionCache cache(this->getATN());
      this->setInterpreter(new antlr4::atn::LexerATNSimulator(this, this->getATN(), cache.decisions, cache.contexts));
    }

    std::unique_ptr<antlr4::Token> nextToken() override {
      // Larger batches leave holes all over the heap, and a long file then takes more than linear time.
      constexpr std::size_t tokens_per_batch = 50;
      budget_.spend(50);
      if (held_) return std::move(held_);
      std::unique_ptr<antlr4::Token> next = scan();
      const std::size_t previous = std::exchange(previous_, next->getType());
      const bool may_end = is_boundary_ != nullptr && is_boundary_(previous, previous_);
      if (++count_ < tokens_per_batch || !may_end) return next;
      count_ = 0;
      auto end = std::make_unique<antlr4::CommonToken>(antlr4::Token::EOF);
      end->setStartIndex(next->getStartIndex());
      end->setStopIndex(next->getStopIndex());
      held_ = std::move(next);
      return end;
    }

    [[nodiscard]] bool has_more() const { return held_ != nullptr; }
    [[nodiscard]] std::optional<Span> outermost_bracket() const {
      return depth_ > 0 ? std::optional(outermost_) : std::nullopt;
    }

   private:
    std::unique_ptr<antlr4::Token> scan() {
      std::unique_ptr<antlr4::Token> next = Lexer::nextToken();
      if (classify_ != nullptr)
        static_cast<antlr4::CommonToken&>(*next).setType(classify_(next->getType(), source_.text(span_of(next.get()))));
      const char first = source_.text()[span_of(next.get()).begin];
      if (depth_ == 0) outermost_ = span_of(next.get());
      if (first == '(' || first == '[')
        source_.require_at_most(++depth_, limits::nesting, "levels of nesting", span_of(next.get()));
      if ((first == ')' || first == ']') && depth_ > 0) --depth_;
      return next;
    }

    const Source& source_;
    std::size_t depth_ = 0;
    Span outermost_;
    Budget& budget_;
    IsBoundary is_boundary_;
    Classify classify_;
    std::unique_ptr<antlr4::Token> held_;
    std::size_t previous_ = 0;
    std::size_t count_ = 0;
  };

  class BoundedParser : public Parser {
   public:
    BoundedParser(antlr4::TokenStream* tokens, const Source& source, Budget& budget)
        : Parser(tokens), source_(source), budget_(budget) {
      thread_local PredictionCache cache(this->getATN());
      auto* const simulator =
          new antlr4::atn::ParserATNSimulator(this, this->getATN(), cache.decisions, cache.contexts);
      simulator->setPredictionMode(antlr4::atn::PredictionMode::SLL);
      this->setInterpreter(simulator);
      this->removeErrorListeners();
      this->setErrorHandler(std::make_shared<StopAtFirstError>());
    }

    // Expressions nest without brackets too. The lexer counts the brackets.
    void enterRecursionRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule,
                            int precedence) override {
      budget_.spend(20);
      source_.require_at_most(this->_precedenceStack.size(), limits::nesting, "levels of nesting",
                              span_of(this->getCurrentToken()));
      Parser::enterRecursionRule(context, state, rule, precedence);
    }

   private:
    const Source& source_;
    Budget& budget_;
  };

  const Source& source_;
  Budget& budget_;
  Stream stream_;
  BatchLexer lexer_;
  std::unique_ptr<antlr4::CommonTokenStream> tokens_;
  std::unique_ptr<BoundedParser> parser_;
};

/// The rule as one of its labelled alternatives, or null if it is another.
template <class Context>
[[nodiscard]] Context* as(antlr4::ParserRuleContext* rule) {
  return typeid(*rule) == typeid(Context) ? static_cast<Context*>(rule) : nullptr;
}

}  // namespace descent
