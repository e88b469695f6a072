// A call of a closure goes to a dispatcher, which has an arm for each closure that can come there. Calls that meet the
// same closures share one.
//
// A closure that leaves the program may be called there. So the code that lets it go *probes* it: it calls it on
// unspecified arguments, and on unspecified variables too if it lies deeper in the value.
#include "descent/src/read/lower/dispatch.hpp"

#include "descent/src/read/lower/flows.hpp"
#include "descent/src/read/programs/unclear.hpp"

namespace descent {
namespace {

/// The closures that a value may be, and those that can be got from it.
struct Escaping {
  std::set<Index> outermost;
  std::set<Index> deeper;
  [[nodiscard]] bool is_empty() const { return outermost.empty() && deeper.empty(); }
  friend auto operator<=>(const Escaping&, const Escaping&) = default;
};

/// All that decides a dispatcher's code.
struct ClassOfCalls {
  Index user;
  Flows::Functions callees;
  /// What an unknown callee gets of each operand, of which it is the first itself.
  std::vector<Escaping> operands;
  friend auto operator<=>(const ClassOfCalls&, const ClassOfCalls&) = default;
};

class Dispatch {
 public:
  Dispatch(Draft& draft, const Code& code) : draft_(draft), program_(draft.program), code_(code) {}

  // The flows are asked everything first, since they are about the draft as it was.
  void run() {
    const Flows flows(draft_, count_of(code_.program.functions), code_.budget);
    const auto escaping = [&](Index value) { return Escaping{flows.at(value).closures, flows.within(value)}; };
    std::vector<std::function<void()>> changes;
    for (const auto& [use, function] : flows.uses()) {
      const Index id = use;
      const Expression& expression = program_.expressions[id];
      const auto has_closures = [&](Index operand) { return !escaping(operand).is_empty(); };
      if (expression.kind == Kind::call && expression.index == no_index) {
        ClassOfCalls calls{draft_.users.at(function), flows.at(expression.operands.front()), {}};
        for (const Index operand : expression.operands)
          calls.operands.push_back(calls.callees.is_unknown ? escaping(operand) : Escaping());
        calls.operands.front() = {{}, flows.kept_by(expression.operands.front())};
        changes.emplace_back([this, id, calls] { dispatch(id, calls); });
      } else if (expression.kind == Kind::primitive) {
        if (may_compare_closure(expression, flows)) changes.emplace_back([this, id] { guard_comparison(id); });
      } else if (!draft_.quantifiers.contains(expression.index) &&
                 std::ranges::any_of(expression.operands, has_closures)) {
        changes.emplace_back([this, id] { doubt(id); });
      }
    }
    std::erase_if(draft_.exposed, [&](const auto& entry) { return escaping(entry.second).is_empty(); });
    for (const auto& entry : draft_.exposed) {
      changes.emplace_back([this, entry, callees = flows.at(entry.second), deeper = flows.within(entry.second)] {
        expose(entry.first, entry.second, callees, deeper);
      });
    }
    for (const auto& entry : draft_.closures) {
      if (flows.may_be_passed_itself(entry.first)) passed_themselves_.insert(entry.first);
    }
    for (const std::function<void()>& change : changes) change();
  }

 private:
  using Kind = Expression::Kind;

  [[nodiscard]] bool may_compare_closure(const Expression& comparison, const Flows& flows) const {
    const auto is_atom = [&](Index side) {
      const Expression& expression = program_.expressions[side];
      return expression.operands.empty() && (expression.kind == Kind::integer || expression.kind == Kind::construct);
    };
    const bool goes_deeper = std::ranges::none_of(comparison.operands, is_atom);
    return std::ranges::any_of(comparison.operands, [&](Index side) {
      return !flows.at(side).closures.empty() || (goes_deeper && !flows.within(side).empty());
    });
  }

  Index add(Kind kind, Index index, std::vector<Index> operands = {}) {
    code_.budget.spend(10);
    code_.budget.make_room(program_.expressions, 8);
    return program_.add(Expression{kind, index, std::move(operands), span_});
  }
  Index fail() { return add(Kind::primitive, static_cast<Index>(Failure::no_function)); }
  Index bind(Index slot) { return program_.add(Pattern{Pattern::Kind::bind, slot}); }
  Index pair(Index first, Index second) { return add(Kind::construct, cons_constructor, {first, second}); }
  Index match(Index value, std::vector<Arm> arms) {
    return program_.add(Expression{.kind = Kind::match, .operands = {value}, .span = span_, .arms = std::move(arms)});
  }
  Arm otherwise(Index body) { return {program_.add(Pattern{}), no_index, body}; }

