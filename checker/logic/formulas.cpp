#include "descent/checker/logic/formulas.hpp"

#include <functional>
#include <unordered_set>

namespace descent::checker {

const Integer* Formulas::literal(Expr expression) const {
  return (*this)[expression].form == Form::integer ? &literals_[(*this)[expression].index] : nullptr;
}

Expr Formulas::make(Shape shape) {
  budget.spend(30);
  if (const std::optional<Expr> simpler = evaluated(shape)) return *simpler;
  const auto [entry, is_new] = numbers_.try_emplace(shape, Expr{count_of(shapes_)});
  if (is_new) shapes_.push_back(std::move(shape));
  return entry->second;
}

std::optional<Expr> Formulas::calculated(Form form, const Integer& a, const Integer& b) {
  constexpr std::size_t most_bytes = 512;
  if (a.bytes() + b.bytes() > most_bytes) return std::nullopt;
  switch (form) {
    case Form::add: return integer(a + b);
    case Form::subtract: return integer(a - b);
    case Form::multiply: return integer(a * b);
    case Form::divide: return integer(b == 0 ? b : a / b);
    case Form::modulo: return integer(b == 0 ? b : a % b);
    case Form::at_most: return truth(a <= b);
    case Form::equal: return truth(a == b);
    default: return std::nullopt;
  }
}

std::optional<Expr> Formulas::evaluated(const Shape& shape) {
  const std::vector<Expr>& operands = shape.operands;
  if (operands.empty()) return std::nullopt;
  const Shape& first = (*this)[operands.front()];
  const Shape& last = (*this)[operands.back()];
  if (first.form == Form::integer && last.form == Form::integer && operands.size() == 2)
    return calculated(shape.form, *literal(operands[0]), *literal(operands[1]));
  switch (shape.form) {
    case Form::field:
      if (first.form == Form::construct) return first.index == shape.index ? first.operands[shape.detail] : integer(0);
      break;
    case Form::is:
      if (first.form == Form::construct) return truth(first.index == shape.index);
      if (first.is_integer()) return truth(shape.index == no_index);
      break;
    case Form::size:
      if (first.form == Form::size) return operands[0];
      break;
    case Form::choice:
      if (first.form == Form::truth) return operands[first.index == 1 ? 1 : 2];
      break;
    case Form::negation:
      if (first.form == Form::truth) return truth(first.index == 0);
      break;
    case Form::conjunction:
    case Form::disjunction: {
      const Index neutral = shape.form == Form::conjunction ? 1 : 0;
      if (first.form == Form::truth) return operands[first.index == neutral ? 1 : 0];
      if (last.form == Form::truth) return operands[last.index == neutral ? 0 : 1];
      break;
    }
    default: break;
  }
  return std::nullopt;
}

Expr Formulas::integer(const Integer& number) {
  const auto [entry, is_new] = literal_numbers_.try_emplace(number, count_of(literals_));
  if (is_new) literals_.push_back(number);
  return make({Form::integer, {}, entry->second});
}

Expr Formulas::fold(const Fold& definition, std::vector<Expr> operands) {
  const auto [entry, is_new] = fold_numbers_.try_emplace(definition, count_of(folds_));
  if (is_new) folds_.push_back(&entry->first);
  return make({definition.combine == Fold::Combine::any ? Form::test : Form::fold, std::move(operands), entry->second});
}

Expr Formulas::constant(const Value& value) {
  std::map<std::pair<Index, const Value*>, Expr> shared;
  const std::function<Expr(const Value&)> convert = [&](const Value& part) {
    if (part.is_integer()) return integer(part.number());
    const std::pair key{part.constructor(), part.fields().data()};
    if (shared.contains(key)) return shared.at(key);
    std::vector<Expr> fields;
    for (const Value& each : part.fields()) fields.push_back(convert(each));
    return shared[key] = make({Form::construct, std::move(fields), part.constructor()});
  };
  return convert(value);
}

std::vector<Expr> Formulas::arguments(Index count) {
  std::vector<Expr> all;
  for (Index position = 0; position < count; ++position) all.push_back(make({Form::argument, {}, position}));
  return all;
}

std::vector<Expr> Formulas::substitute(std::vector<Expr> expressions, const std::vector<Expr>& arguments) {
  std::vector<Expr> parts = parts_of(expressions);
  std::sort(parts.begin(), parts.end());  // Operands are older than what is made of them.
  std::unordered_map<Expr, Expr> replaced;
  std::unordered_map<Index, Index> calls;
  for (const Expr part : parts) {
    Shape shape = (*this)[part];
    for (Expr& operand : shape.operands) operand = replaced.at(operand);
    if ((shape.form == Form::result || shape.form == Form::returns) && shape.detail != 0)
      shape.detail = calls.try_emplace(shape.detail, fresh_call()).first->second;
    replaced[part] = shape.form == Form::argument ? arguments.at(shape.index) : make(std::move(shape));
  }
  for (Expr& expression : expressions) expression = replaced.at(expression);
  return expressions;
}

std::vector<Expr> Formulas::parts_of(std::vector<Expr> roots) const {
  std::vector<Expr> parts;
  std::unordered_set<Expr> seen;
  while (!roots.empty()) {
    const Expr part = roots.back();
    roots.pop_back();
    budget.spend(5);
    if (!seen.insert(part).second) continue;
    parts.push_back(part);
    roots.insert(roots.end(), (*this)[part].operands.begin(), (*this)[part].operands.end());
  }
  return parts;
}

}  // namespace descent::checker
