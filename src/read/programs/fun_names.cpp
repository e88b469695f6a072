#include "descent/src/read/programs/fun_names.hpp"

#include <fmt/core.h>

#include "descent/src/read/programs/fun_hints.hpp"
#include "descent/src/read/programs/prelude.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

struct Builtin {
  std::string_view name;
  Primitive primitive;
  Index arity;
};

constexpr std::array<Builtin, 6> builtins{{{"hd", Primitive::head, 1},
                                           {"tl", Primitive::tail, 1},
                                           {"min", Primitive::minimum, 2},
                                           {"max", Primitive::maximum, 2},
                                           {"abs", Primitive::absolute, 1},
                                           {"error", Primitive::error, 0}}};

/// Only hints have these.
constexpr std::array<Builtin, 2> measures{{{"size", Primitive::size, 1}, {"length", Primitive::length, 1}}};

const Builtin* find_builtin(std::string_view name, std::span<const Builtin> table = builtins) {
  const auto found = std::find_if(table.begin(), table.end(), [&](const Builtin& b) { return b.name == name; });
  return found == table.end() ? nullptr : &*found;
}

}  // namespace

FunNames::FunNames(const Source& source, const FunFile& file, bool is_in_prelude)
    : faults(file.faults),
      source_(source),
      program_(file.program),
      values_(file.values),
      prelude_(file.prelude),
      is_in_prelude_(is_in_prelude) {
  const Program& program = program_;
  for (Index f = 0; f < program.functions.size() && !is_in_prelude; ++f) {
    if (program.functions[f].role <= Function::Role::hidden) functions_.emplace(program.functions[f].name, f);
  }
  for (Index c = builtin_constructors; c < program.constructors.size(); ++c) {
    if (program.constructors[c].kind == Constructor::Kind::tuple) {
      tuples_.emplace(program.constructors[c].arity, c);
    } else {
      constructors_.emplace(program.constructors[c].name, c);
    }
  }
}

Index FunNames::declare_function(Span name) {
  const auto [entry, is_new] = functions_.try_emplace(std::string(source_.text(name)), count_of(program_.functions));
  const Index id = owner = entry->second;
  if (!is_new) {
    throw source_.error(name, fmt::format("function '{}' is defined twice", source_.brief(name)),
                        fmt::format("the first is on line {}; for several cases, write one 'def' with a 'match'",
                                    source_.position(program_.functions[id].span.begin).line));
  }
  program_.functions.push_back({.name = entry->first, .span = name});
  return id;
}

Index FunNames::declare_broken_function(Span name) {
  const Index known = find_function(std::string(source_.text(name)));
  const Index id = known != no_index ? known : declare_function(name);
  without_heads_.insert(id);
  return id;
}

Index FunNames::find_function(const std::string& name) const {
  const auto found = functions_.find(name);
  return found == functions_.end() ? no_index : found->second;
}

void FunNames::declare_constructor(Span name, std::size_t arity) {
  source_.require_at_most(arity, limits::arity, "fields", name);
  const auto [entry, is_new] =
      constructors_.try_emplace(std::string(source_.text(name)), count_of(program_.constructors));
  if (!is_new) throw source_.error(name, fmt::format("constructor '{}' is defined twice", source_.brief(name)));
  program_.add(Constructor{.name = entry->first, .arity = static_cast<Index>(arity), .span = name});
}

Index FunNames::tuple(std::size_t arity, Span span) {
  source_.require_at_most(arity, limits::arity, "components", span);
  const auto [entry, is_new] = tuples_.try_emplace(static_cast<Index>(arity), count_of(program_.constructors));
  if (is_new) program_.add(Constructor{{}, entry->first, Constructor::Kind::tuple});
  return entry->second;
}

Index FunNames::bind(Span name, Index pattern_start) {
  const Index innermost = innermost_.try_emplace(source_.text(name), no_index).first->second;
  if (innermost != no_index && innermost >= pattern_start) {
    throw source_.error(name, fmt::format("variable '{}' is bound twice", source_.brief(name)),
                        "use two names, and compare them with '=='");
  }
  return bind_word(source_.text(name));
}

Index FunNames::bind_word(std::string_view word) {
  Index& innermost = innermost_.try_emplace(word, no_index).first->second;
  scope_.push_back({word, std::exchange(innermost, scope_depth())});
  slots_ = std::max(slots_, scope_depth());
  return innermost;
}

std::vector<std::string_view> FunNames::bound_since(Index depth) const {
  std::vector<std::string_view> names;
  for (; depth < scope_.size(); ++depth) {
    if (!scope_[depth].name.empty()) names.push_back(scope_[depth].name);
  }
  std::ranges::sort(names);
  return names;
}

void FunNames::require_distinct(Index depth, Span place) const {
  const std::vector<std::string_view> names = bound_since(depth);
  if (const auto twice = std::ranges::adjacent_find(names); twice != names.end())
    throw source_.error(place, fmt::format("variable '{}' is bound twice", shortened(*twice, 60)),
                        "use two names, and compare them with '=='");
}

