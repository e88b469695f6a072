#include "descent/src/read/smtlib/scope.hpp"

#include <fmt/core.h>
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

std::optional<Sort> sort_of_theory(std::string_view name, std::vector<Sort> arguments) {
  static const std::map<std::string_view, std::size_t> others{
      {"Real", 0},    {"String", 0},  {"RegLan", 0},   {"RoundingMode", 0}, {"Float16", 0},
      {"Float32", 0}, {"Float64", 0}, {"Float128", 0}, {"Array", 2},        {"Seq", 1},
      {"Set", 1},     {"Bag", 1},     {"RegEx", 1}};
  if (arguments.empty() && (name == "Int" || name == "Bool")) return name == "Int" ? integer_sort : boolean_sort;
  if (arguments.size() > 1 && (name == "=>" || name == "->"))
    return function_sort({arguments.begin(), arguments.end() - 1}, arguments.back());
  if (!others.contains(name) || others.at(name) != arguments.size()) return std::nullopt;
  // Those that have several spellings, or whose operators are not told apart, fit any opaque sort.
  const bool is_told_apart = name == "Real" || name == "Array";
  return Sort{Sort::Kind::opaque, is_told_apart ? 0 : no_index, std::move(arguments), std::string(name)};
}

}  // namespace

Sort opaque_sort(std::string name) { return {Sort::Kind::opaque, name == "Real" ? 0 : no_index, {}, std::move(name)}; }

Sort function_sort(std::vector<Sort> arguments, const Sort& result) {
  if (result.kind == Sort::Kind::function) {
    arguments.insert(arguments.end(), result.arguments.begin(), result.arguments.end());
  } else {
    arguments.push_back(result);
  }
  return {Sort::Kind::function, 0, std::move(arguments)};
}

const SmtSymbol* SmtScope::symbol(std::string_view name) const {
  if (const auto found = symbols_.find(name); found != symbols_.end()) return &found->second;
  return outer == nullptr ? nullptr : outer->symbol(name);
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
  if (this->sort(symbol_of(name, source)) != nullptr || name.is("Int") || name.is("Bool"))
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

Sort SmtScope::read_sort(const Sexp& text, const SortNames& parameters, const Source& source) const {
  if (text.has_head("_")) return opaque_sort(source.brief(text.span));
  const bool is_applied = text.kind == Sexp::Kind::list;
  const Sexp& head = is_applied ? items_of(text, 1, any_number, "(SORT ...)", source).front() : text;
  const std::string_view name = symbol_of(head, source);
  if (!is_applied && parameters.contains(name)) return parameters.at(name);
  std::vector<Sort> arguments;
  for (std::size_t i = 1; i < text.items.size(); ++i) arguments.push_back(read_sort(text.items[i], parameters, source));
  const SmtSort* const known = sort(name);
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
