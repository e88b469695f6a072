#include "descent/analyzer/abstraction/membership.hpp"

namespace descent {

// Picking an item of an ill-formed list gets stuck. Comparing that result with an item gets stuck too, and so shrinks
// the list as surely as finding the item would. So each candidate treats a *foreign* value, one that has no constructor
// of its shape, like a member.

namespace {

constexpr Index most_parameters_with_members = 3;
constexpr std::size_t most_constructors_of_an_item = 4;

class MembershipMaker {
 public:
  MembershipMaker(SymbolicProgram& symbolic, Index function)
      : terms_(symbolic.terms()),
        shapes_(symbolic.shapes()),
        function_(function),
        arity_(symbolic.program().functions[function].arity()),
        result_(terms_.parameter(arity_)) {}

  std::vector<Term> make() {
    for (Index p = 0; p < arity_ && arity_ <= most_parameters_with_members; ++p) {
      for (const auto& [link, fields] : shapes_.constructors(shape_of(p))) {
        if (fields.size() != 2 || !has_link(fields[1], link) || fields[0] == fields[1]) continue;
        if (shapes_.result(function_) == fields[0]) add_picking(p, link, fields[0]);
        if (has_link(shapes_.result(function_), link)) add_removal(p, link, fields[0]);
      }
    }
    if (arity_ == 2 && shape_of(0) == shape_of(1) && shapes_.result(function_) != shape_of(0)) add_comparison();
    return std::move(candidates_);
  }

 private:
  [[nodiscard]] Shapes::Shape shape_of(Index parameter) const { return shapes_.parameter(function_, parameter); }

  [[nodiscard]] bool has_link(Shapes::Shape shape, Index link) const {
    return shapes_.constructors(shape).contains(link);
  }

  Term is_foreign(Term value, Shapes::Shape shape) {
    const auto constructors = shapes_.constructors(shape);
    if (constructors.empty() || constructors.size() > most_constructors_of_an_item) return Terms::never;
    Term has_none = Terms::always;
    for (const auto& entry : constructors)
      has_none = terms_.both(has_none, terms_.negation(terms_.is_constructor(entry.first, value)));
    return has_none;
  }

  void add_picking(Index p, Index link, Shapes::Shape item) {
    const Term list = terms_.parameter(p);
    const Term is_member = terms_.either(is_foreign(result_, item), terms_.is_item(result_, list, link));
    candidates_.push_back(terms_.implies(terms_.is_constructor(link, list), is_member));
    for (Index q = 0; q < arity_; ++q) {
      if (shape_of(q) == item)
        candidates_.push_back(terms_.either(terms_.equal(result_, terms_.parameter(q)), is_member));
    }
  }

  void add_removal(Index p, Index link, Shapes::Shape item) {
    const Term list = terms_.parameter(p);
    for (Index q = 0; q < arity_; ++q) {
      if (shape_of(q) != item) continue;
      const Term sought = terms_.parameter(q);
      for (const Term premise : {terms_.is_item(sought, list, link),
                                 terms_.both(terms_.is_constructor(link, list), is_foreign(sought, item))})
        candidates_.push_back(terms_.implies(premise, terms_.less(terms_.size(result_), terms_.size(list))));
    }
  }

  void add_comparison() {
    const Term a = terms_.parameter(0);
    const Term b = terms_.parameter(1);
    const auto outcomes = shapes_.constructors(shapes_.result(function_));
    if (outcomes.size() != 2) return;
    for (const auto& outcome : outcomes) {
      for (const Term premise : {terms_.equal(a, b), is_foreign(a, shape_of(0)), is_foreign(b, shape_of(0))}) {
        if (premise != Terms::never)
          candidates_.push_back(
              terms_.implies(premise, terms_.negation(terms_.is_constructor(outcome.first, result_))));
      }
    }
  }

  Terms& terms_;
  const Shapes& shapes_;
  Index function_;
  Index arity_;
  Term result_;
  std::vector<Term> candidates_;
};

}  // namespace

std::vector<Term> membership_candidates(SymbolicProgram& symbolic, Index function) {
  return MembershipMaker(symbolic, function).make();
}

}  // namespace descent
