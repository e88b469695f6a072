#pragma once

#include <functional>
#include "descent/checker/program/theory.hpp"

namespace descent::checker {

/// Checks that no infinite chain of calls stays within some sites of one recursion.
using SiteCheck = std::function<void(const std::vector<Index>& sites, const Item& proof)>;

/// Does that by dependency pairs. A step may hand some of the sites back to `check_sites`.
void check_by_pairs(const std::vector<Index>& sites, const Item& proof, Theory& theory, const SiteCheck& check_sites);

}  // namespace descent::checker
