// Continuations pile up, and what falls is the work that they hold. It is simpler to count the calls in a lambda where
// the lambda is made. So a stand-in is a copy of all that a function reaches, in which making a closure may call it on
// any arguments, and a call of a closure gives some value at once.
//
// Why the function ends if its stand-in does: call a closure good if, on good arguments, it ends with a good result.
// That is well defined as long as no closure can be passed itself, or what leads back to it. By induction on the
// stand-in's calls, each closure that is made is good, and so each call of one ends. That includes the calls of what is
// returned, so a stand-in has no probe of its result.
//
// An unknown function may pass any closure that it has been handed to that closure. Its call is taken to end, so this
// matters only if the program calls what comes back from it. Then a dispatcher meets all those closures.
#include "descent/src/read/lower/stand_ins.hpp"

namespace descent {
namespace {

class StandIns {
 public:
  StandIns(Draft& draft, const Code& code) : draft_(draft), program_(draft.program), code_(code) {}

  void run() {
    program_.number_sites();
    std::vector<Index> users_of_closures;
    for (const CallSite& site : program_.sites) {
      if (program_.functions[site.caller].is_dispatcher) users_of_closures.push_back(site.caller);
    }
    const std::vector<bool> calls_closures = callers_of(users_of_closures);
    const std::vector<bool> calls_knots = callers_of({draft_.knots.begin(), draft_.knots.end()});
    is_changed_ = callers_of(makers_and_dispatchers());
    for (Index f = 0; f < code_.program.functions.size(); ++f) {
      if (program_.functions[f].role > Function::Role::hidden || !calls_closures[f] || calls_knots[f]) continue;
      const Index stand_in = copy_of(f);
      program_.functions[f].stand_in = stand_in;
    }
    for (std::size_t next = 0; next < originals_.size(); ++next) define(originals_[next]);
    for (Hint hint : std::vector(program_.hints)) {
      if (!copies_.contains(hint.owner)) continue;
      hint.owner = copies_.at(hint.owner);
      program_.hints.push_back(std::move(hint));
    }
  }

 private:
  using Kind = Expression::Kind;

  /// With themselves.
  [[nodiscard]] std::vector<bool> callers_of(const std::vector<Index>& functions) const {
    return reaching(count_of(program_.functions), program_.call_edges(), functions);
  }

  [[nodiscard]] std::vector<Index> makers_and_dispatchers() const {
    std::vector<Index> found(draft_.makers.begin(), draft_.makers.end());
    for (Index f = 0; f < program_.functions.size(); ++f) {
      if (program_.functions[f].is_dispatcher) found.push_back(f);
    }
    return found;
  }

  /// One with as many arguments. It gives `false`, so that runs call no closure where it is made.
  Index unspecified(const Function& like) {
    Function function = like;
    function.clauses = {{std::vector(like.arity(), program_.add(Pattern{})), add(Kind::construct, false_constructor)}};
    function.role = Function::Role::unspecified;
    function.is_dispatcher = false;
    function.is_in_stand_in = true;
    return draft_.add_function(std::move(function));
  }

  Index copy_of(Index function) {
    if (!is_changed_[function]) return function;
    if (const auto known = copies_.find(function); known != copies_.end()) return known->second;
    Function copy = program_.functions[function];
    copy.title = copy.shown_name();
    if (!copy.spelling) copy.spelling = spelling_of(copy);
    copy.name += " in a stand-in";
    if (copy.is_dispatcher) return copies_[function] = unspecified(copy);
    if (copy.is_written()) copy.role = Function::Role::copy;
    for (Parameter& parameter : copy.parameters) parameter.sort.reset();
    copy.is_in_stand_in = copy.takes_closures = true;
    copy.stand_in = no_index;
    originals_.push_back(function);
    return copies_[function] = draft_.add_function(std::move(copy));
  }

