#include "descent/analyzer/measures/quantities.hpp"

#include "descent/analyzer/measures/folds.hpp"

namespace descent {

std::vector<Quantity> plain_quantities(const Place& place, Terms& terms) {
  if (place.type->is_tally()) return {{terms.size(place.term)}};
  std::vector<Quantity> all;
  if (place.type->may_be_number()) all.push_back({place.term});
  if (has_length(place.type)) all.push_back({terms.length(place.term), Quantity::Unit::items});
  if (!place.type->variants.empty() && !place.type->is_enumeration())
    all.push_back({terms.size(place.term), Quantity::Unit::size});
  return all;
}

}  // namespace descent
