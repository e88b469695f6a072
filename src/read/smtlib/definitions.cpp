#include "descent/src/read/smtlib/definitions.hpp"

#include "descent/src/read/smtlib/elaborator.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

/// TIP puts attributes after a name.
std::vector<const Sexp*> without_attributes(std::span<const Sexp> items) {
  std::vector<const Sexp*> plain;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].kind != Sexp::Kind::keyword) {
      plain.push_back(&items[i]);
    } else if (i + 1 < items.size() && items[i + 1].kind != Sexp::Kind::keyword &&
               items[i + 1].kind != Sexp::Kind::list) {
      ++i;
    }
  }
  return plain;
}

}  // namespace

bool SmtDefinitions::perform(const Sexp& command, SmtScope& scope) {
  const Items items = command.items;
  const std::string_view name = items.front().text;
  if (name == "define-fun" || name == "define-fun-rec") {
    define({text_of(command, items.subspan(1), nullptr)}, name != "define-fun", scope);
  } else if (name == "define-funs-rec") {
    define(texts_of_several(command), true, scope);
  } else if (name == "define-const") {
    items_of(command, 4, 4, "(define-const NAME SORT TERM)", source_);
    define({{&items[1], {}, {}, &items[2], &items[3]}}, false, scope);
  } else if (name == "declare-fun" || name == "declare-const") {
    declare(command, name == "declare-fun", scope);
  } else if (name == "assert") {  // It is here only for the names that it gives.
    Elaborator(source_, scope, {}, program_, script_, budget_)
        .whole(items_of(command, 2, 2, "(assert TERM)", source_)[1], boolean_sort);
  } else {
    return false;
  }
  return true;
}

/// `NAME (PARAMETER ...) SORT`, and the body unless that is given. TIP puts `par` round all of that, or all but the
/// name.
SmtDefinitions::Text SmtDefinitions::text_of(const Sexp& whole, Items items, const Sexp* body) const {
  SortNames names;
  std::vector<const Sexp*> parts = without_attributes(items);
  const std::size_t at = !parts.empty() && parts[0]->has_head("par") ? 0 : 1;
  if (at < parts.size() && parts[at]->has_head("par")) {
    const Items par = items_of(*parts[at], 3, 3, "(par (NAME ...) (...))", source_);
    names = sort_parameters(par[1], source_);
    const std::vector<const Sexp*> inner =
        without_attributes(items_of(par[2], 2, any_number, "((PARAMETER ...) SORT)", source_));
    parts.insert(parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(at)), inner.begin(), inner.end());
  }
  if (body != nullptr) parts.push_back(body);
  if (parts.size() != 4) throw source_.error(whole.span, "expected a name, its parameters, its sort and a body");
  return {parts[0], names, items_of(*parts[1], 0, any_number, "((NAME SORT) ...)", source_), parts[2], parts[3]};
}

std::vector<SmtDefinitions::Text> SmtDefinitions::texts_of_several(const Sexp& command) const {
  const Items parts =
      items_of(command, 3, 3, "(define-funs-rec ((NAME ((NAME SORT) ...) SORT) ...) (TERM ...))", source_);
  const Items heads = items_of(parts[1], 1, any_number, "((NAME ((NAME SORT) ...) SORT) ...)", source_);
  const Items bodies = items_of(parts[2], heads.size(), heads.size(), "one body for each function", source_);
  std::vector<Text> group;
  for (std::size_t i = 0; i < heads.size(); ++i)
    group.push_back(text_of(heads[i], heads[i].has_head("par") ? heads.subspan(i, 1) : heads[i].items, &bodies[i]));
  return group;
}

/// The parameters gain those of the script that the sorts mention.
SmtSymbol SmtDefinitions::rank_of(const std::vector<const Sexp*>& arguments, const Sexp& result, SortNames& parameters,
                                  const SmtScope& scope) const {
  for (const Sexp* argument : arguments) scope.add_parameters_in(*argument, parameters);
  scope.add_parameters_in(result, parameters);
  SmtSymbol symbol{.parameters = count_of(parameters), .result = scope.read_sort(result, parameters, source_)};
  for (const Sexp* argument : arguments) symbol.arguments.push_back(scope.read_sort(*argument, parameters, source_));
  return symbol;
}

