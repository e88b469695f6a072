#include "descent/analyzer/measures/folds.hpp"

#include "descent/analyzer/symbolic/stored_term.hpp"

namespace descent {
namespace {

using Combine = Fold::Combine;
using Item = Fold::Item;

/// With more kinds of node than this, counting each would make too many measures to choose from.
constexpr std::size_t most_constructors_to_count = 4;

/// Where types are dynamic, the items of a list may have the type of the list.
bool is_head(const TypeNode::Variant& variant, Index field) {
  return variant.constructor == cons_constructor && field == 0;
}

/// A case for each constructor with fields. The container's own fields are the parts, and the others the items.
std::vector<Fold::Case> cells_of(Type container, bool counts, bool has_items) {
  std::vector<Fold::Case> cases;
  for (const TypeNode::Variant& variant : container->variants) {
    if (variant.fields.empty()) continue;
    Fold::Case& added = cases.emplace_back(Fold::Case{variant.constructor, counts});
    for (Index i = 0; i < variant.fields.size(); ++i) {
      const bool is_part = variant.fields[i] == container && !(has_items && is_head(variant, i));
      if (is_part || has_items) (is_part ? added.parts : added.items).push_back(i);
    }
  }
  return cases;
}

/// A case for each constructor with fields in the type or below it, with all fields as parts.
std::vector<Fold::Case> nodes_of(Type type) {
  std::vector<Type> types = type->below();
  types.insert(types.begin(), type);
  Fold all;
  for (const Type each : types) {
    for (const TypeNode::Variant& variant : each->variants) {
      if (!variant.fields.empty() && all.case_for(variant.constructor) == nullptr)
        all.cases.push_back({variant.constructor, true, first_indices(variant.fields.size())});
    }
  }
  return all.cases;
}

}  // namespace

Term weight_of(const Node& atom, Term value, Terms& terms) {
  const Item item = terms.fold_of(atom).item;
  const Term sought = atom.operands.front();
  if (item == Item::equal) return terms.opaque_equal(sought, value);
  if (item == Item::below) return terms.less(value, sought);
  if (item != Item::weighed) return terms.add(item == Item::length ? terms.length(value) : terms.size(value), 1);
  const Term weight = Substitution(terms, {value, sought})(terms.item_weight(atom));
  return atom.op == Op::fold ? terms.size(weight) : weight;
}

Term unfolded(const Node& atom, const Fold::Case& which, const std::vector<Term>& fields, Terms& terms) {
  const Fold& fold = terms.fold_of(atom);
  std::vector<Term> amounts;
  for (const Index item : which.items) amounts.push_back(weight_of(atom, fields[item], terms));
  for (const Index part : which.parts) amounts.push_back(terms.at(atom, fields[part]));
  if (fold.is_test()) return which.counts ? Terms::always : terms.any(amounts);
  std::optional<Term> total;
  for (const Term amount : amounts) {
    if (total && fold.combine == Combine::maximum) {
      total = terms.choice(terms.at_most(*total, amount), amount, *total);
    } else {
      total = total ? terms.add(*total, amount) : amount;
    }
  }
  return terms.add(total.value_or(terms.integer(0)), which.counts ? 1 : 0);
}

std::vector<Type> items_of(Type container) {
  std::vector<Type> items;
  if (!container->is_container()) return items;
  for (const TypeNode::Variant& variant : container->variants) {
    for (Index i = 0; i < variant.fields.size(); ++i) {
      const Type field = variant.fields[i];
      if ((field != container || is_head(variant, i)) && !contains(items, field)) items.push_back(field);
    }
  }
  return items;
}

bool has_length(Type type) {
  return std::ranges::any_of(type->variants, [&](const TypeNode::Variant& variant) {
    return variant.fields.size() > 1 && variant.fields.back() == type;
  });
}

std::vector<Fold> folds_over(Type type, const Program& program) {
  const std::vector<Fold::Case> nodes = nodes_of(type);
  const std::vector<Fold::Case> cells = cells_of(type, true, false);
  const std::vector<Type> items = items_of(type);
  const auto any_cell = [&](auto test) { return std::ranges::any_of(cells, test); };
  const bool branches = any_cell([](const Fold::Case& cell) { return cell.parts.size() > 1; });
  const bool is_list = cells.size() == 1 && !branches && has_length(type);
  const bool has_nested_data = std::ranges::any_of(items, [](Type item) { return !item->variants.empty(); });
  std::vector<Fold> folds;
  if (cells.size() == 1 && !branches && !items.empty()) {
    if (!is_list) folds.push_back({"cells", Combine::sum, Item::none, cells});
    folds.push_back({"largest", Combine::maximum, Item::size, cells_of(type, false, true)});
    if (std::ranges::any_of(items, has_length))
      folds.push_back({"longest", Combine::maximum, Item::length, cells_of(type, false, true)});
  }
  if (!nodes.empty() && (!is_list || has_nested_data || items.empty()))
    folds.push_back({"nodes", Combine::sum, Item::none, nodes});
  if (branches) folds.push_back({"depth", Combine::maximum, Item::none, nodes});
  std::vector<Fold::Case> links = cells;
  std::erase_if(links, [](const Fold::Case& cell) { return cell.parts.empty(); });
  for (const Fold::Case& link : links) {
    if (links.size() == 1 || links.size() > most_constructors_to_count) break;
    Fold& count = folds.emplace_back(
        Fold{"count_" + program.constructors[link.constructor].shown_name(), Combine::sum, Item::none, nodes});
    for (Fold::Case& each : count.cases) each.counts = each.constructor == link.constructor;
  }
  return folds;
}

std::optional<Fold> fold_named(const std::string& name, Type type, const Program& program) {
  std::vector<Fold> folds = folds_over(type, program);
  // These are not worth trying on every type, but have a meaning on each.
  folds.insert(folds.end(), {own_cells(type),
                             {"nodes", Combine::sum, Item::none, nodes_of(type)},
                             {"depth", Combine::maximum, Item::none, nodes_of(type)}});
  const auto found = std::ranges::find(folds, name, &Fold::name);
  return found == folds.end() || found->cases.empty() ? std::nullopt : std::optional(*found);
}

bool is_measured_by(const Fold& fold, Type type) {
  return type->is_variable() || std::ranges::any_of(type->variants, [&](const TypeNode::Variant& variant) {
           return fold.case_for(variant.constructor) != nullptr;
         });
}

Term has_item(Item comparison, Term sought, Term container, Type type, Terms& terms) {
  std::vector<Fold::Case> cells = cells_of(type, false, true);
  // Whatever else has met a list in a dynamic place has no items.
  if (type->find(cons_constructor) != nullptr)
    std::erase_if(cells, [](const Fold::Case& cell) { return cell.constructor != cons_constructor; });
  return terms.fold({"", Combine::any, comparison, std::move(cells)}, {sought, container});
}

Term has_item_outside(Term other, Term container, Type type, Terms& terms) {
  const Term is_there = has_item(Item::equal, terms.parameter(0), terms.parameter(1), type, terms);
  return terms.fold(
      {"", Combine::any, Item::weighed, terms.fold_of(terms[is_there]).cases, stored(terms.negation(is_there), terms)},
      {other, container});
}

bool seeks_item_outside(const Node& test, Terms& terms) {
  const Fold& fold = terms.fold_of(test);
  return fold.is_test() && fold.item == Item::weighed && std::ranges::none_of(fold.cases, &Fold::Case::counts) &&
         terms.item_weight(test) ==
             terms.negation(terms.fold({"", Combine::any, Item::equal, fold.cases}, terms.parameters(2)));
}

Term over_items(Term weight, Term other, Term container, Type type, Type item, Terms& terms) {
  Fold fold{"", terms[weight].op >= Op::truth ? Combine::any : Combine::sum, Item::weighed, cells_of(type, false, true),
            stored(weight, terms)};
  for (Fold::Case& cell : fold.cases)
    std::erase_if(cell.items, [&](Index i) { return type->find(cell.constructor)->fields[i] != item; });
  if (weight == terms.opaque_equal(terms.parameter(0), terms.parameter(1)))
    return terms.fold({"", Combine::any, Item::equal, fold.cases}, {other, container});
  return terms.fold(
      fold, occurs_in(terms.parameter(1), weight, terms) ? std::vector{other, container} : std::vector{container});
}

Fold own_cells(Type type) {
  Fold fold{"cells"};
  for (const Type each : type->below()) {
    for (const auto& [constructor, fields] : each->variants) {
      Fold::Case cell{constructor, each == type && !fields.empty()};
      for (Index i = 0; i < fields.size(); ++i) {
        if (fields[i] == type || contains(fields[i]->below(), type)) cell.parts.push_back(i);
      }
      if ((cell.counts || !cell.parts.empty()) && fold.case_for(constructor) == nullptr) fold.cases.push_back(cell);
    }
  }
  return fold;
}

Term is_chain(Index link, Index end, Term value, Terms& terms) {
  const std::vector<Constructor>& all = terms.program().constructors;
  return terms.fold({"a chain of " + all[link].name + " ending in " + all[end].name,
                     Combine::any,
                     Item::none,
                     {{link, false, {all[link].arity - 1}}, {end, true}}},
                    {value});
}

}  // namespace descent
