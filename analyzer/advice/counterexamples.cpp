#include "descent/analyzer/advice/counterexamples.hpp"

#include "descent/analyzer/inputs/trials.hpp"
#include "descent/analyzer/measures/hints.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"

namespace descent {
namespace {

constexpr std::size_t calls_to_refute_with = 400;

std::optional<Value> value_of(const Invocation& call, const Terms& terms) {
  RunResult result = trial(call, terms);
  return result.end == RunResult::End::value ? std::optional(std::move(result.value)) : std::nullopt;
}

bool is_false(const std::optional<Value>& claim) { return claim && claim->constructor() != true_constructor; }

/// Stops at a call of the owner whose measures are not below those of the one that it is within.
class DescentWatch : public RunObserver {
 public:
  DescentWatch(const Hint& hint, SymbolicProgram& symbolic)
      : hint_(hint), terms_(symbolic.terms()), contract_(symbolic.contract(hint.owner)) {
    for (const Index part : hint.parts) {
      written_.push_back(with_folds(value_of_hint(symbolic, part), hint.owner, symbolic));
      has_folds_.push_back(written_.back() != value_of_hint(symbolic, part));
    }
  }

  bool enter(Index /*site*/, const Invocation& call) override {
    is_owner_.push_back(call.function == hint_.owner);
    if (!is_owner_.back()) return true;
    const Frame& now = frames_.emplace_back(measured(call));
    if (frames_.size() == 1) return true;
    const Frame& before = frames_[frames_.size() - 2];
    if (before.sizes.empty() || now.sizes.empty() || now.sizes < before.sizes) return true;
    const Program& program = terms_.program();
    found = "it goes from " + before.text + " in " + to_text(before.call, program) + " to " + now.text + " in " +
            to_text(call, program);
    return false;
  }

  void leave(const Value& /*result*/) override {
    if (is_owner_.back()) frames_.pop_back();
    is_owner_.pop_back();
  }

  std::optional<std::string> found;

 private:
  /// It has no sizes if the call breaks its contract, or a measure has no value. A number may fall to -1, but no
  /// further.
  struct Frame {
    Invocation call;
    std::vector<Integer> sizes{};
    std::string text{};
  };

  [[nodiscard]] Frame measured(const Invocation& call) const {
    Frame frame{call};
    if (!is_printable(call) || !Evaluation(terms_, call.arguments).plainly_holds(contract_)) return frame;
    for (std::size_t p = 0; p < hint_.parts.size(); ++p) {
      const std::optional<Value> value = has_folds_[p] ? Evaluation(terms_, call.arguments).if_determined(written_[p])
                                                       : value_of({hint_.parts[p], call.arguments}, terms_);
      if (!value) return {call};
      add_measure(frame, written_[p], *value);
    }
    if (frame.sizes.size() > 1) frame.text = "(" + frame.text + ")";
    return frame;
  }

  void add_measure(Frame& frame, Term written, const Value& value) const {
    const Node& node = terms_[written];
    if (node.op == Op::construct && terms_.program().constructors[node.index].kind == Constructor::Kind::tuple) {
      for (std::size_t i = 0; i < node.operands.size(); ++i) add_measure(frame, node.operands[i], value.fields()[i]);
      return;
    }
    const Integer size = value.is_integer() ? value.number() : size_of(value, terms_.program());
    frame.sizes.push_back(std::max(size + 1, Integer(0)));
    frame.text += (frame.text.empty() ? "" : ", ") + size.to_string();
  }

  const Hint& hint_;
  const Terms& terms_;
  Term contract_;
  std::vector<Term> written_;
  /// Runs have no value for those.
  std::vector<bool> has_folds_;
  std::vector<bool> is_owner_;
  std::vector<Frame> frames_;
};

/// Stops at a call of the owner of which the invariant is false.
class InvariantWatch : public RunObserver {
 public:
  InvariantWatch(const Hint& hint, SymbolicProgram& symbolic)
      : hint_(hint), terms_(symbolic.terms()), contract_(symbolic.contract(hint.owner)) {}

  bool enter(Index /*site*/, const Invocation& call) override {
    if (call.function == hint_.owner && is_printable(call) &&
        Evaluation(terms_, call.arguments).plainly_holds(contract_) &&
        is_false(value_of({hint_.parts.front(), call.arguments}, terms_)))
      found = call;
    return !found;
  }
  void leave(const Value& /*result*/) override {}

  std::optional<Invocation> found;

 private:
  const Hint& hint_;
  const Terms& terms_;
  Term contract_;
};

std::optional<std::string> refutation_by(const Invocation& call, const Hint& hint, SymbolicProgram& symbolic) {
  const Terms& terms = symbolic.terms();
  const Program& program = terms.program();
  if (hint.kind == Hint::Kind::decreases) {
    DescentWatch watch(hint, symbolic);
    return trial(call, terms, &watch).end == RunResult::End::stopped ? watch.found : std::nullopt;
  }
  if (hint.kind == Hint::Kind::invariant) {
    InvariantWatch watch(hint, symbolic);
    static_cast<void>(trial(call, terms, &watch));
    if (!watch.found) return std::nullopt;
    return "it fails for " + to_text(*watch.found, program) +
           (*watch.found == call ? "" : ", which " + to_text(call, program) + " leads to");
  }
  const std::optional<Value> result = value_of(call, terms);
  if (hint.kind == Hint::Kind::lemma) {
    if (!is_false(result)) return std::nullopt;
    std::string text = "it fails";
    for (Index p = 0; p < call.arguments.size(); ++p)
      text += (p == 0 ? " for " : ", ") + program.functions[call.function].parameters[p].name + " = " +
              to_text(call.arguments[p], program, terms.budget());
    return text;
  }
  if (!result) return std::nullopt;
  Invocation claim{hint.parts.front(), call.arguments};
  claim.arguments.push_back(*result);
  if (!is_printable(claim) || !is_false(value_of(claim, terms))) return std::nullopt;
  return to_text(call, program) + " gives " + to_text(*result, program, terms.budget());
}

}  // namespace

std::optional<std::string> counterexample_to(const Hint& hint, const std::vector<Index>& starts,
                                             SymbolicProgram& symbolic) {
  for (const Index start : starts) {
    for (const Invocation& call : trial_calls(symbolic, start, calls_to_refute_with)) {
      if (std::optional<std::string> found = refutation_by(call, hint, symbolic)) return found;
    }
  }
  return std::nullopt;
}

}  // namespace descent
