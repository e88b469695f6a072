#include "descent/analyzer/candidates/sources.hpp"

namespace descent {
namespace {

/// A formula over one parameter.
using Kind = Term;

class KindMatcher {
 public:
  explicit KindMatcher(Proposals& proposals) : to_(proposals), terms_(proposals.terms), value_(terms_.parameter(0)) {}

  void propose() {
    kinds_ = {is_true(to_.topic.detail)};
    for (std::size_t next = 0; next < kinds_.size(); ++next) {
      for (const auto& entry : kinds_of_fields(kinds_[next])) {
        if (!contains(kinds_, entry.second) && test_in(entry.second) != no_index) kinds_.push_back(entry.second);
      }
    }
    for (const Place& result : to_.results) {
      for (const Kind kind : kinds_) propose(result, kind);
    }
  }

 private:
  Term is_true(Index test) { return terms_.is_constructor(true_constructor, terms_.result(test, 0, {value_})); }
  Term applied(Kind kind, Term value) { return Substitution(terms_, {value})(kind); }
  /// `no_index` for `int` and `nat`.
  [[nodiscard]] Index test_in(Kind kind) const { return kind_tested_by(kind, terms_); }

  /// By constructor and position. They are read from the body of the test.
  std::map<Edge, Kind> kinds_of_fields(Kind kind) {
    std::map<Edge, Kind> found;
    if (test_in(kind) == no_index) return found;
    terms_.walk(to_.symbolic.body_terms(test_in(kind)), [&](Term term) {
      const Node& node = terms_[term];
      const bool is_test = node.op == Op::result || node.op == Op::is_integer || node.op == Op::at_most;
      if (!is_test || terms_[node.operands.back()].op != Op::field) return true;
      const Edge field{terms_[node.operands.back()].index, terms_[node.operands.back()].detail};
      if (node.op == Op::at_most)
        found[field] = terms_.both(terms_.is_integer(value_), terms_.at_most(node.operands[0], value_));
      found.try_emplace(field, node.op == Op::result ? is_true(node.index) : terms_.is_integer(value_));
      return true;
    });
    return found;
  }

  /// Gives the type that kind, and the types below it those of their fields. Returns whether it can have it.
  bool assign(Type type, Kind kind) {
    if (!assigned_.try_emplace(type, kind).second || type->is_variable()) return true;
    if (test_in(kind) == no_index) return type->has_integers;
    const Type tested = to_.symbolic.type_of(test_in(kind)).parameters[0];
    const std::map<Edge, Kind> inner = kinds_of_fields(kind);
    bool fits = false;
    for (const auto& [constructor, fields] : type->variants) {
      fits = fits || tested->find(constructor) != nullptr;
      for (Index i = 0; i < fields.size(); ++i) {
        if (inner.contains({constructor, i}) && !assign(fields[i], inner.at({constructor, i}))) return false;
      }
    }
    return fits;
  }

  /// The kind that an argument must have for its parts to have theirs.
  std::optional<Kind> needed_by(Type type) {
    if (assigned_.contains(type)) return assigned_.at(type);
    for (const Kind kind : type->variants.empty() ? std::vector<Kind>() : kinds_) {
      const auto has_assigned_field = [&](const auto& entry) {
        const TypeNode::Variant* const variant = type->find(entry.first.first);
        const auto known = variant == nullptr ? assigned_.end() : assigned_.find(variant->fields[entry.first.second]);
        return known != assigned_.end() && known->second == entry.second;
      };
      if (std::ranges::any_of(kinds_of_fields(kind), has_assigned_field)) return kind;
    }
    return std::nullopt;
  }

  void propose(const Place& result, Kind kind) {
    assigned_.clear();
    if (!assign(result.type, kind)) return;
    std::vector<Term> all;
    std::vector<Term> alike;
    for (const Place& given : to_.arguments) {
      const std::optional<Kind> needed = needed_by(given.type);
      if (needed) all.push_back(terms_.implies(given.guard, applied(*needed, given.term)));
      if (needed && given.type == result.type) alike.push_back(all.back());
    }
    for (const Term premise : {Terms::always, terms_.all(alike), terms_.all(all)})
      to_.add(applied(kind, result.term), terms_.both(result.guard, premise));
  }

  Proposals& to_;
  Terms& terms_;
  Term value_;
  /// The topic's kind, and those within it.
  std::vector<Kind> kinds_;
  std::map<Type, Kind> assigned_;
};

}  // namespace

void propose_kinds(Proposals& proposals) { KindMatcher(proposals).propose(); }

}  // namespace descent
