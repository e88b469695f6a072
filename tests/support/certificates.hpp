#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/checker/verify.hpp"
#include "descent/solver/random.hpp"

namespace descent::testing {

std::string certificate_of(Analysis analysis, Reasoner& reasoner);
std::string certificate_of(const Input& input);

/// A certificate that is not even JSON is invalid.
checker::Finding check(const Input& input, const std::string& certificate, double seconds = 60);

/// Changes one number, cell of a graph or relation, or drops or repeats one step.
std::string mutated_certificate(std::string text, Random& random);
/// Changes one word, number or operator into another of its kind.
std::string mutated_program(std::string text, Random& random);

}  // namespace descent::testing
