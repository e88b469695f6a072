#include "descent/src/read/lower/forms.hpp"

#include <map>

namespace descent {
namespace {

/// Each takes a copy of all that uses the value. A lazy list has two, and a pipeline of iterators a few more.
constexpr std::size_t most_alternatives = 6;

bool is_within(const Form& inner, const Form& outer) {
  return std::ranges::any_of(outer.parts, [&](const Form& part) { return part == inner || is_within(inner, part); });
}

/// Empty if they are not known.
std::vector<Form> alternatives_of(const Form& form) {
  if (form.kind == Form::Kind::choice) return form.parts;
  return form.is_leaf() ? form.heads : std::vector{form};
}

/// For two of one shape.
Form with_wider_leaves(Form a, const Form& b) {
  if (b.kind == Form::Kind::boxed) a.kind = b.kind;
  for (std::size_t p = 0; p < a.parts.size(); ++p) a.parts[p] = with_wider_leaves(std::move(a.parts[p]), b.parts[p]);
  return a;
}

}  // namespace

std::size_t Form::leaves() const {
  if (is_leaf()) return 1;
  std::size_t count = 0;
  for (const Form& part : parts) count += part.leaves();
  return count;
}

std::size_t Form::weight() const {
  std::size_t count = is_leaf() ? 0 : 1;
  for (const Form& part : parts) count += part.weight();
  return count;
}

bool Form::has(Kind wanted) const {
  return kind == wanted || std::ranges::any_of(parts, [&](const Form& part) { return part.has(wanted); });
}

void Form::set_leaves(Kind leaf) {
  if (is_leaf()) kind = leaf;
  for (Form& part : parts) part.set_leaves(leaf);
}

Form Form::shape() const {
  Form plain = *this;
  plain.set_leaves(Kind::plain);
  return plain;
}

Form either_form(const Form& a, const Form& b) {
  for (const Form::Kind valueless : {Form::Kind::failure, Form::Kind::pending}) {
    if (a.kind == valueless || b.kind == valueless) return a.kind == valueless ? b : a;
  }
  const bool is_plain = a.kind == Form::Kind::plain && b.kind == Form::Kind::plain;
  Form unknown{is_plain ? Form::Kind::plain : Form::Kind::boxed};
  std::map<Form, Form> by_shape;
  for (const std::vector<Form>& alternatives : {alternatives_of(a), alternatives_of(b)}) {
    if (alternatives.empty()) return unknown;
    for (const Form& each : alternatives) {
      Form& known = by_shape.try_emplace(each.shape(), each).first->second;
      known = with_wider_leaves(std::move(known), each);
    }
  }
  if (by_shape.size() > most_alternatives) return unknown;
  std::vector<Form> all;
  for (const auto& entry : by_shape) {
    // A recursion that wraps its own result would go on to make ever more.
    const auto wraps_it = [&](const auto& other) { return is_within(entry.first, other.first); };
    if (entry.first.has(Form::Kind::function) && std::ranges::any_of(by_shape, wraps_it)) return unknown;
    all.push_back(entry.second);
  }
  if (is_plain) return {.heads = std::move(all)};
  return all.size() == 1 ? all.front() : Form{Form::Kind::choice, 0, std::move(all)};
}

bool CopyKey::has(Form::Kind kind) const {
  return std::ranges::any_of(forms, [&](const Form& form) { return form.has(kind); });
}

}  // namespace descent