Index FunNames::bind_local_function(Span name, Index group_start) {
  if (const auto known = innermost_.find(source_.text(name));
      known != innermost_.end() && known->second != no_index && known->second >= group_start)
    throw source_.error(name, fmt::format("function '{}' is defined twice", source_.brief(name)),
                        "for several cases, write one 'def' with a 'match'");
  const Index slot = bind_word(source_.text(name));
  scope_.back().is_local_function = true;
  return slot;
}

void FunNames::leave_scope(Index depth) {
  for (; scope_.size() > depth; scope_.pop_back()) innermost_[scope_.back().name] = scope_.back().shadowed;
}

Index FunNames::variable(Span name) {
  const auto found = innermost_.find(source_.text(name));
  const Index slot = found == innermost_.end() ? no_index : found->second;
  const Index node = program_.add(Expression{Expression::Kind::variable, slot, {}, name});
  constexpr Index most_with_suggestions = 200;
  if (slot != no_index) return node;
  use(Use::unbound, name, node);
  if (++unbound_names_ < most_with_suggestions) uses_.back().variables = variables_in_scope();
  return node;
}

void FunNames::use(Use use, Span name, Index node, std::string word) {
  uses_.push_back({use, name, node, {}, no_index, false, is_in_hint, owner, std::move(word)});
  const auto variable = innermost_.find(source_.text(name));
  if (use != Use::call || variable == innermost_.end() || variable->second == no_index) return;
  uses_.back().slot = variable->second;
  uses_.back().is_local_function = scope_[variable->second].is_local_function;
}

std::vector<std::string> FunNames::variables_in_scope() const {
  std::vector<std::string> names;
  for (auto binding = scope_.rbegin(); binding != scope_.rend(); ++binding) names.emplace_back(binding->name);
  return names;
}

std::vector<std::string> FunNames::with_functions(std::vector<std::string> names) const {
  for (const Function& function : program_.functions) {
    if (function.role <= Function::Role::hidden) names.push_back(function.name);
  }
  for (const std::string_view name : Prelude::names()) names.emplace_back(name);
  for (const Builtin& builtin : builtins) names.emplace_back(builtin.name);
  return names;
}

void FunNames::require_count(std::size_t given, std::size_t wanted, const char* noun, Span name) const {
  if (given == wanted) return;
  throw source_.error(name,
                      fmt::format("'{}' takes {}, but is given {}", source_.brief(name), counted(wanted, noun), given));
}

void FunNames::resolve() {
  std::stable_sort(uses_.begin(), uses_.end(),
                   [](const PendingUse& a, const PendingUse& b) { return a.name.begin < b.name.begin; });
  for (const PendingUse& pending : uses_) {
    try {
      if (!faults.is_full()) resolve_use(pending);
    } catch (const InputError& error) {
      faults.add_unknown(std::string(source_.text(pending.name)), pending.owner, [&] { return error; });
    }
  }
  for (const Span name : doubtful_calls_) {
    if (values_.are_used)
      source_.warn(name,
                   fmt::format("this calls the function '{}', not the variable of that name", source_.brief(name)));
  }
}

void FunNames::resolve_use(const PendingUse& pending) {
  if (pending.use == Use::unbound) return resolve_function_value(pending);
  if (pending.use == Use::call) return resolve_call(pending);
  if (pending.use != Use::notation) return resolve_constructor(pending);
  Index function = prelude_.measure(pending.word, count_of(program_.expressions[pending.node].operands), pending.name);
  if (function == no_index) function = prelude_.function(pending.word, Prelude::Access::all, pending.name);
  if (function == no_index)
    throw source_.error(pending.name, fmt::format("no constructor has the field '{}'", source_.brief(pending.name)));
  call(pending, function);
}

/// Turns a call into one of what another expression gives.
void FunNames::apply(Index node, Index callee) {
  Expression& application = program_.expressions[node];
  application.index = no_index;
  application.operands.insert(application.operands.begin(), callee);
  values_.are_used = true;
}

void FunNames::call(const PendingUse& pending, Index function) {
  if (without_heads_.contains(function)) {
    program_.expressions[pending.node].operands.clear();
  } else if (program_.functions[function].is_constant) {
    return apply(pending.node, program_.add(Expression{Expression::Kind::call, function, {}, pending.name}));
  } else {
    require_count(program_.expressions[pending.node].operands.size(), program_.functions[function].arity(), "argument",
                  pending.name);
  }
  program_.expressions[pending.node].index = function;
}