void SmtDefinitions::declare(const Sexp& command, bool has_arguments, SmtScope& scope) {
  std::vector<const Sexp*> parts = without_attributes(Items(command.items).subspan(1));
  SortNames names;
  if (parts.size() == 2 && parts[1]->has_head("par")) {
    const Items par = items_of(*parts[1], 3, 3, "(par (NAME ...) SORT)", source_);
    names = sort_parameters(par[1], source_);
    parts.pop_back();
    for (const Sexp& part : has_arguments ? Items(par[2].items) : par.last(1)) parts.push_back(&part);
  }
  if (parts.size() != (has_arguments ? 3 : 2))
    throw source_.error(command.span, has_arguments ? "expected '(declare-fun NAME (SORT ...) SORT)'"
                                                    : "expected '(declare-const NAME SORT)'");
  std::vector<const Sexp*> arguments;
  for (const Sexp& each : has_arguments ? Items(items_of(*parts[1], 0, limits::arity, "(SORT ...)", source_)) : Items())
    arguments.push_back(&each);
  SmtSymbol symbol = rank_of(arguments, *parts.back(), names, scope);
  symbol.index = declarations_++;
  scope.declare(*parts[0], std::move(symbol), source_);
}

void SmtDefinitions::define(std::vector<Text> group, bool is_recursive, SmtScope& scope) {
  std::vector<SmtSymbol> symbols;
  script_.groups.emplace_back();
  for (Text& text : group) {
    source_.require_at_most(text.parameters.size(), limits::arity, "parameters", text.name->span);
    std::vector<const Sexp*> arguments;
    for (const Sexp& each : text.parameters) arguments.push_back(&items_of(each, 2, 2, "(NAME SORT)", source_)[1]);
    SmtSymbol& symbol = symbols.emplace_back(rank_of(arguments, *text.result, text.sort_parameters, scope));
    symbol.kind = SmtSymbol::Kind::defined;
    symbol.index = script_.groups.back().emplace_back(count_of(script_.definitions));
    scopes_[symbol.index] = &scope;
    script_.definitions.push_back({.name = std::string(symbol_of(*text.name, source_)),
                                   .name_span = text.name->span,
                                   .sort_parameters = symbol.parameters,
                                   .result = symbol.result,
                                   .end = text.body->span.end});
    if (is_recursive) scope.declare(*text.name, symbol, source_);
  }
  for (std::size_t d = 0; d < group.size(); ++d) {
    const Text& text = group[d];
    SmtDefinition& definition = script_.definitions[symbols[d].index];
    Elaborator elaborator(source_, scope, text.sort_parameters, program_, script_, budget_);
    std::set<std::string_view> names;
    for (std::size_t p = 0; p < text.parameters.size(); ++p) {
      elaborator.require_distinct(text.parameters[p].items[0], names);
      definition.parameters.push_back(elaborator.bind(text.parameters[p].items[0], symbols[d].arguments[p]));
    }
    definition.body = elaborator.whole(*text.body, definition.result);
    if (!is_recursive) scope.declare(*text.name, symbols[d], source_);
  }
}

std::optional<SmtScope> SmtDefinitions::scope_of(Index definition, std::string_view listed_name) const {
  if (!scopes_.contains(definition)) return std::nullopt;
  const SmtDefinition& own = script_.definitions[definition];
  SmtSymbol symbol{SmtSymbol::Kind::defined, definition, own.sort_parameters, {}, own.result};
  for (const Index parameter : own.parameters) symbol.arguments.push_back(script_.variables[parameter].sort);
  SmtScope inner(scopes_.at(definition));
  inner.imply(std::string(listed_name), std::move(symbol));
  return inner;
}

}  // namespace descent
