#include <TrsLexer.h>
#include <TrsParser.h>
#include <fmt/core.h>

#include "descent/src/read/antlr.hpp"
#include "descent/src/read/rules.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::TrsParser;
using Batches = BatchParser<descent_grammar::TrsLexer, Tree>;

class Reader {
 public:
  explicit Reader(const Source& source) : source_(source) { rules_.asks_for_every_strategy = true; }

  RuleSet read(const std::vector<Tree::SectionContext*>& sections) {
    for (Tree::SectionContext* section : sections) {
      if (auto* const variables = as<Tree::VariablesContext>(section)) {
        for (Tree::NameContext* name : variables->name()) variables_.emplace(source_.text(span_of(name)));
      } else if (auto* const other = as<Tree::OtherContext>(section)) {
        read_other(other);
      }
    }
    for (Tree::SectionContext* section : sections) {
      auto* const list = as<Tree::RulesContext>(section);
      if (list == nullptr) continue;
      for (Tree::RewriteRuleContext* rule : list->rewriteRule()) {
        if (rule->BAR() != nullptr) throw out_of_scope(source_, span_of(rule->BAR()), "conditions");
        rules_.rules.push_back(
            {term(rule->left), term(rule->right), rule->arrow->getType() == Tree::FREE_ARROW, span_of(rule)});
      }
    }
    return std::move(rules_);
  }

  [[nodiscard]] RuleSet::Term term(Tree::TermContext* tree) const {
    RuleSet::Term result{std::string(source_.text(span_of(tree->start))), false, {}, span_of(tree)};
    result.is_variable = variables_.contains(result.name);
    for (Tree::TermContext* argument : tree->term()) result.arguments.push_back(term(argument));
    if (result.is_variable && !result.arguments.empty()) throw out_of_scope(source_, result.span, "higher-order terms");
    return result;
  }

 private:
  // The format takes any other section for a comment. One that looks like a mistyped keyword, or has rules in it, is
  // not skipped.
  void read_other(Tree::OtherContext* section) {
    const Span span = span_of(section->NAME());
    const std::string_view keyword = source_.text(span);
    if (keyword == "THEORY" || keyword == "EQUATIONS") throw out_of_scope(source_, span, "equational theories");
    if (keyword == "CONDITIONTYPE") throw out_of_scope(source_, span, "conditions");
    if (keyword == "FUN") throw out_of_scope(source_, span, "higher-order terms");
    if (keyword == "CONTEXTSENSITIVE" || keyword == "REPLACEMENT-MAP")
      throw out_of_scope(source_, span, "context-sensitive strategies");
    if (keyword == "STRATEGY") return read_strategy(section->anything(), span);
    const std::string near = suggestion(keyword, {"RULES", "VAR", "STRATEGY"});
    const bool is_comment = keyword == "COMMENT" || keyword == "PROOF" || keyword == "from";
    if (near.empty() && (is_comment || source_.text(span_of(section)).find("->") == std::string_view::npos)) return;
    throw source_.error(span, fmt::format("unknown section '{}'", source_.brief(span)),
                        near.empty() ? "rules go in 'RULES', and comments in 'COMMENT'" : near);
  }

  void read_strategy(const std::vector<Tree::AnythingContext*>& words, Span keyword) {
    const Span span = words.empty() ? keyword : span_of(words.front());
    const std::string_view strategy = source_.text(span);
    if (strategy == "OUTERMOST") throw out_of_scope(source_, span, "the outermost strategy");
    if (strategy == "CONTEXTSENSITIVE") throw out_of_scope(source_, span, "context-sensitive strategies");
    if (words.size() != 1 || (strategy != "INNERMOST" && strategy != "FULL"))
      throw source_.error(span, "expected the strategy 'INNERMOST' or 'FULL'");
    rules_.asks_for_every_strategy = strategy == "FULL";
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
  try {
    return Reader(source).read(Batches(source, budget).next()->system()->section());
  } catch (const SyntaxError& error) {
    throw describe_trs_error(error, source);
  }
}

RuleSet::Term read_trs_term(const Source& source, Budget& budget) {
  try {
    return Reader(source).term(Batches(source, budget).next()->query()->term());
  } catch (const SyntaxError& error) {
    throw describe_trs_error(error, source);
  }
}

}  // namespace descent
