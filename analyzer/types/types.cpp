// Inference by unification, with a fresh copy of a callee's type at each call from another component. It cannot fail:
// types may be cyclic, and those that clash are united.
#include "descent/analyzer/types/types.hpp"

#include <unordered_map>

namespace descent {

class Types::Inference {
 public:
  explicit Inference(Types& owner) : owner_(owner), program_(owner.calls_.program()) {}

  void infer(std::span<const Index> functions) {
    for (const Index f : functions) {
      first_[f] = fresh();
      for (const Parameter& parameter : program_.functions[f].parameters) fresh(parameter.is_nat);
    }
    for (const Index f : functions) read(program_.functions[f], first_[f]);
    roll_up();
    for (const Index f : functions) {
      FunctionType& type = owner_.functions_[f];
      for (Index p = 1; p <= program_.functions[f].arity(); ++p) type.parameters.push_back(frozen(first_[f] + p));
      type.result = frozen(first_[f]);
    }
  }

 private:
  using Cell = Index;
  using Variants = std::vector<std::pair<Index, std::vector<Cell>>>;

  struct Entry {
    Cell parent = no_index;
    bool has_integers = false;
    Variants variants{};
  };

  /// Each wrapper can double the size of a type. Below this depth, and beyond this many cells, a copy has variables.
  static constexpr Index deepest_copy = 10;
  static constexpr std::size_t largest_copy = 300;
  /// A datatype may nest ever larger instances of itself.
  static constexpr std::size_t heaviest_sort = 12;

  Cell fresh(bool has_integers = false) {
    cells_.push_back({.has_integers = has_integers});
    return count_of(cells_) - 1;
  }

  Cell find(Cell cell) {
    while (cells_[cell].parent != no_index) {
      const Cell parent = cells_[cell].parent;
      if (cells_[parent].parent != no_index) cells_[cell].parent = cells_[parent].parent;
      cell = parent;
    }
    return cell;
  }

  Cell unite(Cell a, Cell b) {
    for (std::vector<Edge> pending{{a, b}}; !pending.empty();) {
      const auto [kept, lost] = std::minmax({find(pending.back().first), find(pending.back().second)});
      pending.pop_back();
      if (kept == lost) continue;
      cells_[lost].parent = kept;
      cells_[kept].has_integers = cells_[kept].has_integers || cells_[lost].has_integers;
      Variants& variants = cells_[kept].variants;
      for (auto& variant : std::exchange(cells_[lost].variants, {})) {
        const auto same = std::ranges::find(variants, variant.first, &Variants::value_type::first);
        for (std::size_t i = 0; same != variants.end() && i < variant.second.size(); ++i)
          pending.emplace_back(variant.second[i], same->second[i]);
        if (same == variants.end()) variants.push_back(std::move(variant));
      }
    }
    return find(a);
  }

  /// A pattern that looks two links deep gives its first link a type of its own, above one that is recursive there.
  void roll_up() {
    const auto field_of = [&](Cell whole, Index constructor, std::size_t position) {
      const Variants& variants = cells_[find(whole)].variants;
      const auto variant = std::ranges::find(variants, constructor, &Variants::value_type::first);
      return variant == variants.end() ? no_index : find(variant->second[position]);
    };
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      for (Cell cell = 0; cell < cells_.size(); ++cell) {
        for (const auto& [constructor, fields] : Variants(cells_[cell].variants)) {
          for (std::size_t i = 0; i < fields.size(); ++i) {
            if (find(fields[i]) == find(cell) || field_of(fields[i], constructor, i) != find(fields[i])) continue;
            unite(cell, fields[i]);
            has_changed = true;
          }
        }
      }
    }
  }