void FunNames::resolve_call(const PendingUse& pending) {
  const std::string name(source_.text(pending.name));
  const std::size_t given = program_.expressions[pending.node].operands.size();
  Index function = find_function(name);
  const Builtin* builtin = find_builtin(name);
  if (builtin == nullptr && pending.is_in_hint && pending.slot == no_index) builtin = find_builtin(name, measures);
  if (pending.slot != no_index) {
    // A function that fits the call comes before a variable, so that a variable never hides one.
    const bool fits = function != no_index
                          ? program_.functions[function].arity() == given && !program_.functions[function].is_constant
                          : builtin != nullptr && builtin->arity == given;
    if (without_heads_.contains(function)) faults.broken.insert(pending.owner);  // Nothing tells which is meant.
    if (pending.is_local_function || !fits)
      return apply(pending.node, program_.add(Expression{Expression::Kind::variable, pending.slot, {}, pending.name}));
    doubtful_calls_.push_back(pending.name);
  }
  // In a hint, a name is a measure unless the call fits a function.
  if (pending.is_in_hint && (function == no_index || program_.functions[function].arity() != given) &&
      !without_heads_.contains(function)) {
    const bool fits = builtin != nullptr && builtin->arity == given;
    if (const Index measure =
            fits || given == 0 ? no_index : prelude_.measure(name, static_cast<Index>(given), pending.name);
        measure != no_index || fits)
      function = measure;
  }
  if (function == no_index && builtin != nullptr) {
    if (builtin->primitive != Primitive::error || given != 1)
      require_count(given, builtin->arity, "argument", pending.name);
    program_.expressions[pending.node].kind = Expression::Kind::primitive;
    program_.expressions[pending.node].primitive = builtin->primitive;
    return;
  }
  using enum Prelude::Access;
  if (function == no_index && !faults.may_define(name))
    function = prelude_.function(name, is_in_prelude_ ? all : programs, pending.name);
  if (function != no_index) return call(pending, function);
  throw source_.error(pending.name, fmt::format("unknown function '{}'", source_.brief(pending.name)),
                      hint_for_name(source_, pending.name, suggestion(name, with_functions({}))));
}

void FunNames::resolve_constructor(const PendingUse& pending) {
  const std::string name(source_.text(pending.name));
  const auto constructor = constructors_.find(name);
  const bool in_pattern = pending.use == Use::pattern;
  const std::size_t fields =
      in_pattern ? program_.patterns[pending.node].parts.size() : program_.expressions[pending.node].operands.size();
  if (constructor == constructors_.end() || faults.may_define(name)) {
    std::vector<std::string> names{"true", "false"};
    for (Index c = builtin_constructors; c < program_.constructors.size(); ++c)
      names.push_back(program_.constructors[c].name);
    std::string advice = suggestion(name, fields > 0 && !in_pattern ? with_functions(names) : names);
    if (advice.empty()) {
      advice = fields == 0 ? "a variable begins with a lower-case letter; a constructor is declared with 'data'"
                           : "declare it with 'data'";
    }
    throw source_.error(pending.name, fmt::format("unknown constructor '{}'", source_.brief(pending.name)),
                        hint_for_name(source_, pending.name, advice));
  }
  const Index arity = program_.constructors[constructor->second].arity;
  if (pending.use == Use::bare_constructor && arity > 0)
    return values_.wrap(pending.node, {Expression::Kind::construct, constructor->second, {}, pending.name}, arity,
                        program_);
  require_count(fields, arity, "field", pending.name);
  (in_pattern ? program_.patterns[pending.node].index : program_.expressions[pending.node].index) = constructor->second;
}

void FunNames::resolve_function_value(const PendingUse& pending) {
  const std::string name(source_.text(pending.name));
  Index function = find_function(name);
  if (const Builtin* const builtin = find_builtin(name); builtin != nullptr && function == no_index)
    return values_.wrap(pending.node, {Expression::Kind::primitive, 0, {}, pending.name, builtin->primitive},
                        builtin->arity, program_);
  if (function == no_index && !faults.may_define(name))
    function = prelude_.function(name, Prelude::Access::programs, pending.name);
  if (function == no_index) throw unbound(pending);
  const Expression called{Expression::Kind::call, function, {}, pending.name};
  if (program_.functions[function].is_constant || without_heads_.contains(function)) {
    program_.expressions[pending.node] = called;
  } else {
    values_.wrap(pending.node, called, program_.functions[function].arity(), program_);
  }
}

InputError FunNames::unbound(const PendingUse& pending) const {
  const std::string name(source_.text(pending.name));

  std::vector<std::string> names = pending.variables;
  names.insert(names.end(), {"true", "false"});
  for (Index c = builtin_constructors; c < program_.constructors.size(); ++c)
    names.push_back(program_.constructors[c].name);
  for (const Function& function : program_.functions) {
    if (function.is_constant) names.push_back(function.name);
  }
  return source_.error(pending.name, fmt::format("unknown variable '{}'", source_.brief(pending.name)),
                       hint_for_name(source_, pending.name, suggestion(name, names)));
}

}  // namespace descent
