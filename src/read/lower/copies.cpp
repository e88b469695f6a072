#include "descent/src/read/lower/copies.hpp"

#include <fmt/core.h>
#include "descent/src/read/text/limits.hpp"

namespace descent {

Copies::Copies(const Program& source, const FunctionValues& values, Closures& closures, const Texts& texts, Order order,
               Program& target)
    : source_(source), values_(values), closures_(closures), texts_(texts), order_(order), target_(target) {
  for (Index f = 0; f < source.functions.size(); ++f) {
    const Key key{f, std::vector<Form>(source.functions[f].arity())};
    numbers_.emplace(key, f);
    uses_of_names_[source.functions[f].name] = 1;
    add_task({f, key, source.functions[f].name});
  }
}

const Function& Copies::original_of(const Key& key) const {
  if (key.function != no_index) return source_.functions[key.function];
  const FunctionValue& value = values_.values.at(key.forms.front().index);
  return key.hint_part == no_index ? value.local.value() : value.hint_parts[key.hint_part];
}

void Copies::add_task(const Task& task) {
  const std::size_t weight = order_ == Order::as_found ? 0 : Form{Form::Kind::record, 0, task.key.forms}.weight();
  tasks_.emplace(weight, task);
}

std::optional<Copies::Task> Copies::take() {
  if (tasks_.empty()) return std::nullopt;
  return std::move(tasks_.extract(tasks_.begin()).mapped());
}

Index Copies::unclear(const Unclear& doubt) {
  const auto [entry, is_new] = unclear_functions_.try_emplace(doubt.span.begin);
  if (is_new) entry->second = unclear_function(unique(unclear_name), doubt.what(), doubt.span, target_);
  return entry->second;
}

std::string Copies::unique(const std::string& name) {
  const Index uses = ++uses_of_names_[name];
  return uses == 1 ? name : unique(fmt::format("{} ({})", name, uses));
}

Function Copies::head_for(const Key& key, Span call) {
  const Function& original = original_of(key);
  Function copy;
  copy.span = original.span;
  copy.role = original.is_written() ? Function::Role::copy : original.role;
  copy.spelling = Spelling{original.spelling ? original.spelling->callee : original.name};
  const Index skipped = key.function == no_index ? 1 : 0;
  if (skipped == 1) closures_.name_leaves(key.forms.front(), original.name, copy.parameters);
  const Index captured = copy.arity();
  for (Index p = 0; p < original.arity(); ++p) {
    const Form& form = key.forms[p + skipped];
    const bool is_data = form.kind == Form::Kind::leaf;
    if (!is_data && original.parameters[p].is_nat)
      throw texts_.error(call, fmt::format("'{}: nat' is given a function", original.parameters[p].name));
    copy.spelling.value().arguments.push_back(
        {is_data ? copy.arity() : no_index, is_data ? "" : closures_.text_of(form)});
    is_data ? copy.parameters.push_back(original.parameters[p])
            : closures_.name_leaves(form, original.parameters[p].name, copy.parameters);
  }
  texts_.require_at_most(copy.arity(), limits::arity, "parameters and outer variables", call);
  std::set<std::string> names;
  for (Index p = 0; p < copy.arity(); ++p) {
    Parameter& parameter = copy.parameters[(p + captured) % copy.arity()];
    while (!names.insert(parameter.name).second) parameter.name += '\'';
    parameter.sort.reset();  // A copy serves callers of any sorts.
  }
  return copy;
}

Index Copies::copy_for(const Key& key, const std::string& user, Span call) {
  if (const auto known = numbers_.find(key); known != numbers_.end()) return known->second;
  texts_.require_at_most(numbers_.size() - source_.functions.size(), limits::copies,
                         "copies of functions for the functions that they are passed", call);
  Function copy = head_for(key, call);
  const std::string name = copy.spelling.value().callee;
  const bool is_plain_local = key.function == no_index && std::all_of(key.forms.begin() + 1, key.forms.end(),
                                                                      [](const Form& form) { return form == Form{}; });
  if (is_plain_local && key.hint_part == no_index) copy.role = Function::Role::hidden;
  copy.name = unique(uses_of_names_.contains(name) ? name + " in " + user : name);
  const Index number = numbers_[key] = count_of(target_.functions);
  target_.functions.push_back(std::move(copy));
  add_task({number, key, user});
  if (key.hint_part == no_index) copy_hints(key, number, user, call);
  return number;
}

void Copies::copy_hints(const Key& key, Index copy, const std::string& user, Span call) {
  const bool is_local = key.function == no_index;
  for (Hint hint : is_local ? values_.values.at(key.forms.front().index).hints : source_.hints) {
    if (hint.owner != key.function) continue;
    hint.owner = copy;
    for (Index& part : hint.parts) {
      Key of_part{is_local ? no_index : part, key.forms, is_local ? part : no_index};
      of_part.forms.resize(original_of(of_part).arity() + (is_local ? 1 : 0));
      part = copy_for(of_part, user, call);
    }
    target_.hints.push_back(std::move(hint));
  }
}

// For runs, the function is one of a few constants, which are named by the text of a lambda. So a looping call that has
// one reads back.
Index Copies::unknown_function(Index arity, Span call) {
  using Kind = Expression::Kind;
  const auto [entry, is_new] = unknown_functions_.try_emplace(arity, count_of(target_.functions));
  if (!is_new) return entry->second;
  Function function{.name = unique("a function argument"),
                    .parameters = {{"function"}},
                    .clauses = {{}},
                    .slots = arity + 1,
                    .span = call,
                    .role = Function::Role::unspecified};
  std::string head;
  for (Index p = 1; p <= arity; ++p)
    head += (p == 1 ? "" : ", ") +
            function.parameters.emplace_back(Parameter{arity == 1 ? "x" : fmt::format("x{}", p)}).name;
  head = arity == 1 ? "\\" + head + " -> " : "\\(" + head + ") -> ";
  for (Index p = 0; p <= arity; ++p)
    function.clauses[0].patterns.push_back(target_.add(Pattern{Pattern::Kind::bind, p}));
  Expression match{Kind::match, 0, {target_.add(Expression{Kind::variable, 0, {}, call})}, call};
  const auto add_constant = [&](const std::string& text, Expression value) {
    const Index constant = target_.add(Constructor{head + text});
    match.arms.push_back(
        {target_.add(Pattern{Pattern::Kind::constructor, constant}), no_index, target_.add(std::move(value))});
  };
  if (!target_.is_smtlib) {
    if (arity > 0) add_constant(function.parameters[1].name, {Kind::variable, 1, {}, call});
    add_constant("0", {Kind::integer, target_.add(Integer(0)), {}, call});
    add_constant("true", {Kind::construct, true_constructor, {}, call});
    add_constant("false", {Kind::construct, false_constructor, {}, call});
  }
  const Failure failure = target_.is_smtlib ? Failure::other_theory : Failure::no_function;
  match.arms.push_back({target_.add(Pattern{}), no_index,
                        target_.add(Expression{Kind::primitive, static_cast<Index>(failure), {}, call})});
  function.clauses[0].body = target_.add(std::move(match));
  target_.functions.push_back(std::move(function));
  return entry->second;
}

}  // namespace descent
