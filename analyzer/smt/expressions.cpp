#include "descent/analyzer/smt/expressions.hpp"

#include <algorithm>

namespace descent {

SmtExpr Expressions::unknown(SmtSort sort) { return intern({SmtOperator::unknown, sort, size()}, {}); }

SmtExpr Expressions::number(const Integer& value) {
  return intern({SmtOperator::number, SmtSort::integer, numbers_.number(value)}, {});
}

SmtExpr Expressions::apply(SmtOperator op, std::span<const SmtExpr> operands) {
  if (op == SmtOperator::choice) return intern({op, (*this)[operands[1]].sort}, operands);
  return intern({op, op < SmtOperator::add ? SmtSort::boolean : SmtSort::integer}, operands);
}

SmtExpr Expressions::application(Index function, SmtSort range, std::span<const SmtExpr> operands) {
  return intern({SmtOperator::application, range, function}, operands);
}

std::size_t Expressions::slot_of(const Entry& entry, std::span<const SmtExpr> operands) const {
  std::size_t slot = mix_hash(static_cast<std::size_t>(entry.op) << 32U, entry.detail);
  for (const SmtExpr operand : operands) slot = mix_hash(slot, static_cast<Index>(operand));
  for (;; ++slot) {
    const Index other = slots_[slot &= slots_.size() - 1];
    if (other == no_index) return slot;
    const std::span<const SmtExpr> others = operands_of(SmtExpr{other});
    if (entries_[other].op == entry.op && entries_[other].detail == entry.detail &&
        std::equal(operands.begin(), operands.end(), others.begin(), others.end()))
      return slot;
  }
}

SmtExpr Expressions::intern(Entry entry, std::span<const SmtExpr> operands) {
  if (2 * entries_.size() >= slots_.size()) {
    slots_.assign(std::max<std::size_t>(512, 4 * slots_.size()), no_index);
    for (Index e = 0; e < size(); ++e) slots_[slot_of(entries_[e], operands_of(SmtExpr{e}))] = e;
  }
  Index& slot = slots_[slot_of(entry, operands)];
  if (slot == no_index) {
    slot = size();
    entry.first_operand = count_of(operands_);
    entry.operands = static_cast<Index>(operands.size());
    operands_.insert(operands_.end(), operands.begin(), operands.end());
    entries_.push_back(entry);
  }
  return SmtExpr{slot};
}

}  // namespace descent
