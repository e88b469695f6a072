#include "descent/checker/program/term_table.hpp"

#include "descent/src/read/text/limits.hpp"

namespace descent::checker {
namespace {

struct Operation {
  Form form;
  /// Items between its name and its operands.
  std::size_t labels;
  /// `v` for a value and `f` for a formula. A constructor or function says itself how many values it takes.
  std::string_view operands;
};

const std::map<std::string, Operation> operations{{"argument", {Form::argument, 1, ""}},
                                                  {"construct", {Form::construct, 1, ""}},
                                                  {"field", {Form::field, 2, "v"}},
                                                  {"result", {Form::result, 1, ""}},
                                                  {"if", {Form::choice, 0, "fvv"}},
                                                  {"integer", {Form::integer, 1, ""}},
                                                  {"+", {Form::add, 0, "vv"}},
                                                  {"-", {Form::subtract, 0, "vv"}},
                                                  {"*", {Form::multiply, 0, "vv"}},
                                                  {"/", {Form::divide, 0, "vv"}},
                                                  {"%", {Form::modulo, 0, "vv"}},
                                                  {"size", {Form::size, 0, "v"}},
                                                  {"length", {Form::length, 0, "v"}},
                                                  {"truth", {Form::truth, 1, ""}},
                                                  {"not", {Form::negation, 0, "f"}},
                                                  {"and", {Form::conjunction, 0, "ff"}},
                                                  {"or", {Form::disjunction, 0, "ff"}},
                                                  {"is", {Form::is, 1, "v"}},
                                                  {"is-integer", {Form::is, 0, "v"}},
                                                  {"chain", {Form::chain, 2, "v"}},
                                                  {"item", {Form::item, 0, "vv"}},
                                                  {"item-of", {Form::item, 1, "vv"}},
                                                  {"items>=", {Form::items_at_least, 0, "vv"}},
                                                  {"nodes", {Form::nodes, 0, "v"}},
                                                  {"depth", {Form::depth, 0, "v"}},
                                                  {"count", {Form::count, 1, "v"}},
                                                  {"longest", {Form::longest, 0, "v"}},
                                                  {"largest", {Form::largest, 0, "v"}},
                                                  {"unseen", {Form::unseen, 0, "vv"}},
                                                  {"part", {Form::part, 0, "vv"}},
                                                  {"=", {Form::equal, 0, "vv"}},
                                                  {"<=", {Form::at_most, 0, "vv"}}};

}  // namespace

Integer integer_in(const Item& text) {
  const std::string digits = text.text();
  const std::size_t sign = digits.starts_with('-') ? 1 : 0;
  if (digits.size() == sign || digits.size() > 2 * limits::digits ||
      digits.find_first_not_of("0123456789", sign) != std::string::npos)
    throw Refusal("expected an integer in a string");
  return Integer::parse(digits);
}

TermTable::TermTable(const std::vector<Item>& terms, const Outline& outline, Formulas& formulas) : formulas_(formulas) {
  // Deep terms are written out by recursion.
  if (terms.size() > 4 * limits::parts_per_function) throw Refusal("there are too many terms");
  for (const Item& term : terms)
    terms_.push_back(within("term " + std::to_string(terms_.size()), [&] { return read(term, outline); }));
}

Expr TermTable::read(const Item& term, const Outline& outline) {
  const Program& program = formulas_.program;
  const auto found = operations.find(term.at(0).text());
  if (found == operations.end()) throw Refusal("there is no such operation");
  const Operation& operation = found->second;
  std::string sorts(operation.operands);
  Shape shape{operation.form};
  Index& arity = arities_.emplace_back(0);
  switch (shape.form) {
    case Form::integer: return formulas_.integer(integer_in(term.at(1)));
    case Form::truth: shape.index = term.at(1).index(2); break;
    case Form::argument: arity = (shape.index = term.at(1).index(limits::arity + 1)) + 1; break;
    case Form::count:
    case Form::is: shape.index = operation.labels == 0 ? no_index : outline.constructors[term.at(1)]; break;
    case Form::construct:
      shape.index = outline.constructors[term.at(1)];
      sorts.assign(program.constructors[shape.index].arity, 'v');
      break;
    case Form::field:
      shape.index = outline.constructors[term.at(1)];
      shape.detail = term.at(2).index(program.constructors[shape.index].arity);
      break;
    case Form::item:
      shape.index = operation.labels == 0 ? cons_constructor : outline.constructors[term.at(1)];
      require(program.constructors[shape.index].arity == 2, "a link of a list must have two fields");
      break;
    case Form::chain:
      shape.index = outline.constructors[term.at(1)];
      shape.detail = outline.constructors[term.at(2)];
      if (program.constructors[shape.index].arity == 0) throw Refusal("a link must have a field");
      break;
    case Form::result:
      shape.index = outline.functions[term.at(1)];
      require(outline.is_deterministic(shape.index), "the function may have several results");
      sorts.assign(program.functions[shape.index].arity(), 'v');
      break;
    default: break;
  }
  if (term.items().size() != 1 + operation.labels + sorts.size()) throw Refusal("it has the wrong number of operands");
  for (std::size_t i = 0; i < sorts.size(); ++i) {
    const Item operand = term.at(1 + operation.labels + i);
    shape.operands.push_back(lookup(operand, no_index, sorts[i] == 'f'));
    arity = std::max(arity, arities_[operand.count()]);
  }
  return formulas_.make(std::move(shape));
}

Expr TermTable::lookup(const Item& number, Index arity, bool is_formula) const {
  const Index index = number.index(terms_.size());
  if (formulas_[terms_[index]].is_formula() != is_formula)
    throw Refusal(is_formula ? "expected a formula" : "expected a value");
  if (arities_[index] > arity) throw Refusal("a term has an argument that its function lacks");
  return terms_[index];
}

}  // namespace descent::checker
