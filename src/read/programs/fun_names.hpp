#pragma once

#include <map>
#include <unordered_map>

#include "descent/src/read/programs/fun_file.hpp"

namespace descent {

/// The names of a `.fun` file. Variables are resolved at once. Functions and constructors may be declared
/// after their use, so those uses are noted, and resolved when the whole file has been read.
class FunNames {
 public:
  /// The prelude's own code does not see the file's functions.
  FunNames(const Source& source, const FunFile& file, bool is_in_prelude);

  Index declare_function(Span name);
  /// One whose text has an error, so that its parameters are not known.
  Index declare_broken_function(Span name);
  void declare_constructor(Span name, std::size_t arity);
  Index tuple(std::size_t arity, Span span);

  [[nodiscard]] Index scope_depth() const { return count_of(scope_); }
  /// `pattern_start` is the depth at which the pattern or parameter list began. Returns the slot.
  Index bind(Span name, Index pattern_start);
  /// A name that is not written, and hides any other.
  Index bind_word(std::string_view word);
  Index bind_made_word(const std::string& word) { return bind_word(*made_words_.insert(word).first); }
  /// Throws if a name has been bound twice since that depth.
  void require_distinct(Index depth, Span place) const;
  Index bind_local_function(Span name, Index group_start);
  /// The names that have been bound since that depth, sorted.
  [[nodiscard]] std::vector<std::string_view> bound_since(Index depth) const;
  void leave_scope(Index depth);
  /// The most slots that were in use since the last time this was asked.
  Index take_slots() { return std::exchange(slots_, 0); }
  [[nodiscard]] Index most_slots() const { return slots_; }
  /// An expression. If the name is no variable, it may turn out to be a function.
  Index variable(Span name);

  /// While this is set, the measures are built in.
  bool is_in_hint = false;
  /// The definition in hand, which a wrong name breaks.
  Index owner = no_index;
  Faults& faults;

  enum class Use : std::uint8_t {
    call,
    construction,
    /// A constructor without brackets.
    bare_constructor,
    pattern,
    unbound,
    /// An operator or a form of measure, which stands for a call of the prelude's function `word`.
    notation
  };
  /// `node` is the expression or pattern to complete.
  void use(Use use, Span name, Index node, std::string word = {});
  /// Completes all uses, and notes those that are wrong.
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
    Index owner = no_index;
    std::string word{};
  };

  [[nodiscard]] Index find_function(const std::string& name) const;
  void resolve_use(const PendingUse& pending);
  void call(const PendingUse& pending, Index function);
  void apply(Index node, Index callee);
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
  Prelude& prelude_;
  bool is_in_prelude_;
  std::unordered_map<std::string, Index> functions_;
  std::set<Index> without_heads_;
  std::unordered_map<std::string, Index> constructors_;
  std::map<Index, Index> tuples_;
  std::set<std::string> made_words_;
  std::vector<Binding> scope_;
  std::unordered_map<std::string_view, Index> innermost_;
  Index slots_ = 0;
  std::vector<PendingUse> uses_;
  Index unbound_names_ = 0;
  std::vector<Span> doubtful_calls_;
};

}  // namespace descent
