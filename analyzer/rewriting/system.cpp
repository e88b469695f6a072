#include "descent/analyzer/rewriting/system.hpp"

#include <map>
#include <set>

namespace descent {
namespace {

constexpr std::size_t most_parts = 60'000;
constexpr std::size_t most_parts_per_clause = 3'000;

class Translator {
 public:
  Translator(SymbolicProgram& symbolic, Index component, System& system)
      : symbolic_(symbolic),
        program_(symbolic.program()),
        component_(component),
        system_(system),
        trees_(system.trees) {}

  bool translate() {
    if (program_.is_rewrite_system()) system_.stuck = add_symbol({"<stuck>", 0, Symbol::Kind::stuck});
    for (const Index function : symbolic_.calls().functions_of(component_)) symbol_of_function(function);
    std::size_t parts = 0;
    for (std::size_t next = 0; next < functions_.size(); ++next) {
      function_ = functions_[next];
      if (program_.functions[function_].role == Function::Role::unspecified && !program_.functions[function_].is_scalar)
        return false;
      for (const Clause& clause : program_.functions[function_].clauses) {
        std::size_t own_parts = 0;
        for_each_part(clause.body, [&](const Expression& /*part*/) { ++own_parts; });
        parts += own_parts;
        if (own_parts > most_parts_per_clause || parts > most_parts) return false;
        add_clause(clause);
      }
    }
    return true;
  }

 private:
  /// The variables of one rule, and the recursive calls on its right side.
  struct Scope {
    std::map<Index, Tree> slots;
    Index variables = 0;
    std::vector<std::pair<Tree, Index>> calls;
  };

  template <class Visit>
  void for_each_part(Index root, Visit visit) const {
    for (std::vector<Index> pending{root}; !pending.empty();) {
      const Expression& expression = program_.expressions[pending.back()];
      pending.pop_back();
      symbolic_.terms().budget().spend();
      visit(expression);
      pending.insert(pending.end(), expression.operands.begin(), expression.operands.end());
      for (const Arm& arm : expression.arms) {
        pending.push_back(arm.body);
        if (arm.guard != no_index) pending.push_back(arm.guard);
      }
    }
  }

  Index add_symbol(Symbol symbol) {
    system_.symbols.push_back(std::move(symbol));
    return count_of(system_.symbols) - 1;
  }

  Index symbol_of_function(Index function) {
    const auto [entry, is_new] = function_symbols_.try_emplace(function, count_of(system_.symbols));
    if (is_new) {
      add_symbol({program_.functions[function].shown_name(), program_.functions[function].arity(),
                  Symbol::Kind::function, function});
      functions_.push_back(function);
    }
    return entry->second;
  }

  Tree construct(Index constructor, std::vector<Tree> fields = {}) {
    return system_.apply(system_.symbol_of_constructor(program_, constructor), std::move(fields));
  }

  Tree any_integer() {
    if (integer_ == no_index) integer_ = add_symbol({"<integer>", 0, Symbol::Kind::integer});
    return system_.apply(integer_);
  }

  void add_rule(Index symbol, std::vector<Tree> patterns, Tree right, const Scope& scope, bool is_free = false) {
    const Tree left = system_.apply(symbol, std::move(patterns));
    system_.symbols[symbol].rules.push_back({left, right, is_free});
    if (symbolic_.calls().components().of[function_] != component_) return;
    for (const auto& [call, site] : scope.calls) system_.pairs.push_back({left, call, site});
  }

  void add_clause(const Clause& clause) {
    Scope scope;
    std::vector<Tree> patterns;
    for (const Index id : clause.patterns) patterns.push_back(pattern(id, scope));
    const Tree right = expression(clause.body, scope);
    add_rule(symbol_of_function(function_), std::move(patterns), right, scope, clause.is_free);
  }

  Tree pattern(Index id, Scope& scope) {
    const Pattern& node = program_.patterns[id];
    std::vector<Tree> parts;
    for (const Index part : node.parts) parts.push_back(pattern(part, scope));
    switch (node.kind) {
      case Pattern::Kind::wildcard: return trees_.variable(scope.variables++);
      case Pattern::Kind::bind:
        return scope.slots[node.index] = parts.empty() ? trees_.variable(scope.variables++) : parts[0];
      case Pattern::Kind::same: return scope.slots.at(node.index);
      case Pattern::Kind::integer: return any_integer();
      case Pattern::Kind::constructor: break;
    }
    return construct(node.index, std::move(parts));
  }

  Tree expression(Index id, Scope& scope) {
    const Expression& node = program_.expressions[id];
    if (node.kind == Expression::Kind::integer) return any_integer();
    if (node.kind == Expression::Kind::variable) return scope.slots.at(node.index);
    if (node.kind == Expression::Kind::conditional || node.kind == Expression::Kind::match) return branch(id, scope);
    std::vector<Tree> operands;
    for (const Index operand : node.operands) operands.push_back(expression(operand, scope));
    if (node.kind == Expression::Kind::construct) return construct(node.index, std::move(operands));
    if (node.kind == Expression::Kind::primitive) return primitive(node.primitive, operands);
    const Tree call = system_.apply(symbol_of_function(node.index), std::move(operands));
    if (symbolic_.calls().components().of[node.index] == component_) scope.calls.emplace_back(call, node.site);
    return call;
  }

