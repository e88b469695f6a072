#include "descent/src/read/lower/specialise.hpp"

#include <fmt/core.h>
#include "descent/src/read/lower/copies.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

using Kind = Expression::Kind;

constexpr Index deepest_lambda = 200;

/// A value, with an expression for each of its leaves. In an environment they are slots.
struct Parts {
  Form form;
  std::vector<Index> leaves;
};

/// By the slots of the source.
using Environment = std::map<Index, Parts>;

class Specialiser {
 public:
  Specialiser(const Program& source, const FunctionValues& values, const Texts& texts, Copies::Order order,
              Budget& budget)
      : source_(source),
        values_(values),
        texts_(texts),
        budget_(budget),
        closures_(source, values, texts, budget),
        target_(source),
        copies_(source, values, closures_, texts, order, target_) {
    target_.expressions.clear();
    target_.patterns.clear();
  }

  Program run() {
    while (const std::optional<Copies::Task> task = copies_.take()) define(*task);
    return std::move(target_);
  }

 private:
  void define(const Copies::Task& task) {
    const Function& original = copies_.original_of(task.key);
    user_ = task.user;
    slots_ = depth_ = 0;
    parts_ = 0;
    checked_ = {original.checked_body, no_index};
    Clause clause{{}, 0, original.clauses.front().span};
    Environment environment;
    auto form = task.key.forms.begin();
    if (task.key.function == no_index) {
      const Parts self = bind_leaves(*form++, clause.patterns);
      environment = variables_in(self);
      environment[values_.values.at(self.form.index).self] = self;
    }
    for (const Index pattern : original.clauses.front().patterns)
      environment[source_.patterns[pattern].index] = bind_leaves(*form++, clause.patterns);
    try {
      clause.body = data(original.clauses.front().body, environment);
    } catch (const Unclear& doubt) {
      if (!source_.is_smtlib) throw;  // Our own language forbids it.
      clause.body = target_.add(Expression{Kind::call, copies_.unclear(doubt), {}, doubt.span});
    }
    Function& copy = target_.functions[task.copy];
    copy.clauses = {std::move(clause)};
    copy.slots = slots_;
    copy.checked_body = checked_.second;
  }

  [[nodiscard]] Unclear unclear(Span span, const std::string& doubt, const std::string& hint = {}) const {
    return {texts_.error(span, doubt, hint), span};
  }

  Parts bind_leaves(const Form& form, std::vector<Index>& patterns) {
    Parts bound{form, {}};
    while (bound.leaves.size() < form.leaves())
      patterns.push_back(target_.add(Pattern{Pattern::Kind::bind, bound.leaves.emplace_back(slots_++)}));
    return bound;
  }

  /// For a function whose leaves are slots.
  Environment variables_in(const Parts& function) {
    Environment environment;
    auto part = function.form.parts.begin();
    auto leaf = function.leaves.begin();
    for (const auto& entry : closures_.variables_of(function.form.index)) {
      const auto end = leaf + static_cast<std::ptrdiff_t>(part->leaves());
      environment[entry.first] = {*part++, {std::exchange(leaf, end), end}};
    }
    return environment;
  }

  Index add(Expression expression) {
    budget_.spend(10);
    budget_.make_room(target_.expressions, 8);
    texts_.require_at_most(++parts_, limits::parts_per_function, "parts in one function, with its lambdas written out",
                           expression.span);
    return target_.add(std::move(expression));
  }

  /// For an expression that must not have a function in its value.
  Index data(Index id, Environment& environment) {
    const Parts parts = translate(id, environment);
    if (parts.form.kind != Form::Kind::leaf)
      throw unclear(source_.expressions[id].span, "a function is used as data",
                    "a function can be named, called and passed on, also inside a constructor; it cannot be "
                    "returned, compared or chosen by a branch");
    return parts.leaves.front();
  }

  Parts variable(const Parts& bound, Span span) {
    Parts value{bound.form, {}};
    for (const Index slot : bound.leaves) value.leaves.push_back(add({Kind::variable, slot, {}, span}));
    return value;
  }

  Parts joined(Form form, const std::vector<Parts>& parts, Span span) {
    Parts whole{std::move(form), {}};
    for (const Parts& part : parts) {
      whole.form.parts.push_back(part.form);
      whole.leaves.insert(whole.leaves.end(), part.leaves.begin(), part.leaves.end());
    }
    if (whole.form.weight() > limits::functions_in_value)
      throw texts_.error(span,
                         fmt::format("too many functions in one value: the limit is {}", limits::functions_in_value),
                         "a recursion that wraps its function in a new one each time, as continuations do, needs a "
                         "data type in its place");
    return whole;
  }

