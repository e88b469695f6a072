#pragma once

#include <string>

#include "descent/model/value.hpp"
#include "descent/solver/random.hpp"

namespace descent::testing {

template <class Items>
auto pick(const Items& items, Random& random) {
  return *(std::begin(items) + random.below(std::size(items)));
}

inline std::string pick(std::initializer_list<const char*> words, Random& random) {
  return *(words.begin() + random.below(words.size()));
}

/// One of the generator's programs, mostly a free one, since those reach the most corners.
std::string random_fun(Random& random);

/// A constructor system in ARI format, with overlaps, repeated variables and missing cases.
std::string random_ari(Random& random);

/// Arguments for a function of either kind.
std::vector<Value> random_arguments(const Program& program, Index function, Random& random);

}  // namespace descent::testing