  Cell constructed(Index constructor, std::vector<Cell> fields = {}) {
    const Cell whole = fresh();
    if (constructor == nil_constructor) fields = {fresh(), whole};
    if (constructor == nil_constructor || constructor == cons_constructor) {
      cells_[whole].variants = {{nil_constructor, {}}, {cons_constructor, fields}};
      return unite(whole, fields[1]);
    }
    cells_[whole].variants = constructor < builtin_constructors
                                 ? Variants{{false_constructor, {}}, {true_constructor, {}}}
                                 : Variants{{constructor, std::move(fields)}};
    // Rules may leave out the case of 0, so only its successor tells that a value is a number.
    const bool is_successor = program_.is_rewrite_system() && program_.constructors[constructor].arity == 1;
    return is_successor ? unite(whole, successors_.try_emplace(constructor, whole).first->second) : whole;
  }

  Cell copy_of(Type type, std::unordered_map<Type, Cell>& copies, Index depth = 0) {
    const auto [entry, is_new] = copies.try_emplace(type, count_of(cells_));
    if (!is_new) return entry->second;
    const Cell cell = fresh(type->has_integers);
    if (depth > deepest_copy || (depth > 0 && copies.size() > largest_copy)) return cell;
    for (const TypeNode::Variant& variant : type->variants) {
      std::vector<Cell> fields;
      for (const Type field : variant.fields) fields.push_back(copy_of(field, copies, depth + 1));
      cells_[cell].variants.emplace_back(variant.constructor, std::move(fields));
    }
    return cell;
  }

  Cell of_sort(const Sort& sort) {
    if (sorts_.contains(sort)) return sorts_.at(sort);
    const Cell cell = sorts_[sort] =
        sort.kind == Sort::Kind::boolean ? constructed(true_constructor) : fresh(sort.kind == Sort::Kind::integer);
    if (sort.kind != Sort::Kind::data || sort.weight() > heaviest_sort) return cell;
    for (const Variant& variant : program_.datatypes[sort.index]) {
      std::vector<Cell> fields;
      for (const Sort& field : variant.fields) fields.push_back(of_sort(field.with(sort.arguments)));
      cells_[cell].variants.emplace_back(variant.constructor, std::move(fields));
    }
    return cell;
  }

  /// `first` is the cell of its result, which those of its parameters follow. Sorts say more than a guess.
  void read(const Function& function, Cell first) {
    if (function.result) {
      unite(first, of_sort(*function.result));
      for (Index p = 0; p < function.arity(); ++p) {
        if (const std::optional<Sort>& sort = function.parameters[p].sort) unite(first + 1 + p, of_sort(*sort));
      }
      if (std::ranges::all_of(function.parameters, [](const Parameter& each) { return each.sort.has_value(); })) return;
    }
    slots_.assign(function.slots, no_index);
    for (const Clause& clause : function.clauses) {
      for (Index p = 0; p < clause.patterns.size(); ++p) unite(of_pattern(clause.patterns[p]), first + 1 + p);
      unite(of_expression(clause.body), first);
    }
  }

  Cell of_pattern(Index id) {
    const Pattern& pattern = program_.patterns[id];
    std::vector<Cell> parts;
    for (const Index part : pattern.parts) parts.push_back(of_pattern(part));
    if (pattern.kind == Pattern::Kind::constructor) return constructed(pattern.index, std::move(parts));
    if (pattern.kind == Pattern::Kind::bind) return slots_[pattern.index] = parts.empty() ? fresh() : parts[0];
    return fresh(pattern.kind == Pattern::Kind::integer);
  }

  Cell of_primitive(Primitive primitive, const std::vector<Cell>& operands) {
    if (primitive == Primitive::error) return fresh();
    if (primitive == Primitive::size || primitive == Primitive::length) return fresh(true);
    if (primitive == Primitive::head || primitive == Primitive::tail) {
      const Cell item = fresh();
      const Cell list = constructed(cons_constructor, {item, operands[0]});
      return primitive == Primitive::head ? item : list;
    }
    const Cell compared = unite(operands.front(), operands.back());
    if (primitive != Primitive::equal && primitive != Primitive::unequal) cells_[compared].has_integers = true;
    return primitive < Primitive::equal ? fresh(true) : constructed(true_constructor);
  }