  Parts translate(Index id, Environment& environment) {
    const Expression& expression = source_.expressions[id];
    if (expression.kind == Kind::variable) {
      Parts value = variable(environment.at(expression.index), expression.span);
      if (id == checked_.first && !value.leaves.empty()) checked_.second = value.leaves.front();
      return value;
    }
    std::vector<Parts> parts;
    if (values_.values.contains(id)) {
      for (const auto& [slot, span] : closures_.variables_of(id)) parts.push_back(variable(environment.at(slot), span));
      return joined({Form::Kind::function, id}, parts, expression.span);
    }
    const bool takes_functions =
        expression.kind == Kind::call || expression.kind == Kind::construct || expression.kind == Kind::match;
    for (const Index operand : expression.operands)
      parts.push_back(takes_functions ? translate(operand, environment) : Parts{{}, {data(operand, environment)}});
    Parts operands = joined({Form::Kind::record, expression.index}, parts, expression.span);
    if (expression.kind == Kind::construct && operands.form.weight() > 1) return operands;
    Index result = 0;
    if (expression.kind == Kind::match) {
      result = match(expression, parts.front(), environment);
    } else if (expression.kind == Kind::call && expression.index == no_index) {
      result = apply(std::move(operands), expression.span);
    } else {
      const Index index = expression.kind == Kind::call ? callee_for(expression, operands.form) : expression.index;
      result = add({expression.kind, index, std::move(operands.leaves), expression.span, expression.primitive});
    }
    if (id == checked_.first) checked_.second = result;
    return {{}, {result}};
  }

  Index callee_for(const Expression& call, const Form& operands) {
    const Function& callee = source_.functions[call.index];
    if (callee.role == Function::Role::unspecified && operands.weight() > 1 &&
        !values_.quantifiers.contains(call.index))
      throw unclear(call.span, handed_over(callee.name));
    return copies_.copy_for({call.index, operands.parts}, user_, call.span);
  }

  /// The first part is the function.
  Index apply(Parts operands, Span span) {
    const Form& function = operands.form.parts.front();
    const Index given = count_of(operands.form.parts) - 1;
    if (function.kind == Form::Kind::record)
      throw unclear(span, "this calls a constructor term that has a function in it");
    if (function.kind == Form::Kind::leaf) {
      if (operands.form.weight() > 1)
        throw unclear(span, "a function is passed to one that is not known",
                      "descent cannot tell how that would call it");
      return add({Kind::call, copies_.unknown_function(given, span), std::move(operands.leaves), span});
    }
    const FunctionValue& value = values_.values.at(function.index);
    const bool takes_tuple = given == 1 && value.tuple != no_index;
    if (given != value.parameters.size() && !takes_tuple)
      throw unclear(span, fmt::format("'{}' takes {}, but is given {}", closures_.text_of(function),
                                      counted(value.parameters.size(), "argument"), given));
    if (value.local)
      return add({Kind::call, copies_.copy_for({no_index, operands.form.parts}, user_, span),
                  std::move(operands.leaves), span});
    if (++depth_ > deepest_lambda)
      throw texts_.error(span, "lambdas call one another too deeply to be written out",
                         "a lambda cannot be applied to itself: use 'let def'");
    std::vector<Index> patterns;
    Environment environment = variables_in(bind_leaves(function, patterns));
    bool can_match = true;
    for (Index p = 0; p < given; ++p)
      can_match = can_match && flatten(takes_tuple ? value.tuple : value.parameters[p], operands.form.parts[p + 1],
                                       environment, patterns);
    std::vector<Arm> arms;
    if (can_match) arms.push_back({pattern_for(patterns), no_index, data(value.body, environment)});
    --depth_;
    return match_leaves(std::move(operands.leaves), std::move(arms), span);
  }

  Index match(const Expression& expression, const Parts& scrutinee, Environment& environment) {
    std::vector<Arm> arms;
    for (const Arm& arm : expression.arms) {
      std::vector<Index> patterns;
      if (flatten(arm.pattern, scrutinee.form, environment, patterns))
        arms.push_back({pattern_for(patterns), arm.guard == no_index ? no_index : data(arm.guard, environment),
                        data(arm.body, environment)});
    }
    return match_leaves(scrutinee.leaves, std::move(arms), expression.span);
  }

