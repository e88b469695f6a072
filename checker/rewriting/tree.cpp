#include "descent/checker/rewriting/tree.hpp"

namespace descent::checker {

bool Tree::has_call_in_arguments() const {
  return std::any_of(arguments.begin(), arguments.end(),
                     [](const Tree& each) { return each.is_call || each.has_call_in_arguments(); });
}

void Tree::list_variables(std::vector<Index>& found) const {
  if (is_variable()) found.push_back(variable);
  for (const Tree& argument : arguments) argument.list_variables(found);
}

Index Tree::variable_bound() const {
  Index bound = is_variable() ? variable + 1 : 0;
  for (const Tree& argument : arguments) bound = std::max(bound, argument.variable_bound());
  return bound;
}

Tree Tree::shifted(Index offset) const {
  Tree moved{symbol, is_variable() ? variable + offset : 0, is_call};
  for (const Tree& argument : arguments) moved.arguments.push_back(argument.shifted(offset));
  return moved;
}

const Tree& Unifier::resolved(const Tree& tree) const {
  return tree.is_variable() && bindings_.contains(tree.variable) ? resolved(bindings_.at(tree.variable)) : tree;
}

bool Unifier::unify(const Tree& a, const Tree& b) {
  budget_.spend(2);
  const Tree& left = resolved(a);
  const Tree& right = resolved(b);
  if (left.is_variable()) {
    if (left == right) return true;
    std::vector<Index> inside;
    applied(right).list_variables(inside);
    return !contains(inside, left.variable) && bindings_.emplace(left.variable, right).second;
  }
  if (right.is_variable()) return unify(right, left);
  return left.symbol == right.symbol &&
         std::equal(left.arguments.begin(), left.arguments.end(), right.arguments.begin(),
                    [&](const Tree& x, const Tree& y) { return unify(x, y); });
}

Tree Unifier::applied(const Tree& tree) const {
  budget_.spend(5);
  const Tree& root = resolved(tree);
  Tree result{root.symbol, root.variable, root.is_call};
  for (const Tree& argument : root.arguments) result.arguments.push_back(applied(argument));
  return result;
}

bool Matcher::match(const Tree& pattern, const Tree& subject) {
  if (pattern.is_variable())
    return !subject.is_call && !subject.has_call_in_arguments() &&
           *bindings_.emplace(pattern.variable, &subject).first->second == subject;
  return pattern.symbol == subject.symbol &&
         std::equal(pattern.arguments.begin(), pattern.arguments.end(), subject.arguments.begin(),
                    [&](const Tree& x, const Tree& y) { return match(x, y); });
}

Tree Matcher::applied(const Tree& pattern) const {
  if (pattern.is_variable()) return *bindings_.at(pattern.variable);
  Tree result{pattern.symbol, 0, pattern.is_call};
  for (const Tree& argument : pattern.arguments) result.arguments.push_back(applied(argument));
  return result;
}

}  // namespace descent::checker
