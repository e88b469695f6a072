#include "descent/src/read/lower/bodies.hpp"

#include <fmt/core.h>

namespace descent {
namespace {

/// `f(a)(b)(c)(d)(e)`. A function may return itself, so there must be an end.
constexpr std::size_t most_further_calls = 4;

/// How often one piece of a body may be translated, for the alternatives of the choices around it.
constexpr std::size_t most_cases = 12;

/// By the slots of the source.
using Environment = std::map<Index, Parts>;

class BodyTranslator {
 public:
  BodyTranslator(const Lowering& lowering, Span place)
      : code_(lowering.code),
        source_(code_.program),
        plan_(lowering.plan),
        linker_(lowering.linker),
        target_(lowering.target),
        emit_(lowering),
        place_(place) {}

  FlatBody translate_whole(const CopyKey& key, const Form& result, bool is_exposed) {
    const Function* const function = code_.function_of(key);
    const Span span =
        function != nullptr ? function->clauses.front().span : source_.expressions[key.forms.front().index].span;
    body_.clause.span = placed(span);
    std::vector<Parts> parameters;
    for (const Form& form : key.forms) parameters.push_back(emit_.bind_leaves(form, body_.clause.patterns));
    if (function != nullptr) checked_ = function->checked_body;
    if (is_exposed) exposed_ = checked_ != no_index ? checked_ : function->clauses.front().body;
    try {
      Parts value = function != nullptr ? enter(key, parameters) : enter_lambda(key, parameters);
      body_.form = value.form;
      // On trial, the form may not fit yet.
      if (either_form(result, value.form) == result) value = emit_.converted(std::move(value), result, span);
      body_.clause.body = emit_.packed(std::move(value), span);
    } catch (const Unclear& doubt) {
      body_ = {{body_.clause.patterns, emit_.add({Kind::call, linker_.unclear(doubt), {}, doubt.span}), span}};
    }
    body_.slots = emit_.slots;
    return std::move(body_);
  }

 private:
  using Kind = Expression::Kind;

  [[nodiscard]] Span placed(Span span) const { return span.is_empty() && !place_.is_empty() ? place_ : span; }
  Parts pending(Span span) { return {{Form::Kind::pending}, {emit_.add({Kind::primitive, 0, {}, span})}}; }

  /// For a function value whose leaves are slots.
  Environment variables_in(const Parts& function) {
    Environment environment;
    auto part = function.form.parts.begin();
    auto leaf = function.leaves.begin();
    for (const auto& entry : code_.variables_of(function.form.index)) {
      const auto end = leaf + static_cast<std::ptrdiff_t>(part->leaves());
      environment[entry.first] = {*part++, {std::exchange(leaf, end), end}};
    }
    for (const auto& [slot, member] : code_.values.values.at(function.form.index).group)
      environment[slot] = {{Form::Kind::function, member, function.form.parts, member}, function.leaves};
    return environment;
  }

  /// The body of a function or local function, whose arguments are in slots.
  Parts enter(const CopyKey& key, const std::vector<Parts>& arguments) {
    const Clause& clause = code_.function_of(key)->clauses.front();
    auto argument = arguments.begin();
    Environment environment = key.function == no_index ? variables_in(*argument++) : Environment();
    for (const Index pattern : clause.patterns) environment[source_.patterns[pattern].index] = *argument++;
    in_progress_.push_back(key);
    Parts value = branch(clause.body, environment);
    in_progress_.pop_back();
    return value;
  }

  Parts enter_lambda(const CopyKey& key, std::vector<Parts> arguments) {
    const Span span = source_.expressions[key.forms.front().index].span;
    for (Parts& argument : arguments) argument = emit_.variable(argument, span);
    return written_out(key, emit_.joined({Form::Kind::record}, std::move(arguments), span), span);
  }

  /// The body in the place of a call.
  Parts written_out(const CopyKey& key, Parts operands, Span span) {
    ++emit_.expressions;
    std::vector<Index> patterns;
    if (code_.function_of(key) != nullptr) {
      std::vector<Parts> arguments;
      for (const Form& form : key.forms) arguments.push_back(emit_.bind_leaves(form, patterns));
      const Span outer = std::exchange(place_, span);
      Parts body = enter(key, arguments);
      place_ = outer;
      return emit_.let(std::move(operands), patterns, std::move(body), span);
    }
    const FunctionValue& lambda = *code_.value_of(key);
    Environment environment = variables_in(emit_.bind_leaves(key.forms.front(), patterns));
    const std::size_t given = key.forms.size() - 1;
    for (std::size_t p = 0; p < given; ++p) {
      if (!flatten(given == lambda.parameters.size() ? lambda.parameters[p] : lambda.tuple, key.forms[p + 1],
                   environment, patterns))
        return {{Form::Kind::failure}, {emit_.match(std::move(operands), {}, span)}};
    }
    in_progress_.push_back(key);
    Parts body = translate(lambda.body, environment);
    in_progress_.pop_back();
    return emit_.let(std::move(operands), patterns, std::move(body), span);
  }