  void define(Index original) {
    slots_ = program_.functions[original].slots;
    checked_ = {program_.functions[original].checked_body, no_index};
    probed_ = draft_.exposed.contains(original) ? draft_.exposed.at(original) : no_index;
    const Index body = copied(program_.functions[original].clauses.front().body);
    Function& copy = program_.functions[copies_.at(original)];
    copy.clauses.front().body = body;
    copy.checked_body = checked_.second;
    copy.slots = slots_;
  }

  Index add(Kind kind, Index index, std::vector<Index> operands = {}, std::vector<Arm> arms = {}) {
    code_.budget.spend(10);
    code_.budget.make_room(program_.expressions, 8);
    return program_.add(Expression{
        .kind = kind, .index = index, .operands = std::move(operands), .span = span_, .arms = std::move(arms)});
  }

  Index copied(Index id) {
    Expression copy = program_.expressions[id];
    if (id == probed_) copy = program_.expressions[copy.operands.front()];
    code_.budget.spend(10);
    for (Index& operand : copy.operands) operand = copied(operand);
    for (Arm& arm : copy.arms) {
      if (arm.guard != no_index) arm.guard = copied(arm.guard);
      arm.body = copied(arm.body);
    }
    span_ = copy.span;
    if (copy.kind == Kind::call) copy.index = copy_of(copy.index);
    const Index closure = copy.kind == Kind::construct && draft_.closures.contains(copy.index) ? copy.index : no_index;
    Index result = program_.add(std::move(copy));
    if (closure != no_index) result = with_call(closure, result);
    if (id == checked_.first) checked_.second = result;
    return result;
  }

  /// Gives the closure, or else calls it and fails.
  Index with_call(Index closure, Index value) {
    if (any_ == no_index)
      any_ = unspecified({.name = "any argument", .parameters = nameless_parameters(2), .slots = 1, .span = span_});
    const Index whole = slots_++;
    const auto any = [&](std::size_t n) {
      return add(Kind::call, any_, {add(Kind::integer, program_.add(Integer(n))), add(Kind::variable, whole)});
    };
    const Index callee = draft_.closures.at(closure).front();
    Pattern fields{Pattern::Kind::constructor, closure};
    std::vector<Index> arguments;
    while (arguments.size() < program_.constructors[closure].arity) {
      fields.parts.push_back(program_.add(Pattern{Pattern::Kind::bind, slots_}));
      arguments.push_back(add(Kind::variable, slots_++));
    }
    while (arguments.size() < program_.functions[callee].arity()) arguments.push_back(any(arguments.size() + 1));
    const Index wildcard = program_.add(Pattern{});
    const Index call = add(Kind::call, copy_of(callee), std::move(arguments));
    const Index fails = add(Kind::match, 0, {call}, {{wildcard, no_index, add(Kind::primitive, 0)}});
    const Arm goes_on{program_.add(Pattern{Pattern::Kind::constructor, false_constructor}), no_index,
                      add(Kind::variable, whole)};
    const Index body = add(Kind::match, 0, {any(0)}, {goes_on, {wildcard, no_index, fails}});
    const Index pattern = program_.add(Pattern{Pattern::Kind::bind, whole, {program_.add(std::move(fields))}});
    return add(Kind::match, 0, {value}, {{pattern, no_index, body}});
  }

  Draft& draft_;
  Program& program_;
  const Code& code_;
  /// The functions that make or call a closure, or call one that does.
  std::vector<bool> is_changed_;
  std::map<Index, Index> copies_;
  std::vector<Index> originals_;
  Index any_ = no_index;
  // Of the function in hand:
  Span span_;
  Index slots_ = 0;
  /// The match that probes its result.
  Index probed_ = no_index;
  /// Its checked body, and that of its copy.
  Edge checked_;
};

}  // namespace

void add_stand_ins(Draft& draft, const Code& code) {
  if (!draft.closures.empty()) StandIns(draft, code).run();
}

}  // namespace descent