  Cell of_call(Index callee, const std::vector<Cell>& arguments) {
    const FunctionType& known = owner_.functions_[callee];
    std::unordered_map<Type, Cell> copies;
    for (Index p = 0; p < arguments.size(); ++p)
      unite(arguments[p], known.result != nullptr ? copy_of(known.parameters[p], copies) : first_.at(callee) + 1 + p);
    return known.result != nullptr ? copy_of(known.result, copies) : first_.at(callee);
  }

  Cell of_expression(Index id) {
    const Expression& expression = program_.expressions[id];
    std::vector<Cell> operands;
    for (const Index operand : expression.operands) operands.push_back(of_expression(operand));
    switch (expression.kind) {
      case Expression::Kind::integer: return fresh(true);
      case Expression::Kind::variable: return slots_[expression.index];
      case Expression::Kind::construct: return constructed(expression.index, std::move(operands));
      case Expression::Kind::primitive: return of_primitive(expression.primitive, operands);
      case Expression::Kind::call: return of_call(expression.index, operands);
      case Expression::Kind::conditional:
        unite(operands[0], constructed(true_constructor));
        return unite(operands[1], operands[2]);
      case Expression::Kind::match: break;
    }
    const Cell value = fresh();
    for (const Arm& arm : expression.arms) {
      unite(of_pattern(arm.pattern), operands[0]);
      if (arm.guard != no_index) {
        const Cell guard = of_expression(arm.guard);
        unite(guard, constructed(true_constructor));
      }
      unite(of_expression(arm.body), value);
    }
    return value;
  }

  /// With the other constructors of each `data` type, in the order of their declaration.
  Variants completed(const Variants& used) {
    Variants all;
    std::set<Index> families;
    for (const auto& variant : used) {
      const Index family = program_.constructors[variant.first].family;
      if (family == no_index) all.push_back(variant);
      if (family == no_index || !families.insert(family).second) continue;
      for (const Index sibling : owner_.families_.at(family)) {
        const auto same = std::ranges::find(used, sibling, &Variants::value_type::first);
        std::vector<Cell>& fields =
            all.emplace_back(sibling, same == used.end() ? std::vector<Cell>() : same->second).second;
        while (fields.size() < program_.constructors[sibling].arity) fields.push_back(fresh());
      }
    }
    return all;
  }

  Type frozen(Cell cell) {
    cell = find(cell);
    if (frozen_.contains(cell)) return frozen_.at(cell);
    TypeNode& node = owner_.nodes_.emplace_back(TypeNode{cells_[cell].has_integers});
    frozen_.emplace(cell, &node);
    for (const auto& [constructor, cells] : completed(Variants(cells_[cell].variants))) {
      std::vector<Type> fields;
      for (const Cell field : cells) fields.push_back(frozen(field));
      node.variants.push_back({constructor, std::move(fields)});
    }
    return &node;
  }

  Types& owner_;
  const Program& program_;
  std::vector<Entry> cells_;
  std::vector<Cell> slots_;
  std::unordered_map<Index, Cell> first_;
  std::map<Index, Cell> successors_;
  std::map<Sort, Cell> sorts_;
  std::unordered_map<Cell, Type> frozen_;
};

Types::Types(const CallGraph& calls) : calls_(calls), functions_(calls.program().functions.size()) {
  for (Index c = 0; c < calls.program().constructors.size(); ++c)
    families_[calls.program().constructors[c].family].push_back(c);
}

const FunctionType& Types::of(Index function) {
  const std::lock_guard lock(mutex_);
  const auto is_known = [&](Index component) {
    return functions_[calls_.functions_of(component)[0]].result != nullptr;
  };
  if (functions_[function].result != nullptr) return functions_[function];
  // A rewrite system declares no data, and its rules seldom test all constructors. Only all its uses tell a type.
  if (calls_.program().is_rewrite_system()) Inference(*this).infer(first_indices(functions_.size()));
  for (const Index component : calls_.cone_of(calls_.component_of(function), is_known))
    Inference(*this).infer(calls_.functions_of(component));
  return functions_[function];
}

}  // namespace descent
