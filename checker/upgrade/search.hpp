#pragma once

#include "descent/checker/program/query.hpp"

namespace descent::checker {

inline constexpr std::size_t widths_of_search = 6;

/// Adds instances for a claim that the certificate has none for, as in version 1. A wider search adds more. It can only
/// choose among true ones, so it need not be trusted.
void seek_instances(Query& query, std::size_t width, Theory& theory);

}  // namespace descent::checker