  /// An unspecified function of two arguments, which is made when it is first needed.
  Index unspecified(const std::string& name, const std::function<Index()>& body) {
    if (!unspecified_.contains(name))
      unspecified_[name] = draft_.add_function({.name = name,
                                                .parameters = nameless_parameters(2),
                                                .clauses = {{{bind(0), bind(1)}, body()}},
                                                .slots = 2,
                                                .span = span_,
                                                .role = Function::Role::unspecified});
    return unspecified_.at(name);
  }

  // Runs see that it is an error. Proofs must not take it that there is a value, nor which.
  void guard_comparison(Index id) {
    const Expression comparison = program_.expressions[id];
    span_ = comparison.span;
    const Index compare = unspecified("a comparison of functions", [&] {
      return program_.add(
          Expression{Kind::primitive, 0, {add(Kind::variable, 0), add(Kind::variable, 1)}, span_, Primitive::equal});
    });
    const bool wants_equal = comparison.primitive == Primitive::equal;
    std::vector<Index> operands{add(Kind::call, compare, comparison.operands),
                                add(Kind::construct, wants_equal ? true_constructor : false_constructor),
                                add(Kind::construct, wants_equal ? false_constructor : true_constructor)};
    program_.expressions[id] = {Kind::conditional, 0, std::move(operands), span_};
  }

  void doubt(Index id) {
    span_ = program_.expressions[id].span;
    const Index unclear = draft_.unclear(handed_over(program_.functions[program_.expressions[id].index].name), span_);
    program_.expressions[id] = {Kind::call, unclear, {}, span_};
  }

  /// Calls the closure on what `argument` gives for each position.
  Arm arm_for(Index closure, Index arity, const std::function<Index(Index)>& argument) {
    Pattern pattern{Pattern::Kind::constructor, closure};
    std::vector<Index> operands;
    for (Index field = 0; field < program_.constructors[closure].arity; ++field) {
      pattern.parts.push_back(bind(slots_));
      operands.push_back(add(Kind::variable, slots_++));
    }
    for (Index p = 0; p < arity; ++p) operands.push_back(argument(p));
    for (const Index callee : draft_.closures.at(closure)) {
      if (program_.functions[callee].arity() == operands.size())
        return {program_.add(std::move(pattern)), no_index, add(Kind::call, callee, std::move(operands))};
    }
    return {program_.add(std::move(pattern)), no_index, fail()};
  }

  [[nodiscard]] Index arity_of(Index closure) const {
    return program_.functions[draft_.closures.at(closure).front()].arity() - program_.constructors[closure].arity;
  }

  /// `any` gives a different unspecified value for each number.
  Index probe(Index value, const std::set<Index>& closures, const std::function<Index(Index)>& any) {
    std::vector<Arm> arms;
    for (const Index closure : closures)
      arms.push_back(arm_for(closure, arity_of(closure), [&](Index p) { return any(p + 1); }));
    arms.push_back(otherwise(add(Kind::construct, false_constructor)));
    return match(value, std::move(arms));
  }

  Index number(Index n) { return add(Kind::integer, program_.add(Integer(n))); }

  /// A call of an unknown function that is handed closures. Its result may hold whatever those return. No run gets
  /// through it.
  Index hand_over(Index callee_slot, const ClassOfCalls& calls) {
    const std::vector<Escaping>& operands = calls.operands;
    const Index unknown =
        unspecified("a function argument of " + program_.functions[calls.user].name, [&] { return fail(); });
    const auto all_operands = [&] {
      Index all = add(Kind::variable, callee_slot);
      for (Index p = 1; p < operands.size(); ++p) all = pair(add(Kind::variable, p), all);
      return all;
    };
    const auto any = [&](Index n) { return add(Kind::call, unknown, {number(n), all_operands()}); };
    std::set<Index> deeper;
    for (const Escaping& operand : operands) deeper.insert(operand.deeper.begin(), operand.deeper.end());
    // A probe may end in an error, and must not keep another from being reached. So only one is made.
    std::vector<Arm> probes;
    const auto add_probe = [&](Index body) {
      probes.push_back(
          {program_.add(Pattern{Pattern::Kind::integer, program_.add(Integer(count_of(probes)))}), no_index, body});
    };
    add_probe(probe(any(0), deeper, any));
    for (Index p = 0; p < operands.size(); ++p) {
      if (!operands[p].outermost.empty()) add_probe(probe(add(Kind::variable, p), operands[p].outermost, any));
    }
    probes.push_back(otherwise(add(Kind::construct, false_constructor)));
    const Index which = add(Kind::call, unknown, {add(Kind::construct, true_constructor), all_operands()});
    return add(Kind::call, unknown, {all_operands(), match(which, std::move(probes))});
  }

