#pragma once

#include <functional>
#include "descent/solver/budget.hpp"
#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/automata/hoa.hpp"

namespace descent {

/// The propositions by name, each numbered by its BuDDy variable.
using Variables = Numbering<std::string>;

/// Runs work that uses BuDDy. If the diagrams outgrow a bound, it starts the work again with another order of the
/// variables or a higher bound, and in the end refuses the labels. No `bdd` may outlive the work.
void with_bdds(const std::vector<const LabelledAutomaton*>& automata, Budget& budget,
               const std::function<void(const Variables&)>& work);

}  // namespace descent
