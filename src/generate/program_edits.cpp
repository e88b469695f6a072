#include <map>
#include <set>

#include "descent/src/generate/edits.hpp"
#include "descent/src/read/programs/fun_syntax.hpp"

namespace descent::generate {
namespace {

using Fun = descent_grammar::FunParser;
using Rule = antlr4::ParserRuleContext;

template <class Context>
bool is(antlr4::tree::ParseTree* tree) {
  return dynamic_cast<Context*>(tree) != nullptr;
}

/// Visits each rule, parents first.
void for_each_rule(const Source& source, Budget& budget, const std::function<void(Rule*)>& visit) try {
  FunBatches batches = fun_batches(source, source.span_of(source.text()), budget);
  while (Fun* const parser = batches.next()) {
    for (std::vector<Rule*> pending{parser->program()}; !pending.empty();) {
      Rule* const rule = pending.back();
      pending.pop_back();
      budget.spend(20);
      visit(rule);
      const std::vector<Rule*> parts = rule->getRuleContexts<Rule>();
      pending.insert(pending.end(), parts.rbegin(), parts.rend());
    }
  }
} catch (const SyntaxError& error) {
  throw describe(error, source);
}

/// The nearest rules of a kind below this one.
template <class Context>
std::vector<Rule*> nearest(Rule* rule) {
  std::vector<Rule*> found;
  for (Rule* const part : rule->getRuleContexts<Rule>()) {
    const std::vector<Rule*> more = is<Context>(part) ? std::vector{part} : nearest<Context>(part);
    found.insert(found.end(), more.begin(), more.end());
  }
  return found;
}

/// An item of a list, with a separator beside it.
template <class Context>
Span with_separator(const std::vector<Context*>& items, std::size_t i) {
  if (i + 1 < items.size()) return {span_of(items[i]).begin, span_of(items[i + 1]).begin};
  return {i == 0 ? span_of(items[i]).begin : span_of(items[i - 1]).end, span_of(items[i]).end};
}

class Editor {
 public:
  explicit Editor(const Source& source) : source_(source) {}

  void visit(Rule* rule) {
    if (is<Fun::DeclarationContext>(rule) || is<Fun::ClauseContext>(rule)) edits_.push_back({{span_of(rule)}});
    if (auto* const function = as<Fun::FunctionContext>(rule); function != nullptr && function->PRIVATE() != nullptr)
      edits_.push_back({{span_of(function->PRIVATE())}});
    if (auto* const definition = as<Fun::DefinitionContext>(rule)) enter(definition);
    if (auto* const type = as<Fun::DataTypeContext>(rule)) remove_each(type->variant());
    if (auto* const variant = as<Fun::VariantContext>(rule))
      note_places(variant->UPPER()->getText(), variant->fieldName());
    if (auto* const pattern = as<Fun::ConstructorPatternContext>(rule))
      note_places(pattern->UPPER()->getText(), pattern->pattern());
    if (auto* const call = as<Fun::ApplicationContext>(rule))
      note_places(std::string(source_.text(span_of(call->expression()))), call->arguments()->expression());
    if (auto* const match = as<Fun::MatchContext>(rule)) remove_each(match->arm());
    if (auto* const list = as<Fun::ListLiteralContext>(rule)) remove_each(list->expression());
    if (auto* const arm = as<Fun::ArmContext>(rule); arm != nullptr && arm->guard != nullptr)
      edits_.push_back({{{span_of(arm->pattern()).end, span_of(arm->guard).end}}});
    if (is<Fun::KindContext>(rule) && !is<Fun::KindContext>(rule->parent)) remove_kind(rule);
    if (is<Fun::ExpressionContext>(rule)) simplify<Fun::ExpressionContext>(rule, simplest_);
    if (is<Fun::SequenceContext>(rule) || is<Fun::SimplePatternContext>(rule))
      simplify<Fun::SimplePatternContext>(rule, {"_"});
  }

  std::vector<Edit> take() {
    for (auto& [place, edit] : places_) edits_.push_back(std::move(edit));
    return std::move(edits_);
  }

