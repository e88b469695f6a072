#include "descent/src/read/lower/emitter.hpp"

#include "descent/src/read/text/limits.hpp"

namespace descent {

Index Emitter::add(Expression expression) {
  lowering_.code.budget.spend(10);
  lowering_.code.budget.make_room(target_.expressions, 8);
  lowering_.code.texts.require_at_most(++expressions, limits::parts_per_function,
                                       "parts in one function, with its lambdas written out", expression.span);
  return target_.add(std::move(expression));
}

Parts Emitter::bind_leaves(const Form& form, std::vector<Index>& patterns) {
  Parts bound{form};
  for (std::size_t n = form.leaves(); n > 0; --n)
    patterns.push_back(target_.add(Pattern{Pattern::Kind::bind, bound.leaves.emplace_back(slots++)}));
  return bound;
}

Parts Emitter::variable(const Parts& bound, Span span) {
  Parts value{bound.form};
  for (const Index slot : bound.leaves) value.leaves.push_back(add({Expression::Kind::variable, slot, {}, span}));
  return value;
}

// Bindings come before all leaves. So the leaves that are to come before a binding are bound too.
Parts Emitter::joined(Form form, std::vector<Parts> parts, Span span) {
  Parts whole{std::move(form)};
  std::size_t settled = 0;
  for (Parts& part : parts) {
    for (; !part.bindings.empty() && settled < whole.leaves.size(); ++settled) {
      Index& leaf = whole.leaves[settled];
      if (target_.expressions[leaf].kind == Expression::Kind::variable) continue;
      whole.bindings.push_back({target_.add(Pattern{Pattern::Kind::bind, slots}), leaf});
      leaf = add({Expression::Kind::variable, slots++, {}, span});
    }
    whole.form.parts.push_back(part.form.kind == Form::Kind::failure || part.form == Form{} ? Form{}
                                                                                            : std::move(part.form));
    whole.bindings.insert(whole.bindings.end(), part.bindings.begin(), part.bindings.end());
    whole.leaves.insert(whole.leaves.end(), part.leaves.begin(), part.leaves.end());
  }
  return whole;
}

Index Emitter::box(const Form& form, Leaf& leaf, Span span) {
  if (form.is_leaf()) return *leaf++;
  Expression construction{Expression::Kind::construct, form.index, {}, span};
  if (form.kind == Form::Kind::record) {
    for (const Form& part : form.parts) construction.operands.push_back(box(part, leaf, span));
  } else {
    Form closure = form;
    closure.set_leaves(Form::Kind::boxed);
    construction.index = lowering_.linker.constructor_for(closure);
    for (std::size_t n = form.leaves(); n > 0; --n) construction.operands.push_back(*leaf++);
  }
  return add(std::move(construction));
}

Index Emitter::tagged(Parts value, Span span) {
  if (value.form.kind == Form::Kind::choice) return value.leaves.front();
  if (!value.form.is_leaf()) {
    const Index tag = lowering_.linker.tag_for(value.form.shape());
    return packed({{}, {add({Expression::Kind::construct, tag, std::move(value.leaves), span})}, value.bindings}, span);
  }
  std::vector<Arm> arms;
  for (const Form& head : value.form.heads) {
    Pattern pattern{Pattern::Kind::constructor, head.index};
    const Index body = tagged(variable(bind_leaves(head, pattern.parts), span), span);
    arms.push_back({target_.add(std::move(pattern)), no_index, body});
  }
  return match(std::move(value), std::move(arms), span);
}

Parts Emitter::converted(Parts value, const Form& form, Span span) {
  if (value.form.kind == Form::Kind::failure || value.form.kind == Form::Kind::pending) return value;
  if (form.kind == Form::Kind::choice) return {form, {tagged(std::move(value), span)}};
  if (form.is_data()) value = boxed(std::move(value), span);
  value.form = form;
  return value;
}

Parts Emitter::boxed(Parts value, Span span) {
  if (value.form.is_data()) return value;
  if (value.form.kind == Form::Kind::choice)
    return by_alternatives(std::move(value), span,
                           [&](const Parts& each) { return boxed(variable(each, span), span); });
  const bool has_closures = value.form.has(Form::Kind::function) || value.form.has(Form::Kind::boxed);
  auto leaf = value.leaves.cbegin();
  return {{has_closures ? Form::Kind::boxed : Form::Kind::plain},
          {packed({{}, {box(value.form, leaf, span)}, std::move(value.bindings)}, span)}};
}

std::pair<Form, std::vector<Index>> Emitter::merged(std::vector<Parts> branches, Span span) {
  Form form{Form::Kind::failure};
  for (const Parts& each : branches) form = either_form(form, each.form);
  std::vector<Index> bodies;
  bodies.reserve(branches.size());
  for (Parts& each : branches) bodies.push_back(packed(converted(std::move(each), form, span), span));
  return {std::move(form), std::move(bodies)};
}

Parts Emitter::by_alternatives(Parts choice, Span span, const std::function<Parts(const Parts&)>& use) {
  std::vector<Arm> arms;
  std::vector<Parts> branches;
  for (const Form& alternative : choice.form.parts) {
    Pattern pattern{Pattern::Kind::constructor, lowering_.linker.tag_for(alternative.shape())};
    const Parts bound = bind_leaves(alternative, pattern.parts);
    arms.push_back({target_.add(std::move(pattern))});
    branches.push_back(use(bound));
  }
  const auto [form, bodies] = merged(std::move(branches), span);
  for (std::size_t a = 0; a < arms.size(); ++a) arms[a].body = bodies[a];
  return unpacked(match(std::move(choice), std::move(arms), span), form, span);
}

Index Emitter::packed(Parts value, Span span) {
  const std::size_t count = value.leaves.size();
  Index whole = count == 1 ? value.leaves.front()
                           : add({Expression::Kind::construct, count == 0 ? true_constructor : tuple(count),
                                  std::move(value.leaves), span});
  for (auto binding = value.bindings.rbegin(); binding != value.bindings.rend(); ++binding)
    whole = add({.kind = Expression::Kind::match,
                 .operands = {binding->value},
                 .span = span,
                 .arms = {{binding->pattern, no_index, whole}}});
  return whole;
}

Parts Emitter::unpacked(Index expression, const Form& form, Span span) {
  if (form.is_leaf()) return {form, {expression}};
  std::vector<Index> patterns;
  Parts value = variable(bind_leaves(form, patterns), span);
  value.bindings = {{pattern_for(patterns), expression}};
  return value;
}

Index Emitter::tuple(std::size_t arity) {
  const auto found = std::ranges::find_if(target_.constructors, [&](const Constructor& each) {
    return each.kind == Constructor::Kind::tuple && each.arity == arity;
  });
  if (found != target_.constructors.end()) return static_cast<Index>(found - target_.constructors.begin());
  return target_.add(Constructor{{}, static_cast<Index>(arity), Constructor::Kind::tuple});
}

Index Emitter::pattern_for(const std::vector<Index>& patterns) {
  if (patterns.size() < 2) return patterns.empty() ? target_.add(Pattern{}) : patterns.front();
  return target_.add(Pattern{Pattern::Kind::constructor, tuple(patterns.size()), patterns});
}

Index Emitter::match(Parts scrutinee, std::vector<Arm> arms, Span span, Failure failure) {
  if (arms.empty())
    arms.push_back(
        {target_.add(Pattern{}), no_index, add({Expression::Kind::primitive, static_cast<Index>(failure), {}, span})});
  if (scrutinee.leaves.empty() && arms.front().guard == no_index)
    return packed({{}, {arms.front().body}, std::move(scrutinee.bindings)}, span);
  const Index value = packed({{}, std::move(scrutinee.leaves)}, span);
  const Index whole =
      add({.kind = Expression::Kind::match, .operands = {value}, .span = span, .arms = std::move(arms)});
  return packed({{}, {whole}, std::move(scrutinee.bindings)}, span);
}

Parts Emitter::let(Parts value, const std::vector<Index>& patterns, Parts body, Span span) {
  if (body.form.is_leaf())
    return {body.form, {match(std::move(value), {{pattern_for(patterns), no_index, body.leaves.front()}}, span)}};
  if (!value.leaves.empty())
    value.bindings.push_back({pattern_for(patterns), packed({{}, std::move(value.leaves)}, span)});
  body.bindings.insert(body.bindings.begin(), value.bindings.begin(), value.bindings.end());
  return body;
}

}  // namespace descent