  Index dispatcher_for(const ClassOfCalls& calls) {
    if (const auto known = dispatchers_.find(calls); known != dispatchers_.end()) return known->second;
    const Index arity = count_of(calls.operands) - 1;
    const Function* const owner = code_.definition_at(span_);
    Spelling spelling{owner != nullptr ? owner->name : "lambda", {}, Spelling::Argument{0}};
    Function dispatcher{.name = "call in " + spelling.callee,
                        .parameters = nameless_parameters(arity),
                        .clauses = {{{bind(0)}, 0, span_}},
                        .span = owner != nullptr ? owner->span : Span{span_.begin, span_.begin},
                        .role = Function::Role::copy,
                        .is_dispatcher = true,
                        .takes_closures = true,
                        .title = code_.texts.brief(span_)};
    dispatcher.parameters.insert(dispatcher.parameters.begin(), {"function"});
    for (Index p = 1; p <= arity; ++p) {
      dispatcher.clauses[0].patterns.push_back(bind(p));
      spelling.arguments.push_back({p});
    }
    slots_ = arity + 1;
    std::vector<Arm> arms;
    for (const Index closure : calls.callees.closures)
      arms.push_back(arm_for(closure, arity, [&](Index p) { return add(Kind::variable, p + 1); }));
    const Index other = slots_++;
    if (!calls.callees.is_unknown) {
      arms.push_back(otherwise(fail()));
    } else if (std::ranges::all_of(calls.operands, &Escaping::is_empty)) {
      std::vector<Index> operands;
      for (Index p = 0; p <= arity; ++p) operands.push_back(add(Kind::variable, p == 0 ? other : p));
      arms.push_back(
          {bind(other), no_index, add(Kind::call, draft_.unknown_function(arity, span_), std::move(operands))});
    } else {
      arms.push_back({bind(other), no_index, hand_over(other, calls)});
    }
    dispatcher.clauses[0].body = match(add(Kind::variable, 0), std::move(arms));
    dispatcher.slots = slots_;
    dispatcher.spelling = std::move(spelling);
    const Index added = dispatchers_[calls] = draft_.add_function(std::move(dispatcher));
    if (std::ranges::any_of(calls.callees.closures, [&](Index each) { return passed_themselves_.contains(each); }))
      draft_.knots.insert(added);
    return added;
  }

  void dispatch(Index id, const ClassOfCalls& calls) {
    span_ = program_.expressions[id].span;
    const Index dispatcher = dispatcher_for(calls);
    program_.expressions[id].index = dispatcher;
  }

  /// If all that the function may return take as many arguments, it calls that on parameters of its own. Then a run
  /// can show a loop there.
  void expose(Index function, Index id, const Flows::Functions& callees, const std::set<Index>& deeper) {
    span_ = program_.expressions[id].span;
    slots_ = program_.functions[function].slots;
    const Index result = slots_++;
    const Index unknown = unspecified("any value", [&] { return add(Kind::construct, false_constructor); });
    const auto any = [&](Index n) { return add(Kind::call, unknown, {number(n), number(0)}); };
    std::set<Index> arities;
    for (const Index closure : callees.closures) arities.insert(arity_of(closure));
    std::vector<Arm> arms;
    if (arities.size() == 1 && !program_.is_smtlib) {
      const Index first = slots_;
      for (Index p = 0; p < *arities.begin(); ++p)
        program_.functions[function].clauses.front().patterns.push_back(bind(slots_++));
      add_further_call(program_.functions[function], *arities.begin());
      for (const Index closure : callees.closures)
        arms.push_back(arm_for(closure, *arities.begin(), [&](Index p) { return add(Kind::variable, first + p); }));
    }
    arms.push_back(
        otherwise(probe(add(Kind::variable, result), arms.empty() ? callees.closures : std::set<Index>(), any)));
    Index calls = match(add(Kind::variable, result), std::move(arms));
    if (!deeper.empty())
      calls = match(any(0), {{program_.add(Pattern{Pattern::Kind::constructor, false_constructor}), no_index, calls},
                             otherwise(probe(any(0), deeper, any))});
    const Index value = program_.add(Expression(program_.expressions[id]));
    Expression whole{
        .kind = Kind::match, .operands = {value}, .span = span_, .arms = {{bind(result), no_index, calls}}};
    program_.expressions[id] = std::move(whole);
    program_.functions[function].slots = slots_;
  }

  Draft& draft_;
  Program& program_;
  const Code& code_;
  std::map<ClassOfCalls, Index> dispatchers_;
  std::map<std::string, Index> unspecified_;
  std::set<Index> passed_themselves_;
  // Of the code in hand:
  Span span_;
  Index slots_ = 0;
};

}  // namespace

void add_dispatchers(Draft& draft, const Code& code) {
  const auto is_application = [](const Expression& each) {
    return each.kind == Expression::Kind::call && each.index == no_index;
  };
  if (!draft.closures.empty() || std::ranges::any_of(draft.program.expressions, is_application))
    Dispatch(draft, code).run();
}

}  // namespace descent
