#pragma once

#include <set>
#include <span>

#include "descent/model/program.hpp"

namespace descent {

/// Who calls whom, and what follows from that alone. It never changes, so all threads share it.
class CallGraph {
 public:
  /// A function without recursion that reaches more calls than this gets summaries, so a query need not read them all.
  static constexpr Index most_calls_to_unfold = 24;

  explicit CallGraph(const Program& program);

  [[nodiscard]] const Program& program() const { return program_; }
  /// Callees come first.
  [[nodiscard]] const StrongComponents& components() const { return components_; }
  [[nodiscard]] Index component_of(Index function) const { return components_.of[function]; }
  [[nodiscard]] std::span<const Index> functions_of(Index component) const { return members_[component]; }
  [[nodiscard]] std::span<const Index> sites_of(Index function) const { return sites_by_caller_[function]; }
  /// The sites of all its functions.
  [[nodiscard]] std::vector<Index> sites_in(Index component) const;
  [[nodiscard]] bool is_recursive(Index function) const { return traits_of(function).is_recursive; }
  /// Whether equal arguments give equal results: no rules overlap in anything that it calls.
  [[nodiscard]] bool is_deterministic(Index function) const { return traits_of(function).is_deterministic; }
  /// The longest chain of components below it. Unlike a component's number, it depends on nothing but what the function
  /// calls.
  [[nodiscard]] Index height(Index function) const { return traits_of(function).height; }
  /// Whether it has no recursion, and reaches few calls of others like it.
  [[nodiscard]] bool is_wrapper(Index function) const { return traits_of(function).unfoldings > 0; }

  /// Places in the program's hints.
  [[nodiscard]] std::span<const Index> hints_of(Index function) const { return hints_by_owner_[function]; }
  /// Those of the lemmas whose claims call it.
  [[nodiscard]] std::span<const Index> lemmas_about(Index function) const { return lemmas_about_[function]; }

  /// The component and those that it reaches, callees first. It stops at those that `is_done` accepts.
  template <class IsDone>
  [[nodiscard]] std::vector<Index> cone_of(Index component, IsDone is_done) const {
    std::set<Index> found;
    for (std::vector<Index> pending{component}; !pending.empty();) {
      const Index next = pending.back();
      pending.pop_back();
      if (is_done(next) || !found.insert(next).second) continue;
      for (const Index site : sites_in(next)) pending.push_back(component_of(program_.sites[site].callee));
    }
    return {found.begin(), found.end()};
  }

 private:
  struct Traits {
    bool is_recursive = false;
    bool is_deterministic = true;
    Index height = 0;
    /// How many bodies it takes to read it. 0 if it is no wrapper.
    Index unfoldings = 1;
  };

  [[nodiscard]] const Traits& traits_of(Index function) const { return traits_[component_of(function)]; }

  const Program& program_;
  StrongComponents components_;
  Buckets members_;
  Buckets sites_by_caller_;
  Buckets hints_by_owner_;
  std::vector<std::vector<Index>> lemmas_about_;
  std::vector<Traits> traits_;
};

}  // namespace descent
