#include "descent/src/read/smtlib/laziness.hpp"

namespace descent {

bool Laziness::is_lazy(const SmtTerm& let, std::size_t position) {
  if (!may_not_end(let.operands[position]) || needs(let.operands.back()).contains(let.bound[position])) return false;
  lazy_.insert(let.bound[position]);
  return true;
}

bool Laziness::may_not_end(Index id) {
  using Kind = SmtTerm::Kind;
  const SmtTerm& term = script_.terms[id];
  budget_.spend();
  if (term.kind == Kind::variable) return lazy_.contains(term.index) || term.sort.kind == Sort::Kind::function;
  return term.kind == Kind::defined || term.kind == Kind::application || term.kind == Kind::unclear ||
         std::any_of(term.operands.begin(), term.operands.end(), [&](Index part) { return may_not_end(part); }) ||
         std::any_of(term.arms.begin(), term.arms.end(),
                     [&](const SmtTerm::Arm& arm) { return may_not_end(arm.body); });
}

const std::set<Index>& Laziness::needs(Index id) {
  if (const auto found = needs_.find(id); found != needs_.end()) return found->second;
  std::set<Index> variables = find_needs(script_.terms[id]);
  budget_.spend(10 * (1 + variables.size()));
  return needs_[id] = std::move(variables);
}

// Certificates count the calls of a body in order. So a `let` must not move where both places are right, even if more
// could be said here.
std::set<Index> Laziness::find_needs(const SmtTerm& term) {
  using Kind = SmtTerm::Kind;
  std::set<Index> variables;
  const auto include = [&](Index part) { variables.insert(needs(part).begin(), needs(part).end()); };
  switch (term.kind) {
    case Kind::variable: return {term.index};
    case Kind::lambda:
    case Kind::quantifier: break;
    case Kind::application:
      if (!term.is_explicit) std::for_each(term.operands.begin() + 1, term.operands.end(), include);
      break;
    case Kind::let:
      include(term.operands.back());
      for (std::size_t i = 0; i < term.bound.size(); ++i) {
        if (variables.erase(term.bound[i]) > 0) include(term.operands[i]);
      }
      break;
    case Kind::choice:
      include(term.operands[1]);
      std::erase_if(variables, [&](Index variable) { return !needs(term.operands[2]).contains(variable); });
      [[fallthrough]];
    case Kind::conjunction:
    case Kind::disjunction:
    case Kind::implication:
      if (!term.operands.empty()) include(term.operands.front());
      break;
    default: std::for_each(term.operands.begin(), term.operands.end(), include);
  }
  return variables;
}

}  // namespace descent
