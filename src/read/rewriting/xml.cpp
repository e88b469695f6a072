// The XML format of the Termination Problem Database.
#include <fmt/core.h>

#include <charconv>
#include <map>

#include "descent/src/read/rewriting/rules.hpp"
#include "descent/src/read/rewriting/xml_document.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

const std::map<std::string_view, std::string_view> foreign_elements{{"conditions", "conditions"},
                                                                    {"conditiontype", "conditions"},
                                                                    {"theory", "equational theories"},
                                                                    {"replacementmap", "context-sensitive strategies"},
                                                                    {"higherOrderSignature", "higher-order terms"},
                                                                    {"lambda", "higher-order terms"},
                                                                    {"application", "higher-order terms"}};

class XmlReader {
 public:
  XmlReader(const Source& source, Budget& budget) : source_(source), budget_(budget) {}

  RuleSet read(const XmlElement& document) {
    const XmlElement& problem = only(children(document, {"problem"}), "problem", document);
    const Elements& parts = children(problem, {"trs", "strategy", "startterm", "status", "metainformation"});
    for (const XmlElement* part : parts) {
      if (part->name == "strategy") rules_.question.name_strategy(text(*part), source_, part->text_span);
      if (part->name == "startterm") read_start_terms(*part);
    }
    for (const XmlElement* part : children(only(parts, "trs", problem), {"rules", "signature", "comment"})) {
      if (part->name == "rules") read_rules(*part, false);
      if (part->name == "signature") read_signature(*part);
    }
    return std::move(rules_);
  }

 private:
  using Elements = std::vector<const XmlElement*>;

  /// Refuses anything unexpected, so that no part of a problem is skipped.
  const Elements& children(const XmlElement& parent, std::initializer_list<std::string_view> allowed) {
    if (!parent.text.empty()) throw source_.error(parent.text_span, "expected an element, found text");
    for (const XmlElement* child : parent.children) {
      budget_.spend(4);
      if (const auto feature = foreign_elements.find(child->name); feature != foreign_elements.end())
        throw out_of_scope(source_, child->span, feature->second);
      if (!contains(allowed, child->name)) {
        throw source_.error(child->span, fmt::format("unexpected element <{}>", shortened(child->name, 60)),
                            suggestion(child->name, {allowed.begin(), allowed.end()}));
      }
    }
    return parent.children;
  }

  [[nodiscard]] const XmlElement& only(Elements elements, std::string_view name, const XmlElement& parent) const {
    std::erase_if(elements, [&](const XmlElement* element) { return element->name != name; });
    if (elements.size() != 1)
      throw source_.error(elements.empty() ? parent.span : elements[1]->span,
                          fmt::format("expected exactly one <{}> here", name));
    return *elements.front();
  }

  [[nodiscard]] std::string text(const XmlElement& element) const {
    if (!element.children.empty())
      throw source_.error(element.children.front()->span, "expected text, found an element");
    if (element.text.empty()) throw source_.error(element.span, fmt::format("<{}> is empty", element.name));
    return std::string(trim(element.text));
  }

  void read_start_terms(const XmlElement& element) {
    for (const XmlElement* kind : element.children) {
      if (kind->name != "full")
        rules_.question.start_terms =
            kind->name == "constructor-based" ? StartTerms::constructor_based : StartTerms::other;
    }
  }

  void read_signature(const XmlElement& signature) {
    for (const XmlElement* symbol : children(signature, {"funcsym"})) {
      const Elements& parts = children(*symbol, {"name", "arity"});
      const XmlElement& name = only(parts, "name", *symbol);
      const XmlElement& number = only(parts, "arity", *symbol);
      const std::string digits = text(number);
      std::size_t arity = 0;
      const auto [end, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), arity);
      if (failure != std::errc() || *end != '\0') throw source_.error(number.span, "expected a number in <arity>");
      rules_.signature.push_back({text(name), arity, name.text_span});
    }
  }

  void read_rules(const XmlElement& list, bool are_free) {
    for (const XmlElement* rule : are_free ? children(list, {"rule"}) : children(list, {"rule", "relrules"})) {
      if (rule->name == "relrules") {
        read_rules(*rule, true);
        continue;
      }
      const Elements& sides = children(*rule, {"lhs", "rhs"});
      rules_.rules.push_back(
          {term_in(only(sides, "lhs", *rule), 1), term_in(only(sides, "rhs", *rule), 1), are_free, rule->span});
    }
  }

  RuleSet::Term term_in(const XmlElement& holder, std::size_t depth) {
    source_.require_at_most(depth, limits::nesting, "levels of nesting", holder.span);
    const Elements& terms = children(holder, {"funapp", "var"});
    if (terms.size() != 1)
      throw source_.error(holder.span, fmt::format("expected exactly one term in <{}>", holder.name));
    const XmlElement& root = *terms.front();
    if (root.name == "var") return {text(root), true, {}, root.text_span};
    const XmlElement& name = only(children(root, {"name", "arg"}), "name", root);
    RuleSet::Term term{text(name), false, {}, name.text_span};
    for (const XmlElement* part : root.children) {
      if (part != &name) term.arguments.push_back(term_in(*part, depth + 1));
    }
    return term;
  }

  const Source& source_;
  Budget& budget_;
  RuleSet rules_;
};

}  // namespace

RuleSet read_xml(const Source& source, Budget& budget) {
  const std::deque<XmlElement> elements = parse_xml(source, budget);
  return elements.size() == 1 ? RuleSet() : XmlReader(source, budget).read(elements.front());
}

}  // namespace descent
