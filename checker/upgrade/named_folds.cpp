#include "descent/checker/upgrade/named_folds.hpp"

#include "descent/checker/logic/folds.hpp"

namespace descent::checker {

NamedFold named_fold(const Item& term, const Outline& outline, const Program& program) {
  using enum Fold::Combine;
  using enum Fold::Weight;
  const std::string name = term.at(0).text();
  const auto over_items = [](Fold::Combine combine, Fold::Weight weight) {
    return Fold{combine, weight, membership(cons_constructor).cases};
  };
  if (name == "longest" || name == "largest") return {over_items(maximum, name == "longest" ? length : size)};
  if (name == "items>=") return {over_items(any, below), 0, true};
  if (name == "item") return {membership(cons_constructor)};
  if (name == "item-of") {
    const Index link = outline.constructors[term.at(1)];
    if (program.constructors[link].arity != 2) throw Refusal("a link of a list must have two fields");
    return {membership(link), 1};
  }
  if (name == "chain") {
    const Index link = outline.constructors[term.at(1)];
    if (program.constructors[link].arity == 0) throw Refusal("a link must have a field");
    return {{any,
             none,
             {{outline.constructors[term.at(2)], {true}}, {link, {false, {program.constructors[link].arity - 1}}}}},
            2};
  }
  if (name != "nodes" && name != "depth" && name != "count") throw Refusal("there is no such operation");
  NamedFold named{{name == "depth" ? maximum : sum}, name == "count" ? 1U : 0U};
  for (Index c = 0; c < program.constructors.size(); ++c) {
    if (program.constructors[c].arity > 0)
      named.fold.cases[c] = {name != "count", first_indices(program.constructors[c].arity)};
  }
  if (name == "count") named.fold.cases[outline.constructors[term.at(1)]].counts = true;
  return named;
}

}  // namespace descent::checker