 private:
  void enter(Fun::DefinitionContext* definition) {
    note_places(definition->name()->getText(), definition->parameter());
    simplest_ = {"0", "1", "[]"};
    for (Fun::ParameterContext* const parameter : definition->parameter())
      simplest_.emplace_back(source_.text(span_of(parameter->pattern())));
  }

  /// A parameter or a field can go only from all its uses at once.
  template <class Context>
  void note_places(const std::string& owner, const std::vector<Context*>& items) {
    for (std::size_t i = 0; i < items.size(); ++i) places_[{owner, i}].push_back({with_separator(items, i)});
  }

  template <class Context>
  void remove_each(const std::vector<Context*>& items) {
    for (std::size_t i = 0; i < items.size(); ++i) edits_.push_back({{with_separator(items, i)}});
  }

  void remove_kind(Rule* kind) {
    const auto colon = static_cast<Index>(source_.text().rfind(':', span_of(kind).begin));
    edits_.push_back({{{colon, span_of(kind).end}}});
  }

  template <class Context>
  void simplify(Rule* rule, const std::vector<std::string>& simplest) {
    const Span whole = span_of(rule);
    for (const std::string& text : simplest) edits_.push_back({{whole, " " + text + " "}});
    // Going two levels down passes a step that only the second makes good.
    for (Rule* const part : nearest<Context>(rule)) {
      std::vector<Rule*> kept = nearest<Context>(part);
      kept.push_back(part);
      for (Rule* const each : kept)
        edits_.push_back({{{whole.begin, span_of(each).begin}, " "}, {{span_of(each).end, whole.end}, " "}});
    }
  }

