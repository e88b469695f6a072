#pragma once

#include "descent/src/report/graph_view.hpp"

namespace descent {

/// What the interactive page shows. A recursion is known by the name of any of its functions.
struct Page {
  /// The problem under one abstraction. Functions and calls have the same names under all.
  struct Layer {
    GraphView view;
    Rung rung;
    std::string verdict;
    /// The functions whose own recursion it proves.
    std::set<std::string> proved{};
  };

  /// What the whole analysis has made of a recursion.
  struct Outcome {
    /// The worst of its functions'. It covers what they call.
    std::string verdict = "unknown";
    std::string reason{};
    /// Whether it has a proof for all arguments, whatever becomes of its callees.
    bool is_proved = false;
    /// Where the ladder has stopped.
    Rung rung = Rung::structural;
    bool is_built_in = false;
    /// What its graphs rest on.
    std::vector<std::string> facts{};
  };

  /// Where the explanation turns to a recursion, or with an empty name, to the whole.
  struct Part {
    std::size_t begin = 0;
    std::string function{};
  };

  std::string file;
  std::string verdict;
  bool is_program = true;
  std::string explanation;
  std::vector<Part> parts{{}};
  /// The first has every call.
  std::vector<Layer> layers{};
  std::map<std::string, Outcome> outcomes{};
  /// The functions that have no head of their own in the source, such as lambdas.
  std::set<std::string> made{};
  /// If some of the work was cut short.
  std::optional<Limit> limit{};

  /// A limit ends only that work, and the page says so. An interrupt ends it all.
  template <class Work>
  void as_far_as_it_goes(Work work) {
    try {
      work();
    } catch (const LimitReached& reached) {
      if (reached.limit() == Limit::cancelled) throw;
      limit = reached.limit();
    }
  }
};

/// As JSON, for the scripts of `web/`. What does not fit into the budget is left out, and the page gets that limit.
[[nodiscard]] std::string page_data(Page& page, Budget& budget);

}  // namespace descent