  Parts translate(Index id, Environment& environment) {
    const Expression& expression = source_.expressions[id];
    const Span span = placed(expression.span);
    if (expression.kind == Kind::variable) return emit_.variable(environment.at(expression.index), span);
    if (expression.kind == Kind::conditional) return conditional(expression, environment);
    if (expression.kind == Kind::match) return match(expression, environment);
    std::vector<Parts> parts;
    if (code_.values.values.contains(id)) {
      for (const auto& [slot, use] : code_.variables_of(id)) parts.push_back(emit_.variable(environment.at(slot), use));
      return made({Form::Kind::function, id, {}, id}, std::move(parts), span);
    }
    for (const Index operand : expression.operands) parts.push_back(translate(operand, environment));
    if (std::ranges::any_of(parts, [](const Parts& part) { return part.form.kind == Form::Kind::pending; }))
      return pending(span);
    return by_cases(std::move(parts), span,
                    [&](std::vector<Parts> operands) { return operate(id, std::move(operands), span); });
  }

  /// Gives `use` values that are no choices.
  Parts by_cases(std::vector<Parts> values, Span span, const std::function<Parts(std::vector<Parts>)>& use) {
    const auto is_choice = [](const Parts& value) { return value.form.kind == Form::Kind::choice; };
    const auto first = static_cast<std::size_t>(std::ranges::find_if(values, is_choice) - values.begin());
    if (first == values.size()) return use(std::move(values));
    const std::size_t cases = cases_ * values[first].form.parts.size();
    if (cases > most_cases) {
      values[first] = emit_.boxed(std::move(values[first]), span);
      return by_cases(std::move(values), span, use);
    }
    Parts all = emit_.joined({Form::Kind::record}, std::move(values), span);
    std::vector<Index> patterns;
    std::vector<Parts> bound;
    for (const Form& form : all.form.parts) bound.push_back(emit_.bind_leaves(form, patterns));
    const std::size_t outer = std::exchange(cases_, cases);
    Parts body = emit_.by_alternatives(emit_.variable(bound[first], span), span, [&](const Parts& alternative) {
      std::vector<Parts> again;
      for (std::size_t v = 0; v < bound.size(); ++v)
        again.push_back(emit_.variable(v == first ? alternative : bound[v], span));
      return by_cases(std::move(again), span, use);
    });
    cases_ = outer;
    return emit_.let(std::move(all), patterns, std::move(body), span);
  }

  Parts operate(Index id, std::vector<Parts> parts, Span span) {
    const Expression& expression = source_.expressions[id];
    if (expression.kind == Kind::call)
      return expression.index == no_index ? apply(std::move(parts), span)
                                          : call(expression.index, std::move(parts), span);
    if (expression.kind == Kind::construct &&
        std::ranges::any_of(parts, [](const Parts& part) { return part.form.has(Form::Kind::function); }))
      return made({Form::Kind::record, expression.index, {}, id}, std::move(parts), span);
    Parts operands = all_boxed(std::move(parts), span);
    const bool selects = expression.primitive == Primitive::head || expression.primitive == Primitive::tail;
    Form form;
    if (operands.form.has(Form::Kind::boxed) && (expression.kind == Kind::construct || selects))
      form.kind = Form::Kind::boxed;
    if (expression.kind == Kind::construct && form.kind == Form::Kind::plain)
      form.heads = {{Form::Kind::record, expression.index, operands.form.parts, id}};
    if (expression.kind == Kind::primitive && expression.primitive == Primitive::error) form.kind = Form::Kind::failure;
    return {form, {emit_.add({expression.kind, expression.index, operands.leaves, span, expression.primitive})}};
  }

  Parts all_boxed(std::vector<Parts> parts, Span span) {
    for (Parts& part : parts) part = emit_.boxed(std::move(part), span);
    return emit_.joined({Form::Kind::record}, std::move(parts), span);
  }

  Parts made(Form form, std::vector<Parts> parts, Span span) {
    if (!plan_.boxed.contains(form.origin)) {
      Parts value = emit_.joined(std::move(form), std::move(parts), span);
      linker_.notice(value.form);
      return value;
    }
    Parts value = all_boxed(std::move(parts), span);
    form.parts = std::move(value.form.parts);
    return emit_.boxed({std::move(form), std::move(value.leaves)}, span);
  }

