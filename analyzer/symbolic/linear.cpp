#include "descent/analyzer/symbolic/linear.hpp"

namespace descent {
namespace {

constexpr Index heaviest_term = 200;

void accumulate(Linear& sum, Term term, const Integer& factor, Terms& terms) {
  const Node& node = terms[term];
  const std::vector<Term>& operands = node.operands;
  if (const Integer* const value = terms.literal(term)) {
    sum.constant = sum.constant + factor * *value;
  } else if (node.op == Op::add || node.op == Op::subtract) {
    accumulate(sum, operands[0], factor, terms);
    accumulate(sum, operands[1], node.op == Op::add ? factor : 0 - factor, terms);
  } else if (node.op == Op::multiply && terms.literal(operands[0]) != nullptr) {
    accumulate(sum, operands[1], factor * *terms.literal(operands[0]), terms);
  } else if (node.op == Op::multiply && terms.literal(operands[1]) != nullptr) {
    accumulate(sum, operands[0], factor * *terms.literal(operands[1]), terms);
  } else if ((node.op == Op::size || node.op == Op::length) && terms[operands[0]].op == Op::construct) {
    const Node& built = terms[operands[0]];
    if (built.operands.empty() || terms.program().constructors[built.index].kind == Constructor::Kind::stuck) return;
    sum.constant = sum.constant + factor;
    if (node.op == Op::length) return accumulate(sum, terms.length(built.operands.back()), factor, terms);
    for (const Term field : built.operands) accumulate(sum, terms.size(field), factor, terms);
  } else {
    sum.coefficients[term] = sum.coefficients[term] + factor;
  }
}

}  // namespace

std::optional<Linear> Linear::of(Term term, Terms& terms) {
  if (terms.weight(term) > heaviest_term) return std::nullopt;
  Linear sum;
  accumulate(sum, term, 1, terms);
  std::erase_if(sum.coefficients, [](const auto& entry) { return entry.second == 0; });
  return sum;
}

Term Linear::to_term(Terms& terms) const {
  const auto multiple = [&](const Integer& factor, Term term) {
    return factor == 1 ? term : terms.arithmetic(Op::multiply, terms.integer(factor), term);
  };
  std::optional<Term> positive;
  for (const auto& [term, coefficient] : coefficients) {
    if (coefficient < 0) continue;
    positive = positive ? terms.add(*positive, multiple(coefficient, term)) : multiple(coefficient, term);
  }
  Term sum = positive ? *positive : terms.integer(constant);
  for (const auto& [term, coefficient] : coefficients) {
    if (coefficient < 0) sum = terms.subtract(sum, multiple(0 - coefficient, term));
  }
  if (!positive || constant == 0) return sum;
  return constant > 0 ? terms.add(sum, constant) : terms.subtract(sum, terms.integer(0 - constant));
}

}  // namespace descent
