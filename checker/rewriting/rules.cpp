#include "descent/checker/rewriting/rules.hpp"

#include <set>
#include "descent/checker/base/refusal.hpp"

namespace descent::checker {

class Rules::Translation {
 public:
  Translation(Rules& system, Index member)
      : system_(system), program_(system.program), component_(system.outline_.component_of[member]) {
    symbol_of(member);
    while (!pending_.empty()) {
      function_ = pending_.back();
      pending_.pop_back();
      branches_ = 0;
      require(
          program_.functions[function_].role != Function::Role::unspecified || program_.functions[function_].is_scalar,
          "rules cannot stand for an unspecified value");
      for (const Clause& clause : program_.functions[function_].clauses) {
        Scope scope;
        std::vector<Tree> patterns;
        for (const Index id : clause.patterns) patterns.push_back(pattern(id, scope));
        add_rule(symbol_of(function_), std::move(patterns), clause.body, scope);
      }
    }
  }

 private:
  /// The variables of one rule, and the calls on its right that may go on with the recursion.
  struct Scope {
    std::map<Index, Tree> slots;
    Index variables = 0;
    std::vector<std::pair<Tree, Index>> calls;

    Tree fresh() { return {no_index, variables++}; }
  };

  [[nodiscard]] bool is_in_recursion(Index function) const {
    return system_.outline_.component_of[function] == component_;
  }

  Index symbol_of(Index function) {
    const auto [symbol, is_new] = system_.declare("f:" + program_.functions[function].name,
                                                  {program_.functions[function].arity(), true, function});
    if (is_new) pending_.push_back(function);
    return symbol;
  }

  void add_rule(Index symbol, std::vector<Tree> patterns, Index body, Scope& scope) {
    const Rule rule{system_.apply(symbol, std::move(patterns)), expression(body, scope)};
    system_.symbols[symbol].rules.push_back(rule);
    if (!is_in_recursion(function_)) return;
    for (const auto& [call, site] : scope.calls) system_.pairs.push_back({rule.left, call, site});
  }

  Tree pattern(Index id, Scope& scope) {
    const Pattern& node = program_.patterns[id];
    std::vector<Tree> parts;
    for (const Index part : node.parts) parts.push_back(pattern(part, scope));
    switch (node.kind) {
      case Pattern::Kind::wildcard: return scope.fresh();
      case Pattern::Kind::bind: return scope.slots[node.index] = parts.empty() ? scope.fresh() : parts[0];
      case Pattern::Kind::same: return scope.slots.at(node.index);
      case Pattern::Kind::integer: return system_.apply(integer);
      default: return system_.construct(node.index, std::move(parts));
    }
  }

  Tree expression(Index id, Scope& scope) {
    system_.budget.spend(20);
    const Expression& node = program_.expressions[id];
    if (node.kind == Expression::Kind::integer) return system_.apply(integer);
    if (node.kind == Expression::Kind::variable) return scope.slots.at(node.index);
    if (node.kind == Expression::Kind::conditional || node.kind == Expression::Kind::match) return branch(node, scope);
    std::vector<Tree> operands;
    for (const Index operand : node.operands) operands.push_back(expression(operand, scope));
    if (node.kind == Expression::Kind::construct) return system_.construct(node.index, std::move(operands));
    if (node.kind == Expression::Kind::primitive) return primitive(node.primitive, std::move(operands));
    Tree call = system_.apply(symbol_of(node.index), std::move(operands));
    if (is_in_recursion(node.index)) scope.calls.emplace_back(call, node.site);
    return call;
  }

  /// Calls among the operands have their pairs already, so operands that the result does not show are dropped.
  Tree primitive(Primitive kind, std::vector<Tree> operands) {
    if (kind < Primitive::equal) return system_.apply(integer);
    if (kind == Primitive::error) return system_.apply(system_.declare("h:error", {0, true}).first);
    const bool selects = kind == Primitive::head || kind == Primitive::tail;
    const auto [symbol, is_new] = selects ? system_.declare(kind == Primitive::head ? "h:hd" : "h:tl", {1, true})
                                          : system_.declare("h:<comparison>", {0, true});
    if (is_new && selects) {
      const Tree list = system_.construct(cons_constructor, {{no_index, 0}, {no_index, 1}});
      system_.symbols[symbol].rules = {
          {system_.apply(symbol, {list}), list.arguments[kind == Primitive::head ? 0 : 1]}};
    } else if (is_new) {
      system_.symbols[symbol].rules = {{system_.apply(symbol), system_.construct(true_constructor)},
                                       {system_.apply(symbol), system_.construct(false_constructor)}};
    }
    return system_.apply(symbol, selects ? std::move(operands) : std::vector<Tree>());
  }