  Parts call(Index function, std::vector<Parts> arguments, Span span) {
    const Function& callee = source_.functions[function];
    if (callee.is_named_measure()) {
      for (Parts& argument : arguments) argument = emit_.boxed(std::move(argument), span);
    }
    if (callee.role == Function::Role::unspecified && !code_.values.quantifiers.contains(function) &&
        !std::ranges::all_of(arguments, &Form::is_leaf, &Parts::form))
      throw Unclear(code_.texts.error(span, handed_over(callee.name)), span);
    return call(function, &callee, std::move(arguments), span);
  }

  /// Without a function, the first argument is the function value.
  Parts call(Index function, const Function* head, std::vector<Parts> arguments, Span span) {
    for (Index p = 0; head != nullptr && p < head->arity(); ++p) {
      Parts& argument = arguments[arguments.size() - head->arity() + p];
      if (head->parameters[p].is_nat) argument = emit_.boxed(std::move(argument), span);
    }
    Parts operands = emit_.joined({Form::Kind::record}, std::move(arguments), span);
    // One copy serves wherever closures may stand. What only looks at its arguments needs none.
    const bool only_looks = head != nullptr && !head->is_written() && head->role != Function::Role::hint;
    if (operands.form.has(Form::Kind::boxed))
      operands.form.set_leaves(only_looks ? Form::Kind::plain : Form::Kind::boxed);
    const CopyKey key{function, operands.form.parts};
    const Form result = linker_.result_of(key);
    if (linker_.writes_out(key, emit_.expressions, in_progress_.size()) && !contains(in_progress_, key)) {
      const std::size_t outer = std::exchange(cases_, 1);  // It must come out as it did on trial.
      Parts value = emit_.converted(written_out(key, std::move(operands), span), result, span);
      cases_ = outer;
      return value.form == result ? value : emit_.unpacked(emit_.packed(std::move(value), span), result, span);
    }
    const Index called = emit_.add({Kind::call, linker_.function_for(key, span), std::move(operands.leaves), span});
    return emit_.unpacked(emit_.packed({{}, {called}, std::move(operands.bindings)}, span), result, span);
  }

  /// The first part is the function. Unless that is known, the call is left to a dispatcher.
  Parts apply(std::vector<Parts> parts, Span span) {
    const Form& function = parts.front().form;
    const Index given = count_of(parts) - 1;
    if (function.is_leaf()) {
      Parts operands = all_boxed(std::move(parts), span);
      if (operands.form.has(Form::Kind::boxed))
        return {{Form::Kind::boxed}, {emit_.add({Kind::call, no_index, std::move(operands.leaves), span})}};
      return {{}, {emit_.add({Kind::call, linker_.unknown_function(given, span), std::move(operands.leaves), span})}};
    }
    if (function.kind == Form::Kind::function) {
      const FunctionValue& value = code_.values.values.at(function.index);
      if (given == value.parameters.size() || (given == 1 && value.tuple != no_index))
        return call(no_index, value.local ? &*value.local : nullptr, std::move(parts), span);
      linker_.warn(span, fmt::format("'{}' takes {}, but is given {}", code_.text_of(function),
                                     counted(value.parameters.size(), "argument"), given));
    }
    return {{Form::Kind::failure},
            {emit_.match(emit_.joined({Form::Kind::record}, std::move(parts), span), {}, span, Failure::no_function)}};
  }

  /// An expression that may be all that the function has inside its contract.
  Parts branch(Index id, Environment& environment) {
    Parts value = translate(id, environment);
    if (id != exposed_ || in_progress_.size() > 1) return value;
    const Span span = placed(source_.expressions[id].span);
    const bool may_go_on =
        !source_.is_smtlib && code_.function_of(in_progress_.front())->role <= Function::Role::hidden;
    while (value.form.kind == Form::Kind::function && may_go_on && body_.further.size() < most_further_calls) {
      const Index arity = body_.further.emplace_back(count_of(code_.values.values.at(value.form.index).parameters));
      std::vector<Parts> parts{std::move(value)};
      while (parts.size() <= arity) parts.push_back(emit_.variable(emit_.bind_leaves({}, body_.clause.patterns), span));
      value = apply(std::move(parts), span);
    }
    value = emit_.boxed(std::move(value), span);
    if (value.form.kind == Form::Kind::boxed) body_.exposed = value.leaves.front();
    return value;
  }

