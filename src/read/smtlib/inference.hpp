#pragma once

#include <optional>
#include "descent/model/sorts.hpp"

namespace descent {

/// Infers the sorts at which symbols with parameters are used. A definition's own parameters are fixed.
class Inference {
 public:
  [[nodiscard]] std::vector<Sort> fresh(std::size_t count);

  /// With what is known put in at its top.
  [[nodiscard]] const Sort& head_of(const Sort& sort) const;

  /// With all that is known put in. Nothing if it is too large. What is still open stays so, or becomes `Int`.
  [[nodiscard]] std::optional<Sort> resolved(const Sort& sort, bool settles = true) const;

  [[nodiscard]] bool unify(const Sort& a, const Sort& b);

 private:
  bool resolve(Sort& sort, bool settles, std::size_t& room) const;

  std::vector<std::optional<Sort>> bindings_;
};

}  // namespace descent
