// The applications of variables, and of the symbols that a script declares.
#include <fmt/core.h>
#include "descent/src/read/smtlib/elaborator.hpp"
#include "descent/src/read/smtlib/theories.hpp"

namespace descent {

void Elaborator::require_operands(std::string_view name, Operands operands, std::size_t least, std::size_t most,
                                  Span span) const {
  if (operands.size() < least || operands.size() > most)
    throw source_.error(
        span, fmt::format("'{}' takes {}{}, but is given {}", shortened(name, 60), least < most ? "at least " : "",
                          counted(least, "argument"), operands.size()));
}

Index Elaborator::application(const Call& call) {
  const auto& [head, operands, span, sort] = call;
  if (head.has_head("as")) {
    const Operands parts = items_of(head, 3, 3, "(as NAME SORT)", source_);
    const Sort said = scope_.read_sort(parts[2], sorts_, source_);
    const bool is_name =
        (parts[1].kind == Sexp::Kind::symbol && !is_negative_numeral(parts[1])) || parts[1].has_head("_");
    return fit(is_name || !operands.empty() ? application({parts[1], operands, span, said}) : term(parts[1]), said);
  }
  if (head.has_head("_")) return indexed(call);
  if (head.kind == Sexp::Kind::list) {
    const Index function = term(head);
    return apply(function, terms(operands), span);
  }
  const std::string_view name = symbol_of(head, source_);
  if (const std::optional<std::size_t> place = place_of(name)) {
    const Sort::Kind kind = inference_.head_of(script_.variables[visible_[*place]].sort).kind;
    // Any other variable may have the name of a function that is still called.
    if (operands.empty() || kind == Sort::Kind::function || kind == Sort::Kind::variable) {
      outermost_used_ = std::min(outermost_used_, *place);
      const Index value = mention(visible_[*place], head.span);
      return operands.empty() ? value : apply(value, terms(operands), span);
    }
  }
  if (const SmtSymbol* const meaning = scope_.symbol(name))
    return symbol(head, *meaning, inference_.fresh(meaning->parameters), call);
  if (name == "@" && !operands.empty()) {
    const Index function = term(operands.front());
    return apply(function, terms(operands.subspan(1)), span, true);
  }
  std::optional<Index> known = logical(call);
  if (!known) known = arithmetic(call);
  if (!known) known = foreign(call);
  if (known) return *known;
  if (may_be_of_a_theory(name))
    throw unclear(head.span, fmt::format("'{}' is of no theory that descent knows", source_.brief(head.span)));
  std::vector<std::string> names = scope_.symbol_names();
  for (const Index variable : visible_) names.push_back(script_.variables[variable].name);
  const std::string near = suggestion(name, names);
  throw source_.error(
      head.span, fmt::format("unknown {} '{}'", operands.empty() ? "constant" : "function", source_.brief(head.span)),
      near.empty() ? "a name must be declared before it is used, and only define-fun-rec may call itself" : near);
}

/// `(_ is C)`, TIP's `(_ f SORT ...)`, and the indexed operators of theories.
Index Elaborator::indexed(const Call& call) {
  const auto& [head, operands, span, sort] = call;
  const Operands parts = items_of(head, 3, any_number, "(_ NAME INDEX ...)", source_);
  const std::string_view name = symbol_of(parts[1], source_);
  const bool has_one_name = parts.size() == 3 && parts[2].kind == Sexp::Kind::symbol;
  if (const SmtSymbol* const tested = name == "is" && has_one_name ? scope_.constructor(parts[2].text) : nullptr) {
    return symbol(parts[2],
                  {SmtSymbol::Kind::tester, tested->index, tested->parameters, {tested->result}, boolean_sort},
                  inference_.fresh(tested->parameters), call);
  }
  const SmtSymbol* const meaning = scope_.symbol(name);
  if (meaning != nullptr && meaning->parameters + 2 == parts.size() && parts[2].kind != Sexp::Kind::numeral) {
    std::vector<Sort> sorts;
    for (const Sexp& each : parts.subspan(2)) sorts.push_back(scope_.read_sort(each, sorts_, source_));
    return symbol(parts[1], *meaning, std::move(sorts), call);
  }
  if (name == "divisible" && parts.size() == 3 && parts[2].kind == Sexp::Kind::numeral) {
    require_operands(name, operands, 1, 1, span);
    const Index remainder = add({.kind = Kind::operation,
                                 .span = span,
                                 .operands = {term_of(operands[0], integer_sort), atom(parts[2])},
                                 .primitive = Primitive::modulo});
    return add({.kind = Kind::comparison,
                .sort = boolean_sort,
                .span = span,
                .operands = {remainder, add({.kind = Kind::numeral, .span = span, .text = "0"})},
                .primitive = Primitive::equal});
  }
  if (const std::optional<Index> known = foreign(call)) return *known;
  if (name != "is" && meaning == nullptr)
    throw unclear(head.span, fmt::format("'{}' is of no theory that descent knows", source_.brief(head.span)));
  throw source_.error(
      head.span, fmt::format("unknown {} '{}'", name == "is" ? "tester" : "indexed name", source_.brief(head.span)));
}

Index Elaborator::symbol(const Sexp& name, const SmtSymbol& meaning, std::vector<Sort> sorts, const Call& call) {
  const std::size_t arity = meaning.arguments.size();
  SmtTerm built{.kind = meaning.kind,
                .sort = meaning.result.with(sorts),
                .span = call.span,
                .index = meaning.index,
                .position = meaning.position,
                .text = std::string(name.text)};
  const bool is_passed = call.operands.empty() && arity > 0;
  if (!is_passed)
    require_operands(name.text, call.operands, arity, built.sort.kind == Sort::Kind::function ? any_number : arity,
                     call.span);
  std::vector<Index> variables;
  for (std::size_t i = 0; i < arity; ++i) {
    const Sort wanted = meaning.arguments[i].with(sorts);
    built.operands.push_back(is_passed ? mention(variables.emplace_back(new_variable({}, wanted)), call.span)
                                       : term_of(call.operands[i], wanted));
  }
  built.sorts = std::move(sorts);
  const Index result = add(std::move(built));
  if (is_passed) return abstract(std::move(variables), result, call.span);
  return call.operands.size() == arity ? result : apply(result, terms(call.operands.subspan(arity)), call.span);
}

// A function takes all its arguments at once. So one that is given too few gets a lambda round it.
Index Elaborator::apply(Index function, std::vector<Index> arguments, Span span, bool is_explicit) {
  const Sort sort = sort_of(function);
  if (sort.kind == Sort::Kind::variable) throw unclear(span, "the sort of what is called is not known");
  if (sort.kind != Sort::Kind::function || arguments.size() >= sort.arguments.size())
    throw source_.error(span, fmt::format("something of the sort {} is given {}", text_of(sort),
                                          counted(arguments.size(), "argument")));
  std::vector<Index> variables;
  while (arguments.size() + 1 < sort.arguments.size())
    arguments.push_back(mention(variables.emplace_back(new_variable({}, sort.arguments[arguments.size()])), span));
  SmtTerm built{.kind = Kind::application,
                .sort = sort.arguments.back(),
                .span = span,
                .operands = {function},
                .is_explicit = is_explicit};
  for (std::size_t i = 0; i < arguments.size(); ++i) built.operands.push_back(fit(arguments[i], sort.arguments[i]));
  const Index result = add(std::move(built));
  return variables.empty() ? result : abstract(std::move(variables), result, span);
}

// For the same reason, a lambda that gives a function takes that one's arguments too.
Index Elaborator::abstract(std::vector<Index> variables, Index body, Span span) {
  if (const Sort result = sort_of(body); result.kind == Sort::Kind::function) {
    std::vector<Index> arguments;
    for (const Sort& each : std::span(result.arguments).first(result.arguments.size() - 1))
      arguments.push_back(mention(variables.emplace_back(new_variable({}, each)), span));
    body = apply(body, std::move(arguments), span);
  }
  std::vector<Sort> sorts;
  for (const Index variable : variables) sorts.push_back(script_.variables[variable].sort);
  return add({.kind = Kind::lambda,
              .sort = function_sort(std::move(sorts), sort_of(body)),
              .span = span,
              .operands = {body},
              .bound = std::move(variables)});
}

}  // namespace descent
