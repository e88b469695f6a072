#include "descent/analyzer/symbolic/term_copier.hpp"

namespace descent {

Term TermCopier::operator()(Term term) {
  if (const auto known = done_.find(term); known != done_.end()) return known->second;
  if (const Integer* const literal = from_.literal(term))
    return from_.is_written(term) ? to_.written(*literal) : to_.integer(*literal);
  const Node& node = from_[term];
  std::vector<Term> operands = (*this)(node.operands);
  if (node.op == Op::fold || node.op == Op::fold_test)
    return done_[term] = to_.fold(from_.fold_of(node), std::move(operands));
  return done_[term] = node.op == Op::result && node.detail != 0
                           ? to_.result(node.index, to_.fresh_instance(), std::move(operands))
                           : to_.rebuild(node, std::move(operands));
}

std::vector<Term> TermCopier::operator()(std::vector<Term> list) {
  for (Term& term : list) term = (*this)(term);
  return list;
}

}  // namespace descent
