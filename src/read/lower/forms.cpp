#include "descent/src/read/lower/forms.hpp"

namespace descent {

std::size_t Form::leaves() const {
  std::size_t count = is_leaf() ? 1 : 0;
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

Form either_form(const Form& a, const Form& b) {
  for (const Form::Kind valueless : {Form::Kind::failure, Form::Kind::pending}) {
    if (a.kind == valueless || b.kind == valueless) return a.kind == valueless ? b : a;
  }
  if (a.kind != b.kind || a.index != b.index) return {Form::Kind::boxed};
  Form both{a.kind, a.index, {}, a.origin};
  for (std::size_t p = 0; p < a.parts.size(); ++p) both.parts.push_back(either_form(a.parts[p], b.parts[p]));
  return both.kind == Form::Kind::record && both.weight() == 1 ? Form{Form::Kind::boxed} : both;
}

bool CopyKey::has(Form::Kind kind) const {
  return std::ranges::any_of(forms, [&](const Form& form) { return form.has(kind); });
}

}  // namespace descent
