#pragma once

#include "descent/analyzer/symbolic/terms.hpp"
#include "descent/analyzer/types/type.hpp"

namespace descent {

/// What the fold of `atom` makes of one item.
[[nodiscard]] Term weight_of(const Node& atom, Term value, Terms& terms);
/// What a fold gives for a constructor with these fields, in terms of the fields. `atom` applies it to some value.
[[nodiscard]] Term unfolded(const Node& atom, const Fold::Case& which, const std::vector<Term>& fields, Terms& terms);

/// The types of a container's items: of all fields that do not hold the container again.
[[nodiscard]] std::vector<Type> items_of(Type container);
/// Whether the built-in `length`, which follows last fields, counts the cells of a container.
[[nodiscard]] bool has_length(Type type);

/// The folds to numbers that tell something about values of the type, beyond their size and length.
[[nodiscard]] std::vector<Fold> folds_over(Type type, const Program& program);
/// The one that is printed by that name.
[[nodiscard]] std::optional<Fold> fold_named(const std::string& name, Type type, const Program& program);
/// Whether values of the type can give the fold more than nothing.
[[nodiscard]] bool is_measured_by(const Fold& fold, Type type);

/// That some item of a container is equal to the term, or is below it.
[[nodiscard]] Term has_item(Fold::Item comparison, Term sought, Term container, Type type, Terms& terms);
/// That some item of a container is not in another of the same type.
[[nodiscard]] Term has_item_outside(Term other, Term container, Type type, Terms& terms);
/// Whether the test is one of those.
[[nodiscard]] bool seeks_item_outside(const Node& test, Terms& terms);
/// The sum of a weight over a container's items of one type. For a formula: that it holds of some such item. In the
/// weight, the first parameter is the item and the second is `other`.
[[nodiscard]] Term over_items(Term weight, Term other, Term container, Type type, Type item, Terms& terms);
/// Counts a recursive type's own constructors with fields, also where other types lie between them.
[[nodiscard]] Fold own_cells(Type type);
/// That a value has the link down its last fields, any number of times, and then the constant.
[[nodiscard]] Term is_chain(Index link, Index end, Term value, Terms& terms);

}  // namespace descent
