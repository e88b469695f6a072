#pragma once

#include <functional>
#include "descent/src/read/lower/plan.hpp"
#include "descent/src/read/programs/unclear.hpp"

namespace descent {

/// What a body needs of the rest of the first-order program. The defaults are for a trial, which makes none.
class Linker {
 public:
  virtual ~Linker() = default;
  virtual Form result_of(const CopyKey& key) = 0;
  virtual Index function_for(const CopyKey& key, Span call) = 0;
  /// For a function whose leaves are all boxed.
  virtual Index constructor_for(const Form& form) = 0;
  /// For an alternative of a choice.
  virtual Index tag_for(const Form& /*shape*/) { return 0; }
  /// Whether its body is to stand in the place of a call, in a body that has so many expressions, and so many others
  /// around the call.
  virtual bool writes_out(const CopyKey& /*key*/, std::size_t /*so_far*/, std::size_t /*depth*/) { return false; }
  /// What stands for a call, with that many arguments, of a function from outside.
  virtual Index unknown_function(Index /*arity*/, Span /*call*/) { return 0; }
  /// What stands for a body that cannot be made first-order.
  virtual Index unclear(const Unclear& /*doubt*/) { return 0; }
  virtual void notice(const Form& /*made*/) {}
  virtual void warn(Span /*span*/, const std::string& /*message*/) {}
};

struct Lowering {
  Code& code;
  const LoweringPlan& plan;
  Linker& linker;
  Program& target;
};

/// A value, as an expression for each of its leaves. They are evaluated once each, in order, after the bindings.
struct Parts {
  struct Binding {
    Index pattern;
    Index value;
  };

  Form form;
  std::vector<Index> leaves{};
  /// A leaf has none.
  std::vector<Binding> bindings{};
};

/// Writes the first-order code of one function, and turns values from one form into another.
class Emitter {
 public:
  explicit Emitter(const Lowering& lowering) : lowering_(lowering), target_(lowering.target) {}

  Index add(Expression expression);
  /// Adds a pattern for each leaf. The leaves of the answer are slots.
  Parts bind_leaves(const Form& form, std::vector<Index>& patterns);
  /// The value in those slots.
  Parts variable(const Parts& bound, Span span);

  /// The values one after the other, as the parts of a form.
  Parts joined(Form form, std::vector<Parts> parts, Span span);
  /// In a form that `either_form` has made from its own.
  Parts converted(Parts value, const Form& form, Span span);
  /// As one leaf of data.
  Parts boxed(Parts value, Span span);
  /// As one expression. Several leaves are a tuple.
  Index packed(Parts value, Span span);
  Parts unpacked(Index expression, const Form& form, Span span);

  /// One pattern for what `packed` makes of as many leaves.
  Index pattern_for(const std::vector<Index>& patterns);
  /// Without arms, it fails in that way.
  Index match(Parts scrutinee, std::vector<Arm> arms, Span span, Failure failure = Failure::no_match);
  /// Gives the branches one form, and returns an expression for each.
  std::pair<Form, std::vector<Index>> merged(std::vector<Parts> branches, Span span);
  /// What `use` makes of each alternative of a choice, whose leaves it gets as slots.
  Parts by_alternatives(Parts choice, Span span, const std::function<Parts(const Parts&)>& use);
  /// The body, once the value has matched the patterns.
  Parts let(Parts value, const std::vector<Index>& patterns, Parts body, Span span);

  Index slots = 0;
  std::size_t expressions = 0;

 private:
  using Leaf = std::vector<Index>::const_iterator;

  Index tuple(std::size_t arity);
  Index box(const Form& form, Leaf& leaf, Span span);
  Index tagged(Parts value, Span span);

  Lowering lowering_;
  Program& target_;
};

}  // namespace descent
