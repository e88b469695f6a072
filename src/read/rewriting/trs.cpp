#include <TrsLexer.h>
#include <TrsParser.h>
#include <fmt/core.h>

#include "descent/src/read/rewriting/rules.hpp"
#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using TrsTree = descent_grammar::TrsParser;

/// Shows the dash of an arrow as a zero byte, as the grammar expects.
class ArrowStream : public Utf8Stream {
 public:
  using Utf8Stream::Utf8Stream;
  std::size_t LA(ssize_t offset) override {
    return text_.substr(position_).starts_with("->") ? 0 : Utf8Stream::LA(offset);
  }
};

using TrsBatches = BatchParser<descent_grammar::TrsLexer, TrsTree, ArrowStream>;

constexpr std::array<std::string_view, 7> harmless_sections{"COMMENT", "PROOF",     "from",  "GOAL",
                                                            "SIG",     "SIGNATURE", "STATUS"};

class TrsReader {
 public:
  explicit TrsReader(const Source& source) : source_(source) {}

  RuleSet read(const std::vector<TrsTree::SectionContext*>& sections) {
    for (TrsTree::SectionContext* section : sections) {
      if (auto* const variables = as<TrsTree::VariablesContext>(section)) {
        for (TrsTree::NameContext* name : variables->name()) variables_.emplace(source_.text(span_of(name)));
      } else if (auto* const other = as<TrsTree::OtherContext>(section)) {
        read_other(other);
      }
    }
    for (TrsTree::SectionContext* section : sections) {
      auto* const list = as<TrsTree::RulesContext>(section);
      if (list == nullptr) continue;
      for (TrsTree::RewriteRuleContext* rule : list->rewriteRule()) {
        if (rule->BAR() != nullptr) throw out_of_scope(source_, span_of(rule->BAR()), "conditions");
        rules_.rules.push_back(
            {term(rule->left), term(rule->right), rule->arrow->getType() == TrsTree::FREE_ARROW, span_of(rule)});
      }
    }
    if (!rules_.question.strategy) rules_.question.strategy = RewriteStrategy::full;
    return std::move(rules_);
  }

  [[nodiscard]] RuleSet::Term term(TrsTree::TermContext* tree) const {
    RuleSet::Term result{std::string(source_.text(span_of(tree->start))), false, {}, span_of(tree)};
    result.is_variable = variables_.contains(result.name);
    for (TrsTree::TermContext* argument : tree->term()) result.arguments.push_back(term(argument));
    if (result.is_variable && !result.arguments.empty()) throw out_of_scope(source_, result.span, "higher-order terms");
    return result;
  }

 private:
  // The format takes any other section for a comment. One that looks like a mistyped keyword, or has rules in it, is
  // not skipped.
  void read_other(TrsTree::OtherContext* section) {
    const Span span = span_of(section->NAME());
    const std::string_view keyword = source_.text(span);
    if (keyword == "THEORY" || keyword == "EQUATIONS") throw out_of_scope(source_, span, "equational theories");
    if (keyword == "CONDITIONTYPE") throw out_of_scope(source_, span, "conditions");
    if (keyword == "FUN") throw out_of_scope(source_, span, "higher-order terms");
    if (keyword == "CONTEXTSENSITIVE" || keyword == "REPLACEMENT-MAP")
      throw out_of_scope(source_, span, "context-sensitive strategies");
    if (keyword == "STRATEGY") return read_strategy(section->anything(), span);
    if (keyword == "STARTTERM") return read_start_terms(section->anything());
    for (TrsTree::AnythingContext* part : section->anything()) {
      if (part->start->getType() == TrsTree::STRING &&
          source_.text(span_of(part)).find("(RULES") != std::string_view::npos)
        source_.warn(span_of(part), "these rules are inside a string, and so are not read");
    }
    if (contains(harmless_sections, keyword)) return;
    std::string near;
    for (const std::string known : {"RULES", "VAR", "STRATEGY"}) {
      if (std::toupper(static_cast<unsigned char>(keyword.front())) == known.front())
        near = suggestion(keyword, {known});
    }
    if (near.empty() && !has_arrow(section)) return;
    throw source_.error(span, fmt::format("unknown section '{}'", source_.brief(span)),
                        near.empty() ? "rules go in 'RULES', and comments in 'COMMENT'" : near);
  }

  template <class Context>
  static bool has_arrow(Context* tree) {
    const std::vector<TrsTree::AnythingContext*> parts = tree->anything();
    return tree->start->getType() == TrsTree::ARROW || tree->start->getType() == TrsTree::FREE_ARROW ||
           std::any_of(parts.begin(), parts.end(), has_arrow<TrsTree::AnythingContext>);
  }

  void read_start_terms(const std::vector<TrsTree::AnythingContext*>& words) {
    const std::string_view kind = words.empty() ? "" : source_.text(span_of(words.front()));
    if (kind != "FULL" && kind != "UNRESTRICTED")
      rules_.question.start_terms = kind == "CONSTRUCTOR-BASED" ? StartTerms::constructor_based : StartTerms::other;
  }

  void read_strategy(const std::vector<TrsTree::AnythingContext*>& words, Span keyword) {
    const Span span = words.empty() ? keyword : span_of(words.front());
    rules_.question.name_strategy(source_.text(span), source_, span);
    if (words.size() > 1) throw source_.error(span_of(words[1]), "expected ')' after the strategy");
  }

  const Source& source_;
  RuleSet rules_;
  std::set<std::string, std::less<>> variables_;
};

InputError describe_trs_error(const SyntaxError& error, const Source& source) {
  if (!error.expects("NAME") || error.expects("ARROW")) return describe(error, source);
  return describe(error, source, error.expects("')'") ? "a name or ')'" : "a name");
}

}  // namespace

RuleSet read_trs(const Source& source, Budget& budget) {
  TrsBatches batches(source, budget);
  try {
    return TrsReader(source).read(batches.next()->system()->section());
  } catch (const SyntaxError& error) {
    throw batches.unclosed_bracket(error).value_or(describe_trs_error(error, source));
  }
}

RuleSet::Term read_trs_term(const Source& source, Budget& budget) {
  try {
    return TrsReader(source).term(TrsBatches(source, budget).next()->query()->term());
  } catch (const SyntaxError& error) {
    throw describe_trs_error(error, source);
  }
}

}  // namespace descent
