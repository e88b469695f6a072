#include "descent/analyzer/symbolic/shapes.hpp"

namespace descent {

Shapes::Shapes(const Program& program) : program_(program) {
  for (const Function& function : program.functions) {
    first_shape_.push_back(fresh());
    for (const Parameter& parameter : function.parameters) fresh(parameter.is_nat);
  }
  for (Index c = 0; c < program.constructors.size(); ++c) {
    const Index family = program.constructors[c].family;
    if (family != no_index) fields_of(c == family ? data_types_[c] = fresh() : data_types_.at(family), c);
  }
  for (Index f = 0; f < program.functions.size(); ++f) {
    slots_.assign(program.functions[f].slots, no_index);
    for (const Clause& clause : program.functions[f].clauses) {
      for (Index p = 0; p < clause.patterns.size(); ++p) merge(of_pattern(clause.patterns[p]), parameter(f, p));
      const Shape body = of_expression(clause.body);
      merge(body, result(f));
    }
  }
  if (program.is_smtlib) take_from_sorts();
}

/// Sorts say more than a guess, which mixes up all uses of a function with sort parameters.
void Shapes::take_from_sorts() {
  std::map<Sort, Shape> known;
  for (Index f = 0; f < program_.functions.size(); ++f) {
    const Function& function = program_.functions[f];
    std::vector<Shape> shapes{function.result ? of_sort(*function.result, known) : result(f)};
    for (Index p = 0; p < function.arity(); ++p) {
      const std::optional<Sort>& sort = function.parameters[p].sort;
      shapes.push_back(sort ? of_sort(*sort, known) : parameter(f, p));
    }
    first_shape_[f] = count_of(nodes_);
    for (const Shape shape : shapes) nodes_.push_back({shape});
  }
}

Shapes::Shape Shapes::of_sort(const Sort& sort, std::map<Sort, Shape>& known) {
  constexpr std::size_t heaviest = 12;  // A datatype may nest ever larger instances of itself.
  const auto [entry, is_new] = known.try_emplace(sort, count_of(nodes_));
  if (!is_new) return entry->second;
  const Shape shape = fresh(sort.kind == Sort::Kind::integer);
  if (sort.kind == Sort::Kind::boolean) fields_of(shape, true_constructor);
  if (sort.kind != Sort::Kind::data || sort.weight() > heaviest) return shape;
  for (const Variant& variant : program_.datatypes[sort.index]) {
    std::vector<Shape> fields;
    for (const Sort& field : variant.fields) fields.push_back(of_sort(field.with(sort.arguments), known));
    nodes_[shape].fields[variant.constructor] = std::move(fields);
  }
  return shape;
}

Shapes::Shape Shapes::find(Shape shape) const {
  while (nodes_[shape].parent != no_index) shape = nodes_[shape].parent;
  return shape;
}

Shapes::Shape Shapes::fresh(bool is_number) {
  nodes_.push_back({.is_number = is_number});
  return count_of(nodes_) - 1;
}

Shapes::Shape Shapes::merge(Shape a, Shape b) {
  for (std::vector<Edge> pending{{a, b}}; !pending.empty();) {
    const auto [kept, lost] = std::minmax({find(pending.back().first), find(pending.back().second)});
    pending.pop_back();
    if (kept == lost) continue;
    nodes_[lost].parent = kept;
    nodes_[kept].is_number = nodes_[kept].is_number || nodes_[lost].is_number;
    for (const auto& [constructor, fields] : std::exchange(nodes_[lost].fields, {})) {
      const std::vector<Shape>& others = nodes_[kept].fields.try_emplace(constructor, fields).first->second;
      for (std::size_t i = 0; i < fields.size(); ++i) pending.emplace_back(fields[i], others[i]);
    }
  }
  return find(a);
}

std::vector<Shapes::Shape> Shapes::fields_of(Shape shape, Index constructor) {
  shape = find(shape);
  if (constructor < builtin_constructors) {
    const bool is_list = constructor >= nil_constructor;
    const Shape item = is_list ? fresh() : no_index;
    nodes_[shape].fields.try_emplace(is_list ? nil_constructor : false_constructor);
    nodes_[shape].fields.try_emplace(is_list ? cons_constructor : true_constructor,
                                     is_list ? std::vector{item, shape} : std::vector<Shape>());
  } else if (!nodes_[shape].fields.contains(constructor)) {
    std::vector<Shape> fields;
    for (Index i = 0; i < program_.constructors[constructor].arity; ++i) fields.push_back(fresh());
    nodes_[shape].fields[constructor] = std::move(fields);
  }
  return nodes_[shape].fields.at(constructor);
}

Shapes::Shape Shapes::constructed(Index constructor, const std::vector<Shape>& fields) {
  const Index family = program_.constructors[constructor].family;
  const Shape whole = family == no_index ? fresh() : data_types_.at(family);
  const std::vector<Shape> wanted = fields_of(whole, constructor);
  for (std::size_t i = 0; i < fields.size(); ++i) merge(fields[i], wanted[i]);
  return whole;
}

Shapes::Shape Shapes::of_pattern(Index id) {
  const Pattern& pattern = program_.patterns[id];
  std::vector<Shape> parts;
  for (const Index part : pattern.parts) parts.push_back(of_pattern(part));
  if (pattern.kind == Pattern::Kind::constructor) return constructed(pattern.index, parts);
  if (pattern.kind == Pattern::Kind::bind) return slots_[pattern.index] = parts.empty() ? fresh() : parts[0];
  return fresh(pattern.kind == Pattern::Kind::integer);
}

Shapes::Shape Shapes::of_primitive(Primitive primitive, const std::vector<Shape>& operands) {
  if (primitive == Primitive::error) return fresh();
  if (primitive == Primitive::size || primitive == Primitive::length) return fresh(true);
  if (primitive == Primitive::head || primitive == Primitive::tail)
    return fields_of(operands[0], cons_constructor)[primitive == Primitive::head ? 0 : 1];
  const Shape compared = merge(operands.front(), operands.back());
  if (primitive != Primitive::equal && primitive != Primitive::unequal) nodes_[compared].is_number = true;
  return primitive < Primitive::equal ? fresh(true) : constructed(true_constructor, {});
}

Shapes::Shape Shapes::of_expression(Index id) {
  const Expression& expression = program_.expressions[id];
  std::vector<Shape> operands;
  for (const Index operand : expression.operands) operands.push_back(of_expression(operand));
  switch (expression.kind) {
    case Expression::Kind::integer: return fresh(true);
    case Expression::Kind::variable: return slots_[expression.index];
    case Expression::Kind::construct: return constructed(expression.index, operands);
    case Expression::Kind::primitive: return of_primitive(expression.primitive, operands);
    case Expression::Kind::call:
      for (Index p = 0; p < operands.size(); ++p) merge(operands[p], parameter(expression.index, p));
      return result(expression.index);
    case Expression::Kind::conditional:
      fields_of(operands[0], true_constructor);
      return merge(operands[1], operands[2]);
    case Expression::Kind::match: break;
  }
  const Shape value = fresh();
  for (const Arm& arm : expression.arms) {
    merge(of_pattern(arm.pattern), operands[0]);
    if (arm.guard != no_index) fields_of(of_expression(arm.guard), true_constructor);
    merge(of_expression(arm.body), value);
  }
  return value;
}

std::map<Index, std::vector<Shapes::Shape>> Shapes::constructors(Shape shape) const {
  std::map<Index, std::vector<Shape>> all = nodes_[shape].fields;
  for (auto& entry : all) {
    for (Shape& field : entry.second) field = find(field);
  }
  return all;
}

Value Shapes::random_value(Shape shape, Index size, const std::vector<Integer>& numbers, Random& random,
                           std::multimap<Shape, Value>& earlier, Index depth) const {
  constexpr Index deepest = 60;              // A type may have no finite value.
  constexpr Index largest_with_repeats = 7;  // A larger size is meant exactly.
  const Node& node = nodes_[shape];
  if (program_.is_rewrite_system() && (node.fields.empty() || depth > deepest))
    return Value::construct(program_.spare_constant);
  if (node.fields.empty() || depth > deepest || (node.is_number && (size == 0 || random.chance(0.4))))
    return Value(numbers[random.below(numbers.size())]);
  if (const auto [first, last] = earlier.equal_range(shape);
      size > 0 && size + depth <= largest_with_repeats && first != last && random.chance(0.3))
    return std::prev(last, 1 + random.below(std::min<std::size_t>(2, earlier.count(shape))))->second;
  // At the end of its size it takes a constructor with the fewest fields that are not numbers, and before that any
  // other.
  const auto branches = [&](const std::vector<Shape>& fields) {
    return std::count_if(fields.begin(), fields.end(),
                         [&](Shape field) { return !nodes_[find(field)].fields.empty(); });
  };
  std::ptrdiff_t fewest = std::numeric_limits<std::ptrdiff_t>::max();
  for (const auto& entry : node.fields) fewest = std::min(fewest, branches(entry.second));
  std::vector<Index> options;
  for (const auto& entry : node.fields) {
    if ((branches(entry.second) == fewest) == (size == 0)) options.push_back(entry.first);
  }
  const Index constructor = options.empty() ? std::next(node.fields.begin(), random.below(node.fields.size()))->first
                                            : options[random.below(options.size())];
  const std::vector<Shape>& shapes = node.fields.at(constructor);
  std::vector<Value> fields;
  Index left = size - std::min<Index>(size, options.empty() ? 0 : 1);
  std::ptrdiff_t to_come = branches(shapes);
  for (const Shape field : shapes) {
    const bool is_branch = !nodes_[find(field)].fields.empty();
    const Index share = !is_branch ? 0 : (--to_come == 0 ? left : random.below(left + 1));
    left -= share;
    fields.push_back(random_value(find(field), share, numbers, random, earlier, depth + (size == 0 ? 20 : 1)));
  }
  return earlier.emplace(shape, Value::construct(constructor, std::move(fields)))->second;
}

Value Shapes::repaired(const Value& value, Shape shape) const {
  if (value.is_integer() && !is_number(shape)) {
    Random random(0);
    std::multimap<Shape, Value> none;
    return random_value(shape, 0, {0}, random, none);
  }
  const auto shapes = nodes_[shape].fields.find(value.constructor());
  if (shapes == nodes_[shape].fields.end()) return value;
  std::vector<Value> fields;
  for (std::size_t i = 0; i < shapes->second.size(); ++i)
    fields.push_back(repaired(value.fields()[i], find(shapes->second[i])));
  return Value::construct(value.constructor(), std::move(fields));
}

}  // namespace descent
