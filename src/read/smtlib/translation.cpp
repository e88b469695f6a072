#include "descent/src/read/smtlib/translation.hpp"

#include "descent/src/read/programs/unclear.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {

void SmtTranslation::translate_definitions() {
  for (const std::vector<Index>& group : script_.groups) translate_group(group);
}

void SmtTranslation::translate_group(const std::vector<Index>& group) {
  std::vector<Instance> instances;
  for (const Index index : group) {
    const SmtDefinition& definition = script_.definitions[index];
    functions_[instances.emplace_back(index, parameter_sorts(definition.sort_parameters))] =
        count_of(program_.functions);
    program_.functions.push_back({.name = names_.take(definition.name), .span = definition.name_span});
  }
  std::vector<SmtBody> bodies;
  for (const Instance& instance : instances) bodies.push_back(translate_body(instance));
  if (std::any_of(bodies.begin(), bodies.end(), [&](const SmtBody& body) { return depends_on_sorts(body); }))
    dependent_.insert(group.begin(), group.end());
  for (const SmtBody& body : bodies) link(body);
  translate_pending();
}

SmtBody SmtTranslation::translate_body(const Instance& instance) {
  const auto& [index, sorts] = instance;
  const SmtDefinition& definition = script_.definitions[index];
  SmtBody body(script_, sorts, texts_, program_, values_, budget_);
  Function& function = program_.functions[functions_.at(instance)];
  Clause& clause = function.clauses.emplace_back(Clause{{}, 0, {definition.name_span.begin, definition.end}});
  for (const Index parameter : definition.parameters) {
    const SmtVariable& variable = script_.variables[parameter];
    clause.patterns.push_back(body.bind(parameter));
    function.parameters.push_back({variable.name, false, variable.sort.with(sorts)});
  }
  clause.body = body.translate(definition.body);
  function.slots = body.slots;
  function.result = definition.result.with(sorts);
  return body;
}

bool SmtTranslation::depends_on_sorts(const SmtBody& body) const {
  const auto have_parameters = [](const std::vector<Sort>& sorts) {
    return std::any_of(sorts.begin(), sorts.end(), [](const Sort& each) { return each.has_parameters(); });
  };
  // A quantifier depends on the sorts only through its variables, and what its body calls.
  const auto is_open_at_parameters = [&](const SmtBody::OpenCall& call) {
    return call.value.sort.has_parameters() || have_parameters(call.value.operands) ||
           (!call.value.is_quantifier && have_parameters(call.value.sorts));
  };
  const auto needs_copy = [&](const SmtBody::Use& use) {
    return dependent_.contains(use.definition) && have_parameters(use.sorts);
  };
  return std::any_of(body.open_calls.begin(), body.open_calls.end(), is_open_at_parameters) ||
         std::any_of(body.uses.begin(), body.uses.end(), needs_copy);
}

void SmtTranslation::link(const SmtBody& body) {
  const auto call = [&](Index expression, Index callee) { program_.expressions[expression].index = callee; };
  for (const auto& [expression, value] : body.open_calls) {
    const Index callee = unspecified_.function_for(value);
    if (value.is_quantifier) values_.quantifiers.insert(callee);
    call(expression, callee);
  }
  for (const SmtBody::Use& use : body.uses) call(use.expression, function_for(use));
  for (const auto& [expression, id] : body.unclear_calls) {
    const SmtTerm& term = script_.terms[id];
    if (!unclear_functions_.contains(id))
      unclear_functions_[id] = unclear_function(names_.take(unclear_name), term.text, term.span, program_);
    call(expression, unclear_functions_.at(id));
  }
}

// What is not there yet is a copy, or a term that `:named` has named.
Index SmtTranslation::function_for(const SmtBody::Use& use) {
  const SmtDefinition& definition = script_.definitions[use.definition];
  const Instance general{use.definition, parameter_sorts(definition.sort_parameters)};
  const Instance instance = dependent_.contains(use.definition) ? Instance{use.definition, use.sorts} : general;
  const auto [entry, is_new] = functions_.try_emplace(instance, count_of(program_.functions));
  if (!is_new) return entry->second;
  pending_.push_back(instance);
  if (instance == general) {
    program_.functions.push_back(
        {.name = names_.take(definition.name), .span = definition.name_span, .role = Function::Role::hidden});
    return entry->second;
  }
  texts_.require_at_most(functions_.size() - std::min(functions_.size(), script_.definitions.size()), limits::copies,
                         "copies of definitions for their sorts", definition.name_span);
  Spelling spelling{program_.functions[functions_.at(general)].name};
  for (Index p = 0; p < definition.parameters.size(); ++p) spelling.arguments.push_back({p});
  std::string name = spelling.callee + " at";
  for (const Sort& sort : use.sorts) {
    texts_.require_at_most(sort.weight(), limits::parts_of_sort, "parts in a sort", definition.name_span);
    budget_.spend(20 * sort.weight());
    name += " " + sort.to_text();
  }
  program_.functions.push_back(
      {.name = names_.take(name), .span = definition.name_span, .role = Function::Role::copy, .spelling = spelling});
  return entry->second;
}

void SmtTranslation::translate_pending() {
  for (; !pending_.empty(); pending_.pop_front()) link(translate_body(pending_.front()));
}

std::optional<Index> SmtTranslation::definition_named(std::string_view name) const {
  for (const auto& [instance, function] : functions_) {
    const Function& each = program_.functions[function];
    if (each.role != Function::Role::copy && each.name == name) return instance.first;
  }
  return std::nullopt;
}

Query SmtTranslation::query(Index term) {
  SmtBody body(script_, {}, texts_, program_, values_, budget_);
  const Index expression = body.translate(term);
  link(body);
  translate_pending();
  return {expression, body.slots};
}

}  // namespace descent
