#include "descent/analyzer/types/type.hpp"

#include <unordered_set>

namespace descent {

const TypeNode::Variant* TypeNode::find(Index constructor) const {
  const auto found = std::ranges::find(variants, constructor, &Variant::constructor);
  return found == variants.end() ? nullptr : &*found;
}

bool TypeNode::is_container() const {
  return std::ranges::any_of(variants, [&](const Variant& variant) { return contains(variant.fields, this); });
}

bool TypeNode::is_tally() const {
  return is_container() && std::ranges::all_of(variants, [&](const Variant& variant) {
           return variant.fields.empty() || variant.fields == std::vector{this};
         });
}

bool TypeNode::is_enumeration() const {
  return !has_integers && !variants.empty() &&
         std::ranges::all_of(variants, [](const Variant& variant) { return variant.fields.empty(); });
}

std::vector<Type> TypeNode::below() const {
  std::vector<Type> found;
  std::unordered_set<Type> seen;
  for (std::size_t next = 0; next <= found.size(); ++next) {
    for (const Variant& variant : (next == 0 ? this : found[next - 1])->variants) {
      for (const Type field : variant.fields) {
        if (seen.insert(field).second) found.push_back(field);
      }
    }
  }
  return found;
}

}  // namespace descent
