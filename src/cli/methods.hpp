#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/src/cli/options.hpp"

namespace descent {

/// A column of a comparison, or a side of a separation.
struct Method {
  std::string name;
  /// With its rung or its solver.
  Options options;
  /// Null for one of descent's own.
  const lab::External* external = nullptr;
};

/// For a run of one method, which has one thread.
[[nodiscard]] AnalysisOptions options_for_one_run(const Options& options, const Input& input);

/// Throws if it is no rung, nor `auto`, nor the name of an `--external`.
[[nodiscard]] Method abstraction_named(const std::string& name, const Options& options);

/// The abstractions that are listed, or else all rungs and `auto`; and then the external ones that are not listed. With
/// `--solvers`, every solver.
[[nodiscard]] std::vector<Method> methods_to_compare(const Options& options);

}  // namespace descent
