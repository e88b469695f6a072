#include "descent/src/read/lower/code.hpp"

namespace descent {

Code::Code(const Program& read, const FunctionValues& its_values, const Texts& its_texts, Budget& its_budget)
    : program(read), values(its_values), texts(its_texts), budget(its_budget) {
  for (Index h = 0; h < program.hints.size(); ++h) hints_by_owner_.emplace(program.hints[h].owner, h);
  for (const Function& function : program.functions) {
    if (function.role <= Function::Role::hidden) definitions_.emplace(function.span.begin, &function);
  }
}

void Code::collect_pattern(Index id, std::set<Index>& bound) const {
  const Pattern& pattern = program.patterns[id];
  if (pattern.kind == Pattern::Kind::bind) bound.insert(pattern.index);
  for (const Index part : pattern.parts) collect_pattern(part, bound);
}

void Code::collect(Index id, std::map<Index, Span>& used, std::set<Index>& bound) {
  const Expression& expression = program.expressions[id];
  budget.spend(5);
  if (expression.kind == Expression::Kind::variable) used.try_emplace(expression.index, expression.span);
  if (values.values.contains(id)) used.insert(variables_of(id).begin(), variables_of(id).end());
  for (const Index operand : expression.operands) collect(operand, used, bound);
  for (const Arm& arm : expression.arms) {
    collect_pattern(arm.pattern, bound);
    if (arm.guard != no_index) collect(arm.guard, used, bound);
    collect(arm.body, used, bound);
  }
}

// No slot that is bound within a function is also one of those around it. Local functions that are defined together
// all see the same variables.
const std::map<Index, Span>& Code::variables_of(Index function_value) {
  if (const auto known = variables_.find(function_value); known != variables_.end()) return known->second;
  std::vector<Edge> group = values.values.at(function_value).group;
  if (group.empty()) group.emplace_back(no_index, function_value);
  std::map<Index, Span> used;
  std::set<Index> bound;
  for (const auto& [slot, member] : group) {
    const FunctionValue& value = values.values.at(member);
    bound.insert(slot);
    for (const Index pattern : value.parameters) collect_pattern(pattern, bound);
    collect(value.body, used, bound);
    for (const Function& part : value.hint_parts) {
      for (const Index pattern : part.clauses.front().patterns) collect_pattern(pattern, bound);
      collect(part.clauses.front().body, used, bound);
    }
  }
  std::erase_if(used, [&](const auto& entry) { return bound.contains(entry.first); });
  for (const Edge& member : group) variables_[member.second] = used;
  return variables_.at(function_value);
}

CopyKey Code::plain_key(Index function) const {
  return {function, std::vector<Form>(program.functions[function].arity())};
}

const FunctionValue* Code::value_of(const CopyKey& key) const {
  return key.function == no_index ? &values.values.at(key.forms.front().index) : nullptr;
}

const Function* Code::function_of(const CopyKey& key) const {
  const FunctionValue* const value = value_of(key);
  if (value == nullptr) return &program.functions[key.function];
  if (key.hint_part != no_index) return &value->hint_parts[key.hint_part];
  return value->local ? &*value->local : nullptr;
}

std::vector<Hint> Code::hints_of(const CopyKey& key) const {
  if (const FunctionValue* const value = value_of(key))
    return key.hint_part == no_index ? value->hints : std::vector<Hint>();
  std::vector<Hint> hints;
  for (auto [entry, end] = hints_by_owner_.equal_range(key.function); entry != end; ++entry)
    hints.push_back(program.hints[entry->second]);
  return hints;
}

CopyKey Code::key_of_part(const CopyKey& key, Index part, const Form& result) const {
  const bool is_local = key.function == no_index;
  CopyKey of_part{is_local ? no_index : part, key.forms, is_local ? part : no_index};
  of_part.forms.resize(function_of(of_part)->arity() + (is_local ? 1 : 0),
                       {result == Form{} && !key.has(Form::Kind::boxed) ? Form::Kind::plain : Form::Kind::boxed});
  return of_part;
}

std::vector<CopyKey> Code::keys_of_closure(const Form& form) const {
  const FunctionValue& value = values.values.at(form.index);
  std::vector<CopyKey> keys;
  const auto add = [&](std::size_t arity) {
    keys.push_back({no_index, {form}});
    keys.back().forms.resize(1 + arity, {Form::Kind::boxed});
  };
  add(value.parameters.size());
  if (value.tuple != no_index) add(1);
  return keys;
}

const Function* Code::definition_at(Span span) const {
  const auto after = definitions_.upper_bound(span.begin);
  if (after == definitions_.begin()) return nullptr;
  const Function* const last = std::prev(after)->second;
  return span.end <= last->clauses.front().span.end ? last : nullptr;
}

void Code::name_leaves(const Form& form, const std::string& name, std::vector<Parameter>& parameters) {
  if (form.is_leaf()) {
    parameters.push_back({name});
  } else if (form.kind == Form::Kind::record) {
    for (const Form& part : form.parts) name_leaves(part, name, parameters);
  } else {
    auto part = form.parts.begin();
    for (const auto& entry : variables_of(form.index)) name_leaves(*part++, texts.brief(entry.second), parameters);
  }
}

// What is the whole body of `many(p)` is best known by that.
std::string Code::text_of_lambda(Index id) const {
  const Span span = program.expressions[id].span;
  const Function* const owner = definition_at(span);
  if (owner == nullptr || program.is_smtlib || (owner->clauses.front().body != id && owner->checked_body != id))
    return texts.brief(span);
  std::string text;
  for (const Spelling::Argument& piece : owner->pieces_of_call())
    text += piece.parameter == no_index ? piece.text : owner->parameters[piece.parameter].name;
  return text;
}

std::string Code::text_of(const Form& form) const {
  if (form.is_leaf()) return "_";
  if (form.kind == Form::Kind::function) return text_of_lambda(form.index);
  if (form.index == cons_constructor) return text_of(form.parts[0]) + " :: " + text_of(form.parts[1]);
  std::string text = program.constructors[form.index].name;
  for (const Form& part : form.parts) text += (&part == form.parts.data() ? "(" : ", ") + text_of(part);
  return form.parts.empty() ? text : text + ")";
}

}  // namespace descent