  /// The calls among the operands have their pairs already, so operands that do not matter are dropped.
  Tree primitive(Primitive kind, const std::vector<Tree>& operands) {
    if (kind < Primitive::equal) return any_integer();
    if (kind < Primitive::head) kind = Primitive::equal;
    const bool selects = kind == Primitive::head || kind == Primitive::tail;
    const auto [entry, is_new] = primitive_symbols_.try_emplace(kind, count_of(system_.symbols));
    const Index symbol = entry->second;
    if (is_new && selects) {
      add_symbol({kind == Primitive::head ? "hd" : "tl", 1, Symbol::Kind::helper});
      add_rule(symbol, {construct(cons_constructor, {trees_.variable(0), trees_.variable(1)})},
               trees_.variable(kind == Primitive::head ? 0 : 1), {});
    } else if (is_new) {
      add_symbol({kind == Primitive::equal ? "<comparison>" : "error", 0, Symbol::Kind::helper});
      for (const Index outcome : {true_constructor, false_constructor}) {
        if (kind == Primitive::equal) add_rule(symbol, {}, construct(outcome), {});
      }
    }
    return system_.apply(symbol, selects ? operands : std::vector<Tree>());
  }

  /// A branch becomes a helper, of the value that it tests and the variables that its arms use.
  Tree branch(Index id, Scope& outer) {
    const Expression& node = program_.expressions[id];
    const bool is_match = node.kind == Expression::Kind::match;
    const Expression& tested = program_.expressions[node.operands[0]];
    // A variable that is tested is not passed twice: within an arm, it stands for the arm's pattern.
    const Index tested_slot = tested.kind == Expression::Kind::variable ? tested.index : no_index;
    const std::vector<Arm> arms = is_match ? node.arms
                                           : std::vector<Arm>{{true_constructor, no_index, node.operands[1]},
                                                              {false_constructor, no_index, node.operands[2]}};
    std::set<Index> passed;
    const auto note_variable = [&](const Expression& part) {
      if (part.kind == Expression::Kind::variable && part.index != tested_slot && outer.slots.contains(part.index))
        passed.insert(part.index);
    };
    for (const Arm& arm : arms) {
      for_each_part(arm.body, note_variable);
      if (arm.guard != no_index) for_each_part(arm.guard, note_variable);
    }

    const Index helper = add_symbol({program_.functions[function_].shown_name() + (is_match ? ".match" : ".if") +
                                         std::to_string(++helpers_[function_]),
                                     count_of(passed) + 1, Symbol::Kind::helper, function_});
    std::vector<Tree> arguments{expression(node.operands[0], outer)};
    for (const Index slot : passed) arguments.push_back(outer.slots.at(slot));
    for (const Arm& arm : arms) {
      Scope inner;
      std::vector<Tree> patterns{Tree{}};
      for (const Index slot : passed) patterns.push_back(inner.slots[slot] = trees_.variable(inner.variables++));
      patterns.front() = is_match ? pattern(arm.pattern, inner) : construct(arm.pattern);
      if (tested_slot != no_index) inner.slots[tested_slot] = patterns.front();
      if (arm.guard != no_index) expression(arm.guard, inner);  // It may go either way, but its calls count.
      const Tree right = expression(arm.body, inner);
      add_rule(helper, std::move(patterns), right, inner);
    }
    const Tree call = system_.apply(helper, std::move(arguments));
    outer.calls.emplace_back(call, no_index);
    return call;
  }

  SymbolicProgram& symbolic_;
  const Program& program_;
  Index component_;
  System& system_;
  Trees& trees_;
  std::vector<Index> functions_;
  Index function_ = 0;
  std::unordered_map<Index, Index> function_symbols_;
  std::map<Primitive, Index> primitive_symbols_;
  std::unordered_map<Index, Index> helpers_;
  Index integer_ = no_index;
};

}  // namespace

Index System::symbol_of_constructor(const Program& program, Index constructor) {
  const auto [entry, is_new] = constructor_symbols.try_emplace(constructor, count_of(symbols));
  if (is_new)
    symbols.push_back({program.constructors[constructor].shown_name(), program.constructors[constructor].arity,
                       Symbol::Kind::constructor, constructor});
  return entry->second;
}

std::string variable_name(Index number) {
  constexpr std::string_view letters = "xyzuvw";
  return number < letters.size() ? std::string(1, letters[number]) : "x" + std::to_string(number);
}

std::string System::to_text(Tree tree) const {
  const Trees::Node& node = trees[tree];
  if (node.is_variable()) return variable_name(node.variable);
  const Symbol& symbol = symbols[node.symbol];
  if (symbol.kind == Symbol::Kind::constructor && symbol.origin == cons_constructor) {
    return "(" + to_text(node.arguments[0]) + " :: " + to_text(node.arguments[1]) + ")";
  }
  std::string text = symbol.name;
  for (std::size_t i = 0; i < node.arguments.size(); ++i) text += (i == 0 ? "(" : ", ") + to_text(node.arguments[i]);
  return node.arguments.empty() ? text : text + ")";
}

std::unique_ptr<System> as_rewrite_system(SymbolicProgram& symbolic, Index component) {
  auto system = std::make_unique<System>(symbolic.terms().budget());
  return Translator(symbolic, component, *system).translate() ? std::move(system) : nullptr;
}

}  // namespace descent