  Index data(Index id, Environment& environment) {
    return emit_.boxed(translate(id, environment), placed(source_.expressions[id].span)).leaves.front();
  }

  Parts conditional(const Expression& expression, Environment& environment) {
    const Span span = placed(expression.span);
    const Index condition = data(expression.operands[0], environment);
    const auto [form, bodies] = emit_.merged(
        {branch(expression.operands[1], environment), translate(expression.operands[2], environment)}, span);
    if (expression.operands[1] == checked_) body_.checked_body = bodies[0];
    return emit_.unpacked(emit_.add({Kind::conditional, 0, {condition, bodies[0], bodies[1]}, span}), form, span);
  }

  Parts match(const Expression& expression, Environment& environment) {
    const Span span = placed(expression.span);
    Parts scrutinee = translate(expression.operands.front(), environment);
    if (scrutinee.form.kind == Form::Kind::pending) return scrutinee;
    if (scrutinee.form.kind == Form::Kind::failure || scrutinee.form == Form{}) scrutinee.form = {};
    return by_cases({std::move(scrutinee)}, span, [&](std::vector<Parts> value) {
      return match_on(std::move(value.front()), expression, environment);
    });
  }

  Parts match_on(Parts scrutinee, const Expression& expression, Environment& environment) {
    const Span span = placed(expression.span);
    std::vector<Arm> arms;
    std::vector<Parts> branches;
    for (const Arm& arm : expression.arms) {
      std::vector<Index> patterns;
      if (!flatten(arm.pattern, scrutinee.form, environment, patterns)) continue;
      if (expression.arms.size() == 1 && arm.guard == no_index)
        return emit_.let(std::move(scrutinee), patterns, translate(arm.body, environment), span);
      arms.push_back({emit_.pattern_for(patterns), arm.guard == no_index ? no_index : data(arm.guard, environment)});
      branches.push_back(translate(arm.body, environment));
      // The arms after one that cannot fail would only meet forms that never come there.
      const auto binds = [&](Index p) {
        return target_.patterns[p].kind <= Pattern::Kind::bind && target_.patterns[p].parts.empty();
      };
      if (cases_ > 1 && !scrutinee.form.is_leaf() && arm.guard == no_index && std::ranges::all_of(patterns, binds))
        break;
    }
    const auto [form, bodies] = emit_.merged(std::move(branches), span);
    for (std::size_t a = 0; a < arms.size(); ++a) arms[a].body = bodies[a];
    return emit_.unpacked(emit_.match(std::move(scrutinee), std::move(arms), span), form, span);
  }

  /// Adds a pattern for each leaf of the form. Returns false if no value of that form matches.
  bool flatten(Index id, const Form& form, Environment& environment, std::vector<Index>& patterns) {
    const Pattern& pattern = source_.patterns[id];
    code_.budget.spend(10);
    if (pattern.kind == Pattern::Kind::wildcard) {
      for (std::size_t n = form.leaves(); n > 0; --n) patterns.push_back(target_.add(Pattern{}));
    } else if (pattern.kind == Pattern::Kind::bind && pattern.parts.empty()) {
      environment[pattern.index] = emit_.bind_leaves(form, patterns);
      if (form.is_leaf()) target_.patterns[patterns.back()].name = pattern.name;
    } else if (pattern.kind == Pattern::Kind::bind) {
      const std::size_t start = patterns.size();
      if (!flatten(pattern.parts.front(), form, environment, patterns)) return false;
      Parts& bound = environment[pattern.index] = {form};
      for (std::size_t i = start; i < patterns.size(); ++i)
        patterns[i] =
            target_.add(Pattern{Pattern::Kind::bind, bound.leaves.emplace_back(emit_.slots++), {patterns[i]}});
    } else if (form.is_leaf()) {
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

  Code& code_;
  const Program& source_;
  const LoweringPlan& plan_;
  Linker& linker_;
  Program& target_;
  Emitter emit_;
  Span place_;
  FlatBody body_;
  /// Expressions of the source.
  Index checked_ = no_index;
  Index exposed_ = no_index;
  std::size_t cases_ = 1;
  /// The body in hand, and those that are being written out in it.
  std::vector<CopyKey> in_progress_;
};

}  // namespace

FlatBody translate_body(const CopyKey& key, const Form& result, Span place, const Lowering& lowering) {
  return BodyTranslator(lowering, place).translate_whole(key, result, false);
}

FlatBody translate_exposed(Index function, const Lowering& lowering) {
  return BodyTranslator(lowering, {}).translate_whole(lowering.code.plain_key(function), {Form::Kind::boxed}, true);
}

}  // namespace descent
