#include "descent/analyzer/inputs/typed_values.hpp"

namespace descent {

Value TypedValues::make(Type type, Index size, const std::vector<Integer>& numbers, Index depth) {
  constexpr Index deepest = 60;              // A type may have no finite value.
  constexpr Index largest_with_repeats = 7;  // A larger size is meant exactly.
  const std::vector<TypeNode::Variant>& variants = type->variants;
  if (program_.is_rewrite_system() && (variants.empty() || depth > deepest))
    return Value::construct(program_.spare_constant);
  if (variants.empty() || depth > deepest || (type->has_integers && (size == 0 || random_.chance(0.4))))
    return Value(numbers[random_.below(numbers.size())]);
  if (const auto [first, last] = earlier_.equal_range(type);
      size > 0 && size + depth <= largest_with_repeats && first != last && random_.chance(0.3))
    return std::prev(last, 1 + random_.below(std::min<std::size_t>(2, earlier_.count(type))))->second;
  // At the end of its size it takes a constructor with the fewest fields that are not numbers, and before that any
  // other.
  const auto is_branch = [](Type field) { return !field->variants.empty(); };
  const auto branches = [&](const TypeNode::Variant& variant) {
    return std::ranges::count_if(variant.fields, is_branch);
  };
  const std::ptrdiff_t fewest = branches(*std::ranges::min_element(variants, {}, branches));
  std::vector<Index> options = first_indices(variants.size());
  std::erase_if(options, [&](Index v) { return (branches(variants[v]) == fewest) != (size == 0); });
  const TypeNode::Variant& chosen =
      variants[options.empty() ? random_.below(variants.size()) : options[random_.below(options.size())]];
  std::vector<Value> fields;
  Index left = size - std::min<Index>(size, options.empty() ? 0 : 1);
  std::ptrdiff_t to_come = branches(chosen);
  for (const Type field : chosen.fields) {
    Index share = 0;
    if (is_branch(field)) share = --to_come == 0 ? left : random_.below(left + 1);
    left -= share;
    fields.push_back(make(field, share, numbers, depth + (size == 0 ? deepest / 3 : 1)));
  }
  return earlier_.emplace(type, Value::construct(chosen.constructor, std::move(fields)))->second;
}

Value repaired(const Value& value, Type type, const Program& program) {
  if (value.is_integer() && !type->may_be_number()) {
    Random random(0);
    return TypedValues(program, random).make(type, 0, {0});
  }
  const TypeNode::Variant* const variant = type->find(value.constructor());
  if (variant == nullptr) return value;
  std::vector<Value> fields;
  for (std::size_t i = 0; i < variant->fields.size(); ++i)
    fields.push_back(repaired(value.fields()[i], variant->fields[i], program));
  return Value::construct(value.constructor(), std::move(fields));
}

}  // namespace descent
