#pragma once

#include <memory>

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/problem.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// Reads Cyclist's sloped graphs. It reuses its buffers, so keep one for many problems.
class SlopedReader {
 public:
  SlopedReader();
  ~SlopedReader();

  /// `part` is the whole source, or one line of it. The problem lasts until the next one is read.
  const Problem& read(const Source& source, Span part, Budget& budget);
  /// Of the problem last read, or last attempted.
  [[nodiscard]] const std::optional<std::string>& name() const;

 private:
  class Parser;
  std::unique_ptr<Parser> parser_;
};

}  // namespace descent
