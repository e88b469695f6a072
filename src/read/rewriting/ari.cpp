#include <AriLexer.h>
#include <AriParser.h>
#include <fmt/core.h>

#include <charconv>

#include "descent/src/read/rewriting/rules.hpp"
#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using AriTree = descent_grammar::AriParser;
using AriBatches = BatchParser<descent_grammar::AriLexer, AriTree>;
using Items = std::vector<AriTree::ItemContext*>;

/// What the formats and attributes beyond plain rewrite systems stand for.
const std::map<std::string, std::string_view> foreign_features{
    {"CTRS", "conditions"},
    {":condition", "conditions"},
    {"ETRS", "equational theories"},
    {":theory", "equational theories"},
    {"theory", "theories"},
    {"CSTRS", "context-sensitive strategies"},
    {"CSCTRS", "context-sensitive strategies and conditions"},
    {":replacement-map", "context-sensitive strategies"},
    {"LCTRS", "logical constraints and theories"},
    {":guard", "logical constraints and theories"},
    {"MSTRS", "sorts"},
    {"sort", "sorts"},
    {"higher-order", "higher-order terms"},
    {"PTRS", "probabilistic rules"},
    {"prule", "probabilistic rules"},
    {":number", "several systems in one file"}};

class AriReader {
 public:
  explicit AriReader(const Source& source) : source_(source) {}

  RuleSet read(const std::vector<AriTree::ListContext*>& declarations) {
    // Whether a name is a variable depends on all the declarations, so rules are read last.
    std::vector<AriTree::ListContext*> rules;
    for (AriTree::ListContext* declaration : declarations) {
      const Items items = declaration->item();
      if (items.empty()) throw source_.error(span_of(declaration), "expected 'format', 'fun' or 'rule' after '('");
      const std::string keyword = name(items[0]);
      if (keyword == "rule") {
        rules.push_back(declaration);
      } else if (keyword == "fun") {
        declare(items, span_of(declaration));
      } else if (keyword == "format") {
        if (items.size() < 2) throw source_.error(span_of(declaration), "expected '(format TRS)'");
        if (name(items[1]) != "TRS") throw refusal(items[1], "format", {"TRS"});
        if (items.size() > 2) throw refusal(items[2], "attribute", {});
      } else if (keyword != "meta-info") {
        throw refusal(items[0], "declaration", {"format", "fun", "rule"});
      }
    }
    for (AriTree::ListContext* rule : rules) add_rule(rule->item(), span_of(rule));
    return std::move(rules_);
  }

  [[nodiscard]] RuleSet::Term term(AriTree::ItemContext* item, bool has_variables) const {
    const Items items = item->list() == nullptr ? Items{item} : item->list()->item();
    if (items.empty()) throw source_.error(span_of(item), "expected a term, found '()'");
    if (items[0]->list() != nullptr) throw out_of_scope(source_, span_of(items[0]), "higher-order terms");
    const bool is_string = !has_variables && items[0]->STRING() != nullptr;
    RuleSet::Term result{is_string ? unquoted(items[0]) : name(items[0]), false, {}, span_of(item)};
    result.is_variable = has_variables && !declared_.contains(result.name);
    if (result.is_variable && items.size() > 1) {
      std::string near = suggestion(result.name, {declared_.begin(), declared_.end()});
      throw source_.error(
          span_of(items[0]), fmt::format("'{}' is applied, but not declared with 'fun'", result.name),
          near.empty() ? "an undeclared name is a variable, and higher-order terms are not supported" : near);
    }
    for (std::size_t i = 1; i < items.size(); ++i) result.arguments.push_back(term(items[i], has_variables));
    return result;
  }

 private:
  [[nodiscard]] std::string name(AriTree::ItemContext* item) const {
    const std::string_view text = source_.text(span_of(item));
    if (item->start->getType() == AriTree::QUOTED) return std::string(text.substr(1, text.size() - 2));
    if (item->start->getType() == AriTree::SYMBOL) return std::string(text);
    throw source_.error(span_of(item), fmt::format("expected a name, found '{}'", source_.brief(span_of(item))));
  }

  /// Bars cannot hold a name that has one, so a call to run may give it as a string, with its quotes doubled.
  [[nodiscard]] std::string unquoted(AriTree::ItemContext* item) const {
    const std::string_view text = source_.text(span_of(item));
    std::string name;
    for (std::size_t i = 1; i + 1 < text.size(); i += text[i] == '"' ? 2 : 1) name += text[i];
    return name;
  }

  [[nodiscard]] std::size_t number(AriTree::ItemContext* item) const {
    const std::string_view text = source_.text(span_of(item));
    std::size_t value = 0;
    const auto [end, failure] = std::from_chars(text.begin(), text.end(), value);
    if (failure == std::errc() && end == text.end()) return value;
    throw source_.error(span_of(item), fmt::format("expected a number, found '{}'", source_.brief(span_of(item))));
  }

  [[nodiscard]] InputError refusal(AriTree::ItemContext* item, std::string_view kind,
                                   const std::vector<std::string>& known) const {
    if (item->list() != nullptr) return out_of_scope(source_, span_of(item), "conditions");
    const std::string word = name(item);
    if (const auto feature = foreign_features.find(word); feature != foreign_features.end()) {
      return out_of_scope(source_, span_of(item), fmt::format("{} ({})", feature->second, word));
    }
    return source_.error(span_of(item), fmt::format("unknown {} '{}'", kind, source_.brief(span_of(item))),
                         suggestion(word, known));
  }

  void declare(const Items& items, Span span) {
    if (items.size() < 3) throw source_.error(span, "expected '(fun NAME ARITY)'");
    if (items[2]->list() != nullptr) throw out_of_scope(source_, span_of(items[2]), "sorts and higher-order types");
    if (items.size() > 3) throw refusal(items[3], "attribute", {});
    rules_.signature.push_back({name(items[1]), number(items[2]), span_of(items[1])});
    declared_.insert(rules_.signature.back().name);
  }

  void add_rule(const Items& items, Span span) {
    if (items.size() < 3) throw source_.error(span, "expected '(rule LEFT RIGHT)'");
    RuleSet::Rule rule{term(items[1], true), term(items[2], true), false, span};
    for (std::size_t i = 3; i < items.size(); i += 2) {
      if (items[i]->list() != nullptr || name(items[i]) != ":cost") throw refusal(items[i], "attribute", {":cost"});
      if (i + 1 == items.size()) throw source_.error(span_of(items[i]), "expected a number after ':cost'");
      rule.is_free = number(items[i + 1]) == 0;
    }
    rules_.rules.push_back(std::move(rule));
  }

  const Source& source_;
  RuleSet rules_;
  std::set<std::string> declared_;
};

InputError describe_ari_error(const SyntaxError& error, const Source& source) {
  return describe(error, source, {}, source.text(error.found).starts_with('#') ? "a comment starts with ';'" : "");
}

}  // namespace

RuleSet read_ari(const Source& source, Budget& budget) {
  AriBatches batches(source, budget);
  try {
    return AriReader(source).read(batches.next()->system()->list());
  } catch (const SyntaxError& error) {
    throw batches.unclosed_bracket(error).value_or(describe_ari_error(error, source));
  }
}

RuleSet::Term read_ari_term(const Source& source, Budget& budget) {
  try {
    return AriReader(source).term(AriBatches(source, budget).next()->query()->item(), false);
  } catch (const SyntaxError& error) {
    throw describe_ari_error(error, source);
  }
}

}  // namespace descent
