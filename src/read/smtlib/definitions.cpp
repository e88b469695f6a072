#include "descent/src/read/smtlib/definitions.hpp"

#include <fmt/core.h>
#include "descent/src/read/text/limits.hpp"

namespace descent {

std::vector<Sort> parameter_sorts(std::size_t count) {
  std::vector<Sort> sorts;
  while (sorts.size() < count) sorts.push_back({Sort::Kind::parameter, count_of(sorts)});
  return sorts;
}

SortNames SmtDefinitions::sort_names(const Text& text, const std::vector<Sort>& sorts) const {
  SortNames names;
  for (std::size_t i = 0; i < sorts.size(); ++i) names[symbol_of(text.sort_parameters[i], source_)] = sorts[i];
  return names;
}

SmtDefinitions::Body SmtDefinitions::read_body(const Definition& definition, const std::vector<Sort>& sorts,
                                               Index function) {
  const Text& text = definition.text;
  SmtTerms terms(source_, *definition.scope, sort_names(text, sorts), program_, values_, budget_);
  Clause clause{{}, 0, {text.name->span.begin, text.body->span.end}};
  std::vector<Parameter> parameters;
  std::set<std::string_view> names;
  for (std::size_t p = 0; p < text.parameters.size(); ++p) {
    const Sexp& name = text.parameters[p].items.front();
    const Sort sort = definition.symbol.arguments[p].with(sorts);
    clause.patterns.push_back(terms.bind(name, sort));
    if (!names.insert(name.text).second)
      throw source_.error(name.span, fmt::format("'{}' is bound twice", source_.brief(name.span)));
    parameters.push_back({std::string(name.text), false, sort});
  }
  const Sort result = definition.symbol.result.with(sorts);
  clause.body = terms.body(*text.body, result);
  Function& built = program_.functions[function];
  built.parameters = std::move(parameters);
  built.clauses = {std::move(clause)};
  built.slots = terms.slots;
  built.result = result;
  return {std::move(terms.open_calls), std::move(terms.uses)};
}

Index SmtDefinitions::function_for(Index index, const std::vector<Sort>& sorts, Span use) {
  const Definition& definition = definitions_[index];
  if (!definition.depends_on_sorts || sorts == parameter_sorts(sorts.size())) return definition.function;
  std::string text;
  for (const Sort& sort : sorts) text += " " + sort.to_text();
  const auto [entry, is_new] = copies_.try_emplace(std::to_string(index) + text, count_of(program_.functions));
  if (!is_new) return entry->second;
  source_.require_at_most(copies_.size(), limits::copies, "copies of definitions for their sorts", use);
  Spelling spelling{program_.functions[definition.function].name};
  for (Index p = 0; p < definition.text.parameters.size(); ++p) spelling.arguments.push_back({p});
  program_.functions.push_back({.name = names_.take(spelling.callee + " at" + text),
                                .span = definition.text.name->span,
                                .role = Function::Role::copy,
                                .spelling = spelling});
  unread_copies_.emplace_back(index, sorts, entry->second);
  return entry->second;
}

void SmtDefinitions::link(const Body& body) {
  for (const auto& [expression, value] : body.open_calls) {
    const Index callee = unspecified_.function_for(value);
    program_.expressions[expression].index = callee;
  }
  for (const auto& [expression, definition, sorts] : body.uses)
    program_.expressions[expression].index = function_for(definition, sorts, definitions_[definition].text.name->span);
}

void SmtDefinitions::read_copies() {
  for (; !unread_copies_.empty(); unread_copies_.pop_front()) {
    const auto& [definition, sorts, function] = unread_copies_.front();
    link(read_body(definitions_[definition], sorts, function));
  }
}

void SmtDefinitions::define(const std::vector<Text>& group, bool is_recursive, SmtScope& scope) {
  const std::size_t first = definitions_.size();
  for (const Text& text : group) {
    source_.require_at_most(text.parameters.size(), limits::arity, "parameters", text.name->span);
    const SortNames names = sort_names(text, parameter_sorts(text.sort_parameters.size()));
    SmtSymbol symbol{SmtSymbol::Kind::defined,
                     count_of(definitions_),
                     count_of(text.sort_parameters),
                     {},
                     scope.read_sort(*text.result, names, source_)};
    for (const Sexp& parameter : text.parameters)
      symbol.arguments.push_back(scope.read_sort(items_of(parameter, 2, 2, "(NAME SORT)", source_)[1], names, source_));
    if (is_recursive) scope.declare(*text.name, symbol, source_);
    definitions_.push_back({text, &scope, std::move(symbol), count_of(program_.functions)});
    program_.functions.push_back(
        {.name = names_.take(std::string(symbol_of(*text.name, source_))), .span = text.name->span});
  }
  std::vector<Body> bodies;
  bool depends_on_sorts = false;
  const auto any_has_parameters = [](const std::vector<Sort>& sorts) {
    return std::any_of(sorts.begin(), sorts.end(), [](const Sort& each) { return each.has_parameters(); });
  };
  for (std::size_t d = first; d < definitions_.size(); ++d) {
    const Body& body = bodies.emplace_back(
        read_body(definitions_[d], parameter_sorts(definitions_[d].symbol.parameters), definitions_[d].function));
    for (const auto& call : body.open_calls)
      depends_on_sorts =
          depends_on_sorts || call.value.sort.has_parameters() || any_has_parameters(call.value.operands);
    for (const auto& use : body.uses)
      depends_on_sorts =
          depends_on_sorts || (definitions_[use.definition].depends_on_sorts && any_has_parameters(use.sorts));
  }
  for (std::size_t d = first; d < definitions_.size(); ++d) {
    definitions_[d].depends_on_sorts = depends_on_sorts;
    if (!is_recursive) scope.declare(*definitions_[d].text.name, definitions_[d].symbol, source_);
  }
  for (const Body& body : bodies) link(body);
  read_copies();
}

Query SmtDefinitions::query(const Sexp& call, const Source& text, const SmtScope& scope) {
  const std::string_view name = (call.items.empty() ? call : call.items.front()).text;
  const auto named = std::find_if(definitions_.begin(), definitions_.end(), [&](const Definition& each) {
    return program_.functions[each.function].name == name;
  });
  SmtScope inner(named == definitions_.end() ? &scope : named->scope);
  if (named != definitions_.end()) inner.imply(std::string(name), named->symbol);
  const std::size_t first = program_.expressions.size();
  SmtTerms terms(text, inner, {}, program_, values_, budget_);
  const Index expression = Texts::reading_call([&] { return terms.body(call, std::nullopt); });
  link({terms.open_calls, terms.uses});
  Texts(source_, &text).move_into_call(program_, first);
  read_copies();
  return {expression, terms.slots};
}

}  // namespace descent
