#pragma once

#include "descent/checker/base/item.hpp"
#include "descent/model/program.hpp"

namespace descent::checker {

/// The program's parts by the names that certificates use, and its call graph.
class Outline {
 public:
  explicit Outline(const Program& program);

  /// Whether its calls have at most one result: no rules overlap in anything that it reaches.
  [[nodiscard]] bool is_deterministic(Index function) const { return deterministic_[component_of[function]]; }
  [[nodiscard]] bool is_recursive(Index function) const { return !recursive_sites[component_of[function]].empty(); }

  Directory functions{"function"};
  /// As in `Node/3`.
  Directory constructors{"constructor"};
  Directory sites{"call"};
  /// `f#2` is the second call in f.
  std::vector<std::string> site_names;
  /// Callees have the lower numbers.
  std::vector<Index> component_of;
  /// By component: the calls that stay within it.
  std::vector<std::vector<Index>> recursive_sites;

 private:
  std::vector<bool> deterministic_;
};

[[nodiscard]] std::string name_of(const Constructor& constructor);

}  // namespace descent::checker
