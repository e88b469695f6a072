#pragma once

#include "descent/checker/program/theory.hpp"

namespace descent::checker {

/// Checks the certificate's equations, lemmas and summaries, and adds them to the theory.
void check_facts(const Item& certificate, Theory& theory);

}  // namespace descent::checker