  const Source& source_;
  std::vector<Edit> edits_;
  std::map<std::pair<std::string, std::size_t>, Edit> places_;
  /// Constants, and the parameters of the present function.
  std::vector<std::string> simplest_;
};

/// For each declaration, an edit that keeps only it and what it mentions, directly or not. Of a large file that leaves
/// little, which is quick to test.
std::vector<Edit> slices(const Source& source, Budget& budget) {
  std::vector<Span> declarations;
  std::map<std::string_view, Index> declared_in;
  for_each_rule(source, budget, [&](Rule* rule) {
    if (is<Fun::DeclarationContext>(rule)) declarations.push_back(span_of(rule));
    const auto declare = [&](Span name) { declared_in.emplace(source.text(name), count_of(declarations) - 1); };
    if (auto* const function = as<Fun::FunctionContext>(rule)) declare(span_of(function->definition()->name()));
    if (auto* const type = as<Fun::DataTypeContext>(rule))
      declare(type->UPPER() != nullptr ? span_of(type->UPPER()) : span_of(type->name()));
    if (auto* const variant = as<Fun::VariantContext>(rule)) declare(span_of(variant->UPPER()));
  });
  std::vector<Edge> mentions;
  for (Index d = 0; d < declarations.size(); ++d) {
    for_each_token(source, declarations[d], budget, [&](FunToken token) {
      if (const auto found = declared_in.find(source.text(token.span)); found != declared_in.end())
        mentions.emplace_back(d, found->second);
      return true;
    });
  }
  std::vector<Edit> edits(declarations.size());
  for (Index d = 0; d < declarations.size(); ++d) {
    budget.spend(mentions.size() / 2);
    const std::vector<bool> is_kept = reachable(count_of(declarations), mentions, {d});
    for (Index other = 0; other < declarations.size(); ++other) {
      if (is_kept[other]) continue;
      if (other == 0 || is_kept[other - 1]) edits[d].push_back({declarations[other]});
      edits[d].back().span.end = declarations[other].end;
    }
  }
  return edits;
}

bool is_atomic(Rule* rule) {
  return nearest<Fun::ExpressionContext>(rule).empty() || is<Fun::ApplicationContext>(rule) ||
         is<Fun::MatchContext>(rule) || is<Fun::ListLiteralContext>(rule) || is<Fun::BracketsContext>(rule);
}

bool fences_its_parts(antlr4::tree::ParseTree* rule) {
  return !is<Fun::ExpressionContext>(rule) || is<Fun::ConditionalContext>(rule) || is<Fun::LetContext>(rule) ||
         is<Fun::MatchContext>(rule) || is<Fun::ListLiteralContext>(rule);
}

/// The letters that would suit a name, if this rule gives it its meaning.
std::string_view letters_for(Rule* rule) {
  if (is<Fun::VariantContext>(rule)) return "ABCDE";
  if (is<Fun::VariableContext>(rule) || is<Fun::FieldNameContext>(rule)) return "xyzuvwabcde";
  if (is<Fun::NameContext>(rule) && is<Fun::DefinitionContext>(rule->parent)) return "fghkpq";
  return {};
}

}  // namespace

std::vector<Edit> edits_of_program(const std::string& text, Budget& budget) {
  const Source source(text);
  Editor editor(source);
  for_each_rule(source, budget, [&](Rule* rule) { editor.visit(rule); });
  std::vector<Edit> edits = editor.take();
  for (Edit& slice : slices(source, budget)) edits.push_back(std::move(slice));
  return edits;
}

std::vector<Edit> renamings(const std::string& text, Budget& budget) {
  const Source source(text);
  std::map<std::string_view, std::vector<Span>> mentions;
  for_each_token(source, source.span_of(source.text()), budget, [&](FunToken token) {
    mentions[source.text(token.span)].push_back(token.span);
    return true;
  });
  std::vector<Edit> edits;
  std::set<std::string_view> seen;
  const auto rename = [&](Span first, std::string_view letters) {
    const std::string_view name = source.text(first);
    const auto* const free = std::ranges::find_if(letters, [&](const char& letter) {
      return !mentions.contains({&letter, 1});
    });
    if (name.size() == 1 || free == letters.end() || !seen.insert(name).second) return;
    Edit& edit = edits.emplace_back();
    for (const Span span : mentions[name]) edit.push_back({span, std::string(1, *free)});
  };
  for_each_rule(source, budget, [&](Rule* rule) {
    if (auto* const type = as<Fun::DataTypeContext>(rule); type != nullptr && type->UPPER() != nullptr)
      rename(span_of(type->UPPER()), "TUVW");
    if (!letters_for(rule).empty()) rename(span_of(rule->getStart()), letters_for(rule));
  });
  return edits;
}

std::string compacted(const std::string& text, Budget& budget) {
  const Source source(text);
  std::set<Index> line_starts;
  for_each_rule(source, budget, [&](Rule* rule) {
    if (is<Fun::DeclarationContext>(rule)) line_starts.insert(span_of(rule).begin);
  });
  std::string result;
  Span last;
  for_each_token(source, source.span_of(source.text()), budget, [&](FunToken token) {
    const std::string_view word = source.text(token.span);
    const std::string_view before = source.text(last);
    const bool is_tight = last.end == token.span.begin || before == "(" || before == "[" || word == ")" ||
                          word == "]" || word == "," || word == ":";
    if (!result.empty()) result += line_starts.contains(token.span.begin) ? "\n" : is_tight ? "" : " ";
    result += word;
    last = token.span;
    return true;
  });
  return result + "\n";
}

std::string without_idle_brackets(const std::string& text, Budget& budget) {
  const Source source(text);
  Edit edit;
  for_each_rule(source, budget, [&](Rule* rule) {
    auto* const brackets = as<Fun::BracketsContext>(rule);
    if (brackets == nullptr || brackets->expression().size() != 1) return;
    const Span span = span_of(rule);
    const bool follows_word = span.begin > 0 && std::isalnum(static_cast<unsigned char>(text[span.begin - 1])) != 0;
    const bool precedes_word = std::isalnum(static_cast<unsigned char>(text[span.end])) != 0;
    if (follows_word || precedes_word || !(is_atomic(brackets->expression(0)) || fences_its_parts(rule->parent)))
      return;
    edit.insert(edit.end(), {{{span.begin, span.begin + 1}}, {{span.end - 1, span.end}}});
  });
  return edited(text, std::move(edit));
}

}  // namespace descent::generate