  /// Several leaves are matched as one tuple.
  Index tuple(std::size_t arity) {
    const auto [entry, is_new] = tuples_.try_emplace(arity, 0);
    if (!is_new) return entry->second;
    const auto is_it = [&](const Constructor& each) {
      return each.kind == Constructor::Kind::tuple && each.arity == arity;
    };
    entry->second = static_cast<Index>(std::find_if(target_.constructors.begin(), target_.constructors.end(), is_it) -
                                       target_.constructors.begin());
    if (entry->second == target_.constructors.size())
      target_.add(Constructor{{}, static_cast<Index>(arity), Constructor::Kind::tuple});
    return entry->second;
  }

  Index pattern_for(const std::vector<Index>& patterns) {
    if (patterns.size() < 2) return patterns.empty() ? target_.add(Pattern{}) : patterns.front();
    return target_.add(Pattern{Pattern::Kind::constructor, tuple(patterns.size()), patterns});
  }

  Index match_leaves(std::vector<Index> leaves, std::vector<Arm> arms, Span span) {
    if (arms.empty())
      arms.push_back({target_.add(Pattern{}), no_index,
                      add({Kind::primitive, static_cast<Index>(Failure::no_function), {}, span})});
    if (leaves.empty() && arms.front().guard == no_index) return arms.front().body;
    if (leaves.size() != 1)
      leaves = {add({Kind::construct, leaves.empty() ? true_constructor : tuple(leaves.size()), leaves, span})};
    return add({.kind = Kind::match, .operands = std::move(leaves), .span = span, .arms = std::move(arms)});
  }

  /// Adds a pattern for each leaf of the form. Returns false if no value of that form matches.
  bool flatten(Index id, const Form& form, Environment& environment, std::vector<Index>& patterns) {
    const Pattern& pattern = source_.patterns[id];
    budget_.spend(10);
    if (pattern.kind == Pattern::Kind::wildcard) {
      for (std::size_t n = form.leaves(); n > 0; --n) patterns.push_back(target_.add(Pattern{}));
    } else if (pattern.kind == Pattern::Kind::bind && pattern.parts.empty()) {
      environment[pattern.index] = bind_leaves(form, patterns);
      if (form.kind == Form::Kind::leaf) target_.patterns[patterns.back()].name = pattern.name;
    } else if (pattern.kind == Pattern::Kind::bind) {
      const std::size_t start = patterns.size();
      if (!flatten(pattern.parts.front(), form, environment, patterns)) return false;
      Parts& bound = environment[pattern.index] = {form, {}};
      for (std::size_t i = start; i < patterns.size(); ++i)
        patterns[i] = target_.add(Pattern{Pattern::Kind::bind, bound.leaves.emplace_back(slots_++), {patterns[i]}});
    } else if (form.kind == Form::Kind::leaf) {
      Pattern copy{pattern.kind, pattern.index};
      for (const Index part : pattern.parts) flatten(part, form, environment, copy.parts);
      patterns.push_back(target_.add(std::move(copy)));
    } else {
      if (form.kind != Form::Kind::record || pattern.kind != Pattern::Kind::constructor || pattern.index != form.index)
        return false;
      return std::equal(pattern.parts.begin(), pattern.parts.end(), form.parts.begin(),
                        [&](Index part, const Form& field) { return flatten(part, field, environment, patterns); });
    }
    return true;
  }

  const Program& source_;
  const FunctionValues& values_;
  const Texts& texts_;
  Budget& budget_;
  Closures closures_;
  Program target_;
  Copies copies_;
  std::map<std::size_t, Index> tuples_;
  // Of the function in hand:
  std::string user_;
  Index slots_ = 0;
  std::size_t parts_ = 0;
  Index depth_ = 0;
  /// Its checked body in the source, and here.
  Edge checked_;
};

}  // namespace

Program specialise(Program program, const FunctionValues& values, const Texts& texts, Budget& budget) {
  if (values.are_used) {
    // The copies are numbered as they are found, and certificates name them. But in that order, a function that grows
    // in two ways has millions of copies before one is too large. So a trial goes straight for the limit.
    Specialiser(program, values, texts, Copies::Order::heaviest_first, budget).run();
    program = Specialiser(program, values, texts, Copies::Order::as_found, budget).run();
  }
  program.number_sites();
  return program;
}

}  // namespace descent
