#include "descent/src/editor/content_keys.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace descent {
namespace {

/// Writes out the code of one component, without names of variables or places in the text.
class Transcript {
 public:
  Transcript(Index component, const CallGraph& calls, const std::vector<std::uint64_t>& keys)
      : program_(calls.program()), members_(calls.functions_of(component)), keys_(keys) {
    for (const Index member : members_) {
      const Function& function = program_.functions[member];
      // What an unspecified function gives depends on which one it is.
      add(function.name.size(), function.name, static_cast<int>(function.role), function.clauses.size());
      for (const Parameter& parameter : function.parameters) add(parameter.is_nat);
      for (const Clause& clause : function.clauses) {
        for (const Index pattern : clause.patterns) add_pattern(pattern);
        add_expression(clause.body);
      }
    }
  }

  std::string text;

 private:
  void add(const auto&... parts) { (fmt::format_to(std::back_inserter(text), "{} ", parts), ...); }

  void add_pattern(Index id) {
    const Pattern& pattern = program_.patterns[id];
    add('p', static_cast<int>(pattern.kind), pattern.parts.size());
    switch (pattern.kind) {
      case Pattern::Kind::integer: add(program_.literals[pattern.index].to_string()); break;
      case Pattern::Kind::constructor: add(key_of(program_.constructors[pattern.index])); break;
      default: add(pattern.index);
    }
    for (const Index part : pattern.parts) add_pattern(part);
  }

  void add_expression(Index id) {
    const Expression& expression = program_.expressions[id];
    add('e', static_cast<int>(expression.kind), expression.operands.size(), expression.arms.size());
    switch (expression.kind) {
      case Expression::Kind::integer: add(program_.literals[expression.index].to_string()); break;
      case Expression::Kind::construct: add(key_of(program_.constructors[expression.index])); break;
      case Expression::Kind::primitive: add(static_cast<int>(expression.primitive)); break;
      case Expression::Kind::call: add_callee(expression.index); break;
      default: add(expression.index);
    }
    for (const Index operand : expression.operands) add_expression(operand);
    for (const Arm& arm : expression.arms) {
      add_pattern(arm.pattern);
      arm.guard == no_index ? add('-') : add_expression(arm.guard);
      add_expression(arm.body);
    }
  }

  void add_callee(Index callee) {
    const auto member = std::ranges::lower_bound(members_, callee);
    member != members_.end() && *member == callee ? add('m', member - members_.begin()) : add(keys_[callee]);
  }

  const Program& program_;
  std::span<const Index> members_;
  const std::vector<std::uint64_t>& keys_;
};

}  // namespace

std::string key_of(const Constructor& constructor) { return fmt::format("{}/{}", constructor.name, constructor.arity); }

std::vector<std::uint64_t> content_keys(const CallGraph& calls) {
  const std::hash<std::string> hash;
  std::vector<std::uint64_t> keys(calls.program().functions.size());
  for (Index component = 0; component < calls.components().count; ++component) {
    const std::uint64_t whole = hash(Transcript(component, calls, keys).text);
    Index position = 0;
    for (const Index function : calls.functions_of(component))
      keys[function] = hash(fmt::format("{} {}", whole, position++));
  }
  return keys;
}

}  // namespace descent
