#pragma once

#include <map>
#include <unordered_map>

#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/lower/function_values.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// The names of a `.fun` file. Variables are resolved at once. Functions and constructors may be declared
/// after their use, so those uses are noted, and resolved when the whole file has been read.
class FunNames {
 public:
  FunNames(const Source& source, Program& program, FunctionValues& values);

  Index declare_function(Span name);
  void declare_constructor(Span name, std::size_t arity);
  Index tuple(std::size_t arity, Span span);

  [[nodiscard]] Index scope_depth() const { return count_of(scope_); }
  /// `pattern_start` is the depth at which the pattern or parameter list began. Returns the slot.
  Index bind(Span name, Index pattern_start);
  /// A name that is not written, and hides any other.
  Index bind_word(std::string_view word);
  Index bind_local_function(Span name);
  void leave_scope(Index depth);
  /// The most slots that were in use since the last time this was asked.
  Index take_slots() { return std::exchange(slots_, 0); }
  [[nodiscard]] Index most_slots() const { return slots_; }
  /// An expression. If the name is no variable, it may turn out to be a function.
  Index variable(Span name);

  /// While this is set, `size` and `length` are built in.
  bool is_in_hint = false;

  enum class Use : std::uint8_t { call, construction, pattern, unbound };
  /// `node` is the expression or pattern to complete.
  void use(Use use, Span name, Index node);
  /// Completes all uses, or throws for the first that is wrong.
  void resolve();

 private:
  struct Binding {
    std::string_view name;
    Index shadowed;
    bool is_local_function = false;
  };
  struct PendingUse {
    Use use;
    Span name;
    Index node;
    std::vector<std::string> variables;
    /// Of the variable that has the name of a call.
    Index slot = no_index;
    bool is_local_function = false;
    bool is_in_hint = false;
  };

  void resolve_call(const PendingUse& pending);
  void resolve_constructor(const PendingUse& pending);
  void resolve_function_value(const PendingUse& pending);
  [[nodiscard]] InputError unbound(const PendingUse& pending) const;
  [[nodiscard]] std::vector<std::string> variables_in_scope() const;
  [[nodiscard]] std::vector<std::string> with_functions(std::vector<std::string> names) const;
  void require_count(std::size_t given, std::size_t wanted, const char* noun, Span name) const;

  const Source& source_;
  Program& program_;
  FunctionValues& values_;
  Numbering<std::string> functions_;
  std::unordered_map<std::string, Index> constructors_;
  std::map<Index, Index> tuples_;
  std::vector<Binding> scope_;
  std::unordered_map<std::string_view, Index> innermost_;
  Index slots_ = 0;
  std::vector<PendingUse> uses_;
  Index unbound_names_ = 0;
  std::vector<Span> doubtful_calls_;
};

}  // namespace descent
