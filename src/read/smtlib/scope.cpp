#include "descent/src/read/smtlib/scope.hpp"

#include <fmt/core.h>
#include "descent/src/read/programs/unclear.hpp"
#include "descent/src/read/smtlib/theories.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {

SortNames sort_parameters(const Sexp& list, const Source& source) {
  SortNames names;
  for (const Sexp& name : items_of(list, 0, limits::parts_of_sort, "(NAME ...)", source)) {
    if (!names.try_emplace(symbol_of(name, source), Sort{Sort::Kind::parameter, count_of(names)}).second)
      throw source.error(name.span, fmt::format("'{}' is bound twice", source.brief(name.span)));
  }
  return names;
}

const SmtSymbol* SmtScope::symbol(std::string_view name) const {
  if (const auto found = symbols_.find(name); found != symbols_.end()) return &found->second;
  return outer == nullptr ? nullptr : outer->symbol(name);
}

const SmtSymbol* SmtScope::constructor(std::string_view name) const {
  const SmtSymbol* const found = symbol(name);
  return found != nullptr && found->kind == SmtSymbol::Kind::constructor ? found : nullptr;
}

const SmtSort* SmtScope::sort(std::string_view name) const {
  if (const auto found = sorts_.find(name); found != sorts_.end()) return &found->second;
  return outer == nullptr ? nullptr : outer->sort(name);
}

void SmtScope::declare(const Sexp& name, SmtSymbol symbol, const Source& source) {
  const SmtSymbol* const other = this->symbol(symbol_of(name, source));
  if (other != nullptr && other->kind != SmtSymbol::Kind::tester)
    throw source.error(name.span, fmt::format("'{}' is declared twice", source.brief(name.span)));
  imply(std::string(name.text), std::move(symbol));
}

void SmtScope::declare(const Sexp& name, SmtSort sort, const Source& source) {
  if (this->sort(symbol_of(name, source)) != nullptr || name.text == "Int" || name.text == "Bool")
    throw source.error(name.span, fmt::format("the sort '{}' is declared twice", source.brief(name.span)));
  sorts_.emplace(name.text, std::move(sort));
}

std::vector<std::string> SmtScope::symbol_names() const {
  std::vector<std::string> names =
      outer == nullptr
          ? std::vector<std::string>{"ite", "and", "not", "div", "mod", "distinct", "true", "false", "match", "let"}
          : outer->symbol_names();
  for (const auto& entry : symbols_) names.push_back(entry.first);
  return names;
}

void SmtScope::add_parameters_in(const Sexp& text, SortNames& parameters) const {
  for (const Sexp& part : text.items) add_parameters_in(part, parameters);
  const SmtSort* const known = text.kind == Sexp::Kind::symbol ? sort(text.text) : nullptr;
  if (known != nullptr && known->is_parameter)
    parameters.try_emplace(text.text, Sort{Sort::Kind::parameter, count_of(parameters)});
}

Sort SmtScope::read_sort(const Sexp& text, const SortNames& parameters, const Source& source) const {
  if (text.has_head("_")) return indexed_sort(text, source);
  const bool is_applied = text.kind == Sexp::Kind::list;
  const Sexp& head = is_applied ? items_of(text, 1, any_number, "(SORT ...)", source).front() : text;
  const std::string_view name = symbol_of(head, source);
  if (!is_applied && parameters.contains(name)) return parameters.at(name);
  std::vector<Sort> arguments;
  for (std::size_t i = 1; i < text.items.size(); ++i) arguments.push_back(read_sort(text.items[i], parameters, source));
  const SmtSort* const known = sort(name);
  if (known != nullptr && known->is_parameter)
    throw Unclear(source.error(text.span, fmt::format("the sort parameter '{}' is not in the rank of a function",
                                                      source.brief(head.span))),
                  text.span);
  if (known != nullptr && known->parameters != arguments.size())
    throw source.error(text.span, fmt::format("the sort '{}' takes {}, but is given {}", source.brief(head.span),
                                              counted(known->parameters, "parameter"), arguments.size()));
  const std::optional<Sort> found =
      known != nullptr ? known->meaning.with(arguments) : sort_of_theory(name, std::move(arguments));
  if (!found)
    throw source.error(text.span, fmt::format("unknown sort '{}'", source.brief(text.span)),
                       suggestion(name, {"Int", "Bool", "Real", "String", "Array"}));
  source.require_at_most(found->weight(), limits::parts_of_sort, "parts in a sort", text.span);
  return *found;
}

}  // namespace descent
