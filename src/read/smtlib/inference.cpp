#include "descent/src/read/smtlib/inference.hpp"

#include <algorithm>
#include "descent/src/read/smtlib/theories.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

bool occurs(Index variable, const Sort& sort) {
  return (sort.kind == Sort::Kind::variable && sort.index == variable) ||
         std::any_of(sort.arguments.begin(), sort.arguments.end(),
                     [&](const Sort& part) { return occurs(variable, part); });
}

/// Makes a function's sort one of that many parts, of which the last may be a function.
void curry(Sort& function, std::size_t parts) {
  if (function.arguments.size() == parts) return;
  const auto rest = function.arguments.begin() + static_cast<std::ptrdiff_t>(parts - 1);
  *rest = Sort{Sort::Kind::function, 0, {rest, function.arguments.end()}};
  function.arguments.resize(parts);
}

}  // namespace

std::vector<Sort> Inference::fresh(std::size_t count) {
  std::vector<Sort> variables;
  for (; variables.size() < count; bindings_.emplace_back())
    variables.push_back({Sort::Kind::variable, count_of(bindings_)});
  return variables;
}

const Sort& Inference::head_of(const Sort& sort) const {
  const Sort* at = &sort;
  while (at->kind == Sort::Kind::variable && bindings_[at->index]) at = &bindings_[at->index].value();
  return *at;
}

bool Inference::resolve(Sort& sort, bool settles, std::size_t& room) const {
  if (room-- == 0) return false;
  sort = Sort(head_of(sort));
  if (sort.kind == Sort::Kind::variable && settles) sort = {};
  for (Sort& part : sort.arguments) {
    if (!resolve(part, settles, room)) return false;
  }
  if (sort.kind == Sort::Kind::function)
    sort = function_sort({sort.arguments.begin(), sort.arguments.end() - 1}, sort.arguments.back());
  return true;
}

std::optional<Sort> Inference::resolved(const Sort& sort, bool settles) const {
  Sort copy = sort;
  std::size_t room = limits::parts_of_sort;
  return resolve(copy, settles, room) ? std::optional(std::move(copy)) : std::nullopt;
}

bool Inference::unify(const Sort& a, const Sort& b) {
  std::optional<Sort> left = resolved(a, false);
  std::optional<Sort> right = resolved(b, false);
  if (!left || !right || left == right) return left && right;
  if (right->kind == Sort::Kind::variable) std::swap(left, right);
  if (left->kind == Sort::Kind::variable) {
    if (occurs(left->index, *right)) return false;
    bindings_[left->index] = std::move(right);
    return true;
  }
  if (left->kind != right->kind) return false;
  if (left->kind == Sort::Kind::function) {
    const std::size_t parts = std::min(left->arguments.size(), right->arguments.size());
    curry(*left, parts);
    curry(*right, parts);
  }
  return left->index == right->index && left->name == right->name &&
         std::equal(left->arguments.begin(), left->arguments.end(), right->arguments.begin(), right->arguments.end(),
                    [&](const Sort& x, const Sort& y) { return unify(x, y); });
}

}  // namespace descent
