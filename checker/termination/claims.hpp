#pragma once

#include "descent/checker/program/theory.hpp"

namespace descent::checker {

/// Requires that each of the certificate's `claims` holds whenever its call is made.
void check_claims(const Item& certificate, Theory& theory);

}  // namespace descent::checker
