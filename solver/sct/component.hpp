#pragma once

#include <span>
#include <vector>

#include "descent/solver/graph/digraph.hpp"
#include "descent/solver/graph/problem.hpp"

namespace descent {

/// A problem without names, in the flat form that the searches read. Usually strongly connected.
class Component {
 public:
  struct Call {
    Index from = 0;
    Index to = 0;
    /// The call's number for whoever made the component. Answers are given in these numbers.
    Index origin = 0;
    Index first_arc = 0;
    Index end_arc = 0;
  };

  Component() = default;
  explicit Component(const Problem& problem);

  Index add_function(Index arity);
  void add_call(Index from, Index to, Index origin);
  /// Adds to the call that was added last.
  void add_arc(Arc arc) {
    arcs_.push_back(arc);
    ++calls_.back().end_arc;
  }
  void reserve(std::size_t calls, std::size_t arcs);

  [[nodiscard]] Index functions() const { return count_of(first_parameter_) - 1; }
  [[nodiscard]] Index arity(Index function) const {
    return first_parameter_[function + 1] - first_parameter_[function];
  }
  /// Parameters are also numbered across all functions, from zero up to this.
  [[nodiscard]] Index parameters() const { return first_parameter_.back(); }
  [[nodiscard]] Index parameter(Index function, Index position) const { return first_parameter_[function] + position; }
  [[nodiscard]] const std::vector<Call>& calls() const { return calls_; }
  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }
  [[nodiscard]] std::span<const Arc> arcs(const Call& call) const {
    return std::span<const Arc>(arcs_).subspan(call.first_arc, call.end_arc - call.first_arc);
  }
  [[nodiscard]] SizeChangeGraph graph(const Call& call) const;

  /// For each arc, its ends in the numbering of all parameters.
  [[nodiscard]] std::vector<Edge> parameter_edges() const;
  [[nodiscard]] Buckets calls_by_caller() const;
  [[nodiscard]] Buckets calls_by_callee() const;

  /// The strongly connected parts that remain when the marked calls are gone.
  [[nodiscard]] std::vector<Component> split(const std::vector<bool>& removed = {}) const;
  [[nodiscard]] std::vector<Component> split_without(Index function) const;
  /// Every call and arc turned round. The verdict is the same, and cycles run backwards.
  [[nodiscard]] Component transposed() const;

 private:
  std::vector<Index> first_parameter_{0};
  std::vector<Call> calls_;
  std::vector<Arc> arcs_;
};

}  // namespace descent
