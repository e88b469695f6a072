// The XML format of the Termination Problem Database.
#include <fmt/core.h>

#include <charconv>
#include <map>
#include <pugixml.hpp>

#include "descent/src/read/limits.hpp"
#include "descent/src/read/rules.hpp"

namespace descent {
namespace {

const std::map<std::string_view, std::string_view> foreign_features{{"conditions", "conditions"},
                                                                    {"conditiontype", "conditions"},
                                                                    {"theory", "equational theories"},
                                                                    {"replacementmap", "context-sensitive strategies"},
                                                                    {"higherOrderSignature", "higher-order terms"},
                                                                    {"lambda", "higher-order terms"},
                                                                    {"application", "higher-order terms"}};

class Reader {
 public:
  Reader(const Source& source, Budget& budget) : source_(source), budget_(budget) {}

  RuleSet read(pugi::xml_node document) {
    const pugi::xml_node problem = only(children(document, {"problem"}), "problem", document);
    const auto parts = children(problem, {"trs", "strategy", "startterm", "status", "metainformation"});
    for (const pugi::xml_node strategy : problem.children("strategy")) read_strategy(strategy);
    const pugi::xml_node system = only(parts, "trs", problem);
    for (const pugi::xml_node part : children(system, {"rules", "signature", "comment"})) {
      if (is(part, "rules")) read_rules(part, false);
      if (is(part, "signature")) read_signature(part);
    }
    return std::move(rules_);
  }

 private:
  static bool is(pugi::xml_node node, std::string_view name) { return node.name() == name; }

  static Span span(pugi::xml_node node) {
    const auto begin = static_cast<Index>(std::max<std::ptrdiff_t>(node.offset_debug(), 0));
    return {begin, begin + count_of(std::string_view(node.type() == pugi::node_element ? node.name() : node.value()))};
  }

  /// Refuses anything unexpected, so that no part of a problem is skipped.
  std::vector<pugi::xml_node> children(pugi::xml_node parent, std::initializer_list<std::string_view> allowed) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : parent.children()) {
      budget_.spend(4);
      if (child.type() != pugi::node_element) throw source_.error(span(child), "expected an element, found text");
      if (const auto feature = foreign_features.find(child.name()); feature != foreign_features.end()) {
        throw out_of_scope(source_, span(child), feature->second);
      }
      if (!contains(allowed, child.name())) {
        throw source_.error(span(child), fmt::format("unexpected element <{}>", source_.brief(span(child))),
                            suggestion(child.name(), {allowed.begin(), allowed.end()}));
      }
      found.push_back(child);
    }
    return found;
  }

  [[nodiscard]] pugi::xml_node only(std::vector<pugi::xml_node> nodes, std::string_view name,
                                    pugi::xml_node parent) const {
    std::erase_if(nodes, [&](pugi::xml_node node) { return !is(node, name); });
    if (nodes.size() != 1)
      throw source_.error(span(nodes.empty() ? parent : nodes[1]), fmt::format("expected exactly one <{}> here", name));
    return nodes.front();
  }

  [[nodiscard]] std::string text(pugi::xml_node element) const {
    std::string whole;
    for (const pugi::xml_node child : element.children()) {
      if (child.type() == pugi::node_element) throw source_.error(span(child), "expected text, found an element");
      whole += child.value();
    }
    if (trim(whole).empty()) throw source_.error(span(element), fmt::format("<{}> is empty", element.name()));
    return std::string(trim(whole));
  }

  void read_strategy(pugi::xml_node element) {
    const std::string strategy = text(element);
    if (strategy == "OUTERMOST") throw out_of_scope(source_, span(element.first_child()), "the outermost strategy");
    if (strategy != "INNERMOST" && strategy != "FULL")
      throw source_.error(span(element.first_child()), "expected the strategy 'INNERMOST' or 'FULL'");
    rules_.asks_for_every_strategy = strategy == "FULL";
  }

  void read_signature(pugi::xml_node signature) {
    for (const pugi::xml_node symbol : children(signature, {"funcsym"})) {
      const auto parts = children(symbol, {"name", "arity"});
      const pugi::xml_node name = only(parts, "name", symbol);
      const std::string digits = text(only(parts, "arity", symbol));
      std::size_t arity = 0;
      const auto [end, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), arity);
      if (failure != std::errc() || *end != '\0')
        throw source_.error(span(symbol.child("arity")), "expected a number in <arity>");
      rules_.signature.push_back({text(name), arity, span(name.first_child())});
    }
  }

  void read_rules(pugi::xml_node list, bool are_free) {
    for (const pugi::xml_node rule : are_free ? children(list, {"rule"}) : children(list, {"rule", "relrules"})) {
      if (is(rule, "relrules")) {
        read_rules(rule, true);
        continue;
      }
      const auto sides = children(rule, {"lhs", "rhs"});
      rules_.rules.push_back(
          {term_in(only(sides, "lhs", rule), 1), term_in(only(sides, "rhs", rule), 1), are_free, span(rule)});
    }
  }

  RuleSet::Term term_in(pugi::xml_node holder, std::size_t depth) {
    source_.require_at_most(depth, limits::nesting, "levels of nesting", span(holder));
    const auto terms = children(holder, {"funapp", "var"});
    if (terms.size() != 1)
      throw source_.error(span(holder), fmt::format("expected exactly one term in <{}>", holder.name()));
    if (is(terms[0], "var")) return {text(terms[0]), true, {}, span(terms[0].first_child())};
    const auto parts = children(terms[0], {"name", "arg"});
    const pugi::xml_node name = only(parts, "name", terms[0]);
    RuleSet::Term term{text(name), false, {}, span(name.first_child())};
    for (const pugi::xml_node argument : terms[0].children("arg"))
      term.arguments.push_back(term_in(argument, depth + 1));
    return term;
  }

  const Source& source_;
  Budget& budget_;
  RuleSet rules_;
};

}  // namespace

RuleSet read_xml(const Source& source, Budget& budget) {
  constexpr std::size_t bytes_per_tag = 48;
  const std::string& text = source.text();
  budget.afford(text.size() + bytes_per_tag * static_cast<std::size_t>(std::count(text.begin(), text.end(), '<')));
  pugi::xml_document document;
  // As a fragment, text outside the root element is kept, and can be refused.
  const pugi::xml_parse_result parsed =
      document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_fragment, pugi::encoding_utf8);
  const auto offset = static_cast<Index>(parsed.offset);
  if (!parsed) throw source.error({offset, offset}, fmt::format("malformed XML: {}", parsed.description()));
  if (document.first_child().empty()) return {};
  return Reader(source, budget).read(document);
}

}  // namespace descent
