#include "descent/analyzer/symbolic/offsets.hpp"

namespace descent {

const Offsets::Range& Offsets::of(Term number) {
  if (const auto known = ranges_.find(number); known != ranges_.end()) return known->second;
  return ranges_.emplace(number, compute(number)).first->second;
}

Offsets::Range Offsets::compute(Term number) {
  const Node& node = terms_[number];
  const Term zero = terms_.integer(0);
  if (const Integer* const literal = terms_.literal(number); literal != nullptr && literal->small())
    return {zero, *literal, *literal};
  if (node.op != Op::choice && node.op != Op::add && node.op != Op::subtract) return {number};
  const Range& a = of(node.operands[node.operands.size() - 2]);
  const Range& b = of(node.operands.back());
  const Index choices = std::max(a.choices, b.choices);
  if (node.op == Op::choice && a.base == b.base)
    return {a.base, std::min(a.least, b.least), std::max(a.greatest, b.greatest), choices + 1};
  if (node.op == Op::subtract && b.base == zero) return {a.base, a.least - b.greatest, a.greatest - b.least, choices};
  if (node.op == Op::add && (a.base == zero || b.base == zero))
    return {a.base == zero ? b.base : a.base, a.least + b.least, a.greatest + b.greatest, choices};
  return {number};
}

}  // namespace descent