  void list_slots(Index id, std::set<Index>& slots) const {
    if (id == no_index) return;
    system_.budget.spend();
    const Expression& node = program_.expressions[id];
    if (node.kind == Expression::Kind::variable) slots.insert(node.index);
    for (const Index operand : node.operands) list_slots(operand, slots);
    for (const Arm& arm : node.arms) {
      list_slots(arm.guard, slots);
      list_slots(arm.body, slots);
    }
  }

  /// The helper takes the tested value, and then the other variables that the arms use.
  Tree branch(const Expression& node, Scope& outer) {
    const bool is_match = node.kind == Expression::Kind::match;
    const std::vector<Arm> arms = is_match ? node.arms
                                           : std::vector<Arm>{{true_constructor, no_index, node.operands[1]},
                                                              {false_constructor, no_index, node.operands[2]}};
    const Expression& tested = program_.expressions[node.operands[0]];
    const Index tested_slot = tested.kind == Expression::Kind::variable ? tested.index : no_index;
    std::set<Index> passed;
    for (const Arm& arm : arms) {
      list_slots(arm.guard, passed);
      list_slots(arm.body, passed);
    }
    std::erase_if(passed, [&](Index slot) { return slot == tested_slot || !outer.slots.contains(slot); });
    const std::string name =
        "h:" + program_.functions[function_].name + (is_match ? ".match" : ".if") + std::to_string(++branches_);
    const Index helper = system_.declare(name, {count_of(passed) + 1, true}).first;
    std::vector<Tree> arguments{expression(node.operands[0], outer)};
    for (const Index slot : passed) arguments.push_back(outer.slots.at(slot));
    for (const Arm& arm : arms) {
      Scope inner;
      std::vector<Tree> patterns(1);
      for (const Index slot : passed) patterns.push_back(inner.slots[slot] = inner.fresh());
      patterns[0] = is_match ? pattern(arm.pattern, inner) : system_.construct(arm.pattern);
      if (tested_slot != no_index) inner.slots[tested_slot] = patterns[0];
      if (arm.guard != no_index) expression(arm.guard, inner);
      add_rule(helper, std::move(patterns), arm.body, inner);
    }
    return outer.calls.emplace_back(system_.apply(helper, std::move(arguments)), no_index).first;
  }

  Rules& system_;
  const Program& program_;
  Index component_;
  std::vector<Index> pending_;
  Index function_ = 0;
  Index branches_ = 0;
};

Rules::Rules(const Program& of, const Outline& outline, Index member, Budget& within)
    : program(of), budget(within), outline_(outline) {
  declare("<stuck>", {});
  declare("<integer>", {});
  const Translation translation(*this, member);
}

std::pair<Index, bool> Rules::declare(const std::string& name, Symbol symbol) {
  const auto [entry, is_new] = numbers_.try_emplace(name, count_of(symbols));
  if (is_new) symbols.push_back(std::move(symbol));
  return {entry->second, is_new};
}

Tree Rules::construct(Index constructor, std::vector<Tree> fields) {
  const Constructor& kind = program.constructors[constructor];
  return apply(declare("c:" + name_of(kind), {kind.arity, false, constructor}).first, std::move(fields));
}

Index Rules::symbol(const Item& name) {
  const std::string text = name.text();
  if (text.starts_with("c:")) return construct(outline_.constructors[text.substr(2)]).symbol;
  if (!numbers_.contains(text)) throw Refusal("the recursion has no symbol '" + shortened(text, 60) + "'");
  return numbers_.at(text);
}

Tree Rules::tree(const Item& item) {
  constexpr Index most_variables = 1'000'000;
  budget.spend(20);
  if (item.is_number()) return {no_index, item.index(most_variables)};
  Tree result = apply(symbol(item.at(0)));
  if (item.items().size() != symbols[result.symbol].arity + 1)
    throw Refusal("a symbol has the wrong number of arguments");
  for (Index i = 0; i < symbols[result.symbol].arity; ++i) result.arguments.push_back(tree(item.at(i + 1)));
  return result;
}

Pairs Rules::read_pairs(const Item& list) {
  Pairs read;
  for (const Item& item : list.items()) {
    const Rule& pair = read.emplace_back(
        Rule{tree(item["left"]), tree(item["right"]), item.find("call") ? outline_.sites[item["call"]] : no_index});
    std::vector<Index> bound;
    std::vector<Index> used;
    pair.left.list_variables(bound);
    pair.right.list_variables(used);
    if (!pair.left.is_call || pair.left.has_call_in_arguments() || !pair.right.is_call ||
        !std::all_of(used.begin(), used.end(), [&](Index variable) { return contains(bound, variable); }))
      throw Refusal("expected a pair of calls, with patterns on the left and no new variable on the right");
  }
  return read;
}

}  // namespace descent::checker
