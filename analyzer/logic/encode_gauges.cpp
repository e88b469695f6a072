#include "descent/analyzer/logic/encoder.hpp"
#include "descent/analyzer/symbolic/gauges.hpp"

namespace descent {

// Gauges and parts are functions of a value's identity. Their definitions are stated for the constructors that occur.

Smt::Expr Encoder::encode_gauge(Term term) {
  const Node& node = terms_[term];
  const bool has_whole = node.operands.size() == 2;
  Expr subject = get(Attribute::identity, node.operands.back());
  if (has_whole) subject = smt_.binary("pair", Smt::Sort::value, get(Attribute::identity, node.operands[0]), subject);
  const Expr amount = smt_.attribute(attribute_number({2, node.index, node.detail}), Smt::Sort::integer, subject);
  const Expr zero = smt_.number(0);
  smt_.require(smt_.at_most(zero, amount));
  if (!has_whole) smt_.require(smt_.implies(has_tag(node.operands.back(), no_index), smt_.equal(amount, zero)));
  const auto is_same_gauge = [&](const auto& entry) {
    const Node& other = terms_[entry.first];
    return other.op == Op::gauge && other.index == node.index && other.detail == node.detail &&
           (!has_whole || other.operands[0] == node.operands[0]);
  };
  if (std::none_of(to_define_.begin(), to_define_.end(), is_same_gauge)) to_define_.emplace_back(term, 0);
  return amount;
}

Smt::Expr Encoder::encode_part(Term term) {
  const Term part = terms_[term].operands[0];
  const Term whole = terms_[term].operands[1];
  const Expr sought = get(Attribute::identity, part);
  const Expr holds = smt_.binary("part", Smt::Sort::boolean, sought, get(Attribute::identity, whole));
  const Term is_below = terms_.all({terms_.is_integer(part), terms_.is_integer(whole),
                                    terms_.at_most(terms_.integer(0), part), terms_.at_most(part, whole)});
  smt_.require(smt_.implies(formula(terms_.either(terms_.identical(part, whole), is_below)), holds));
  to_define_.emplace_back(term, 0);
  return holds;
}

void Encoder::define(Term statement, Term value, Index constructor) {
  const Node& node = terms_[statement];
  // Unseen parts are defined only for lists that are built, since that definition tests the rest of the list.
  if (node.op == Op::is_part ? node.operands[1] != value
                             : node.operands.size() == 2 && terms_[value].op != Op::construct)
    return;
  std::vector<Term> fields;
  for (Index i = 0; i < terms_.program().constructors[constructor].arity; ++i)
    fields.push_back(terms_.field(constructor, i, value));
  Term fact = Terms::always;
  if (node.op == Op::is_part) {
    for (const Term field : fields)
      fact = terms_.both(fact, terms_.implies(terms_.is_part(node.operands[0], field), statement));
  } else if (const std::optional<Term> amount = gauge_by_fields(node, constructor, fields, terms_)) {
    std::vector<Term> operands = node.operands;
    operands.back() = value;
    const Term measured = terms_.rebuild(node, std::move(operands));
    fact = terms_.both(terms_.at_most(measured, *amount), terms_.at_most(*amount, measured));
  }
  const Expr holds = formula(fact);
  smt_.require(smt_.implies(has_tag(value, constructor), holds));
}

void Encoder::define_gauges() {
  for (bool is_done = false; !std::exchange(is_done, true);) {
    for (std::size_t i = 0; i < to_define_.size(); ++i) {
      while (to_define_[i].second < shaped_.size()) {
        const auto [value, constructor] = shaped_[to_define_[i].second++];
        define(to_define_[i].first, value, constructor);
        is_done = false;
      }
    }
  }
}

}  // namespace descent
