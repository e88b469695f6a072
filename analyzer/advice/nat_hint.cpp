#include "descent/analyzer/advice/nat_hint.hpp"

namespace descent {
namespace {

bool terminates_with(Program program, const NatHint& contracts, Index entry, Budget& budget) {
  for (const auto& [function, position] : contracts) program.functions[function].parameters[position].is_nat = true;
  Abstractor abstractor(program, budget);
  return analyse(abstractor, {.rung = Rung::measures, .entry = entry}).verdict == ProgramVerdict::terminates;
}

}  // namespace

NatHint find_nat_hint(const Program& program, const Loop& loop, Budget& budget) {
  const Invocation& first = loop.turn.front();
  NatHint integers;
  bool goes_negative = false;
  for (const Invocation& call : loop.turn) {
    for (Index i = 0; i < call.arguments.size(); ++i) {
      if (!call.arguments[i].is_integer() || program.functions[call.function].parameters[i].is_nat) continue;
      integers.emplace_back(call.function, i);
      const bool is_sinking = &call == &loop.turn.back() && call.arguments[i].number() < first.arguments[i].number();
      goes_negative = goes_negative || call.arguments[i].number() < 0 || is_sinking;
    }
  }
  sort_unique(integers);
  if (!goes_negative || !terminates_with(program, integers, first.function, budget)) return {};
  for (std::size_t i = integers.size(); i-- > 0 && integers.size() > 1;) {
    NatHint fewer = integers;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    if (terminates_with(program, fewer, first.function, budget)) integers = std::move(fewer);
  }
  return integers;
}

}  // namespace descent
