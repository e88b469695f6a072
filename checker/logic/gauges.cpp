#include "descent/checker/logic/gauges.hpp"

namespace descent::checker {
namespace {

// The parts of a value are itself, the parts of its fields, and for an integer n those from 0 to n. They are finitely
// many.
//
// nodes(v)     = 0 without fields, else 1 + the sum over the fields
// depth(v)     = 0 without fields, else 1 + the maximum over the fields
// count(v)     = the sum over the fields, plus 1 if v has the constructor
// longest(v)   = 0 unless v is a cons, else max(1 + length(head), longest(tail)). largest is the same with sizes.
// unseen(u, v) = how many parts of u are not items of v

Expr by_fields(const Shape& gauge, Index constructor, Expr value, Formulas& formulas) {
  const auto plus = [&](Expr a, Expr b) { return formulas.make({Form::add, {a, b}}); };
  const auto maximum = [&](Expr a, Expr b) { return formulas.choice(formulas.at_most(a, b), b, a); };
  const auto field = [&](Index i) { return formulas.field(constructor, i, value); };
  const Expr one = formulas.integer(1);
  Expr amount = formulas.integer(0);
  if (gauge.form == Form::unseen) {
    const Expr is_new =
        formulas.both(formulas.make({Form::part, {field(0), gauge.operands[0]}}),
                      formulas.negation(formulas.make({Form::item, {field(0), field(1)}, cons_constructor})));
    return plus(formulas.at(gauge, field(1)), formulas.choice(is_new, formulas.integer(-1), amount));
  }
  if (gauge.form == Form::longest || gauge.form == Form::largest) {
    if (constructor != cons_constructor) return amount;
    return maximum(plus(one, formulas.make({gauge.form == Form::longest ? Form::length : Form::size, {field(0)}})),
                   formulas.at(gauge, field(1)));
  }
  const Index arity = formulas.program.constructors[constructor].arity;
  for (Index i = 0; i < arity; ++i)
    amount = gauge.form == Form::depth ? maximum(amount, formulas.at(gauge, field(i)))
                                       : plus(amount, formulas.at(gauge, field(i)));
  return (gauge.form == Form::count ? constructor == gauge.index : arity > 0) ? plus(amount, one) : amount;
}

void define_part(Expr atom, const Tested& cases, Formulas& formulas, std::vector<Expr>& lemmas,
                 std::set<Expr>& defined) {
  if (!defined.insert(atom).second) return;
  const Expr part = formulas[atom].operands[0];
  const Expr whole = formulas[atom].operands[1];
  const Expr are_integers = formulas.both(formulas.is(no_index, part), formulas.is(no_index, whole));
  const Expr is_between = formulas.both(formulas.at_most(formulas.integer(0), part), formulas.at_most(part, whole));
  lemmas.push_back(
      formulas.implies(formulas.either(formulas.equal(part, whole), formulas.both(are_integers, is_between)), atom));
  for (auto each = cases.lower_bound({whole, 0}); each != cases.end() && each->first == whole; ++each) {
    for (Index i = 0; i < formulas.program.constructors[each->second].arity; ++i) {
      const Expr inner = formulas.make({Form::part, {part, formulas.field(each->second, i, whole)}});
      lemmas.push_back(formulas.implies(formulas.both(formulas.is(each->second, whole), inner), atom));
      define_part(inner, cases, formulas, lemmas, defined);
    }
  }
}

}  // namespace

void define_gauges(const std::vector<Expr>& parts, const Tested& cases, Formulas& formulas, std::vector<Expr>& lemmas) {
  const Expr zero = formulas.integer(0);
  std::set<Expr> gauges;
  for (const Expr part : parts) {
    if (formulas[part].form >= Form::nodes && formulas[part].form <= Form::unseen)
      gauges.insert(formulas.at(formulas[part], zero));
  }
  std::vector<Expr> roots = parts;
  for (const Expr gauge : gauges) {
    for (const auto& [value, constructor] : cases) {
      if (formulas[gauge].form == Form::unseen &&
          (constructor != cons_constructor || formulas[value].form != Form::construct))
        continue;
      const Expr is_defined =
          formulas.equal(formulas.at(formulas[gauge], value), by_fields(formulas[gauge], constructor, value, formulas));
      roots.push_back(lemmas.emplace_back(formulas.implies(formulas.is(constructor, value), is_defined)));
    }
  }
  std::set<Expr> defined;
  for (const Expr part : formulas.parts_of(roots)) {
    const Shape& shape = formulas[part];
    if (shape.form == Form::part) define_part(part, cases, formulas, lemmas, defined);
    if (shape.form < Form::nodes || shape.form > Form::unseen) continue;
    lemmas.push_back(formulas.at_most(zero, part));
    if (shape.form != Form::unseen)
      lemmas.push_back(formulas.implies(formulas.is(no_index, shape.operands[0]), formulas.at_most(part, zero)));
  }
}

}  // namespace descent::checker
