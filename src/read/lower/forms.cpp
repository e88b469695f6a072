#include "descent/src/read/lower/forms.hpp"

namespace descent {

std::size_t Form::leaves() const {
  std::size_t count = kind == Kind::leaf ? 1 : 0;
  for (const Form& part : parts) count += part.leaves();
  return count;
}

std::size_t Form::weight() const {
  std::size_t count = kind == Kind::leaf ? 0 : 1;
  for (const Form& part : parts) count += part.weight();
  return count;
}

void Closures::collect_pattern(Index id, std::set<Index>& bound) const {
  const Pattern& pattern = program_.patterns[id];
  if (pattern.kind == Pattern::Kind::bind) bound.insert(pattern.index);
  for (const Index part : pattern.parts) collect_pattern(part, bound);
}

void Closures::collect(Index id, std::map<Index, Span>& used, std::set<Index>& bound) {
  const Expression& expression = program_.expressions[id];
  budget_.spend(5);
  if (expression.kind == Expression::Kind::variable) used.try_emplace(expression.index, expression.span);
  if (values_.values.contains(id)) used.insert(variables_of(id).begin(), variables_of(id).end());
  for (const Index operand : expression.operands) collect(operand, used, bound);
  for (const Arm& arm : expression.arms) {
    collect_pattern(arm.pattern, bound);
    if (arm.guard != no_index) collect(arm.guard, used, bound);
    collect(arm.body, used, bound);
  }
}

// No slot that is bound within a function is also one of those around it.
const std::map<Index, Span>& Closures::variables_of(Index function_value) {
  if (const auto known = variables_.find(function_value); known != variables_.end()) return known->second;
  const FunctionValue& value = values_.values.at(function_value);
  std::map<Index, Span> used;
  std::set<Index> bound{value.self};
  for (const Index pattern : value.parameters) collect_pattern(pattern, bound);
  collect(value.body, used, bound);
  for (const Function& part : value.hint_parts) {
    for (const Index pattern : part.clauses.front().patterns) collect_pattern(pattern, bound);
    collect(part.clauses.front().body, used, bound);
  }
  std::erase_if(used, [&](const auto& entry) { return bound.contains(entry.first); });
  return variables_[function_value] = std::move(used);
}

void Closures::name_leaves(const Form& form, const std::string& name, std::vector<Parameter>& parameters) {
  if (form.kind == Form::Kind::leaf) {
    parameters.push_back({name});
  } else if (form.kind == Form::Kind::record) {
    for (const Form& part : form.parts) name_leaves(part, name, parameters);
  } else {
    auto part = form.parts.begin();
    for (const auto& entry : variables_of(form.index)) name_leaves(*part++, texts_.brief(entry.second), parameters);
  }
}

std::string Closures::text_of(const Form& form) const {
  if (form.kind == Form::Kind::leaf) return "_";
  if (form.kind == Form::Kind::function) return texts_.brief(program_.expressions[form.index].span);
  std::string text = program_.constructors[form.index].name;
  for (const Form& part : form.parts) text += (&part == form.parts.data() ? "(" : ", ") + text_of(part);
  return text + ")";
}

}  // namespace descent
