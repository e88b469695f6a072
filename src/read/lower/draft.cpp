#include "descent/src/read/lower/draft.hpp"

#include <fmt/core.h>
#include "descent/src/read/programs/unclear.hpp"

namespace descent {
namespace {

/// Gives a name primes if it has been taken.
class Primer {
 public:
  void reserve(const std::string& name) { taken_.insert(name); }
  void take(std::string& name) {
    constexpr Index most_primes = 2;
    const std::string wanted = name;
    while (!taken_.insert(name).second) {
      const Index use = ++uses_[wanted];
      name = wanted + (use <= most_primes ? std::string(use, '\'') : fmt::format("'{}", use));
    }
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, Index> uses_;
};

void tell_apart(std::vector<Parameter>& parameters, Index giving_way) {
  Primer primer;
  for (std::size_t p = 0; p < parameters.size(); ++p)
    primer.take(parameters[(p + giving_way) % parameters.size()].name);
}

}  // namespace

Draft::Draft(const Program& source) : program(source) {
  program.expressions.clear();
  program.patterns.clear();
  for (const Function& function : source.functions) names_[function.name] = 1;
}

std::string Draft::unique(const std::string& name) {
  const Index uses = ++names_[name];
  return uses == 1 ? name : unique(fmt::format("{} ({})", name, uses));
}

Index Draft::add_function(Function function, Index giving_way) {
  function.name = unique(function.name);
  tell_apart(function.parameters, giving_way);
  program.functions.push_back(std::move(function));
  return count_of(program.functions) - 1;
}

// What the public functions reach is what reports mostly speak of, so it gets the fewest primes.
Program Draft::finish() && {
  constexpr std::size_t longest_title = 60;
  program.number_sites();
  std::vector<Index> order;
  std::vector<std::vector<Index>> callees(program.functions.size());
  for (const CallSite& site : program.sites) callees[site.caller].push_back(site.callee);
  Primer primer;
  std::vector<bool> is_named(program.functions.size());
  for (Index f = 0; f < program.functions.size(); ++f) {
    if (program.functions[f].title.empty()) primer.reserve(program.functions[f].name);
    if (program.functions[f].role != Function::Role::ordinary) order.push_back(f);
  }
  for (Index f = 0; f < program.functions.size(); ++f) {
    if (program.functions[f].role == Function::Role::ordinary) order.push_back(f);
  }
  while (!order.empty()) {
    const Index next = order.back();
    order.pop_back();
    if (is_named[next]) continue;
    is_named[next] = true;
    if (std::string& title = program.functions[next].title; !title.empty())
      primer.take(title = shortened(title, longest_title));
    order.insert(order.end(), callees[next].begin(), callees[next].end());
  }
  return std::move(program);
}

Index Draft::unclear(const std::string& doubt, Span span) {
  const auto [entry, is_new] = unclear_functions_.try_emplace(span.begin);
  if (is_new) entry->second = unclear_function(unique(unclear_name), doubt, span, program);
  return entry->second;
}

// For runs, the function is one of a few constants, which are named by the text of a lambda. So a looping call that has
// one reads back.
Index Draft::unknown_function(Index arity, Span call) {
  using Kind = Expression::Kind;
  const auto [entry, is_new] = unknown_functions_.try_emplace(arity, count_of(program.functions));
  if (!is_new) return entry->second;
  Function function{.name = "a function argument",
                    .parameters = nameless_parameters(arity),
                    .clauses = {{}},
                    .slots = arity + 1,
                    .span = call,
                    .role = Function::Role::unspecified,
                    .spelling = Spelling{"a function argument", {}, Spelling::Argument{0}}};
  std::string head;
  for (Index p = 0; p < arity; ++p) {
    head += (p == 0 ? "" : ", ") + function.parameters[p].name;
    function.spelling->arguments.push_back({p + 1});
  }
  head = arity == 1 ? "\\" + head + " -> " : "\\(" + head + ") -> ";
  function.parameters.insert(function.parameters.begin(), {"function"});
  for (Index p = 0; p <= arity; ++p)
    function.clauses[0].patterns.push_back(program.add(Pattern{Pattern::Kind::bind, p}));
  Expression match{Kind::match, 0, {program.add(Expression{Kind::variable, 0, {}, call})}, call};
  const auto add_constant = [&](const std::string& text, Expression value) {
    const Index constant = program.add(Constructor{head + text, 0, Constructor::Kind::argument});
    match.arms.push_back(
        {program.add(Pattern{Pattern::Kind::constructor, constant}), no_index, program.add(std::move(value))});
  };
  if (!program.is_smtlib) {
    if (arity > 0) add_constant(function.parameters[1].name, {Kind::variable, 1, {}, call});
    add_constant("0", {Kind::integer, program.add(Integer(0)), {}, call});
    add_constant("true", {Kind::construct, true_constructor, {}, call});
    add_constant("false", {Kind::construct, false_constructor, {}, call});
  }
  const Failure failure = program.is_smtlib ? Failure::other_theory : Failure::no_function;
  match.arms.push_back({program.add(Pattern{}), no_index,
                        program.add(Expression{Kind::primitive, static_cast<Index>(failure), {}, call})});
  function.clauses[0].body = program.add(std::move(match));
  return add_function(std::move(function));
}

std::vector<Parameter> nameless_parameters(Index count) {
  std::vector<Parameter> parameters;
  for (Index p = 1; p <= count; ++p) parameters.push_back({count == 1 ? "x" : fmt::format("x{}", p)});
  return parameters;
}

Spelling spelling_of(const Function& written) {
  Spelling spelling{written.name};
  for (Index p = 0; p < written.arity(); ++p) spelling.arguments.push_back({p});
  return spelling;
}

void add_further_call(Function& function, Index arity) {
  if (!function.spelling) function.spelling = spelling_of(function);
  std::vector<Spelling::Argument>& arguments = function.spelling->further.emplace_back();
  for (const Parameter& parameter : nameless_parameters(arity)) {
    arguments.push_back({function.arity()});
    function.parameters.push_back(parameter);
  }
  tell_apart(function.parameters, 0);
}

}  // namespace descent
