#include "descent/analyzer/smt/circuit.hpp"

#include <cadical.hpp>
#include <cmath>

namespace descent {

/// CaDiCaL asks every few decisions whether to stop, which gives a count of its work.
struct Circuit::Solver : CaDiCaL::Terminator {
  bool terminate() override {
    try {
      budget->spend(work_per_call);
    } catch (const LimitReached&) {
      return true;
    }
    return budget->work() > end;
  }

  CaDiCaL::Solver cadical;
  Budget* budget = nullptr;
  std::uint64_t work_per_call = 0;
  std::uint64_t end = 0;
};

Circuit::Circuit(Budget& budget) : budget_(budget), solver_(std::make_unique<Solver>()) {
  solver_->budget = &budget;
  solver_->cadical.set("quiet", 1);
  solver_->cadical.set("phase", 0);  // Small numbers are easier to read.
  solver_->cadical.set("lucky", 0);
  // Only a model is of use, and these settings find one soonest.
  solver_->cadical.set("stabilizeonly", 1);
  solver_->cadical.set("inprocessing", 0);
  solver_->cadical.connect_terminator(solver_.get());
  solver_->cadical.add(static_cast<int>(Bit::always));
  solver_->cadical.add(0);
}

Circuit::~Circuit() = default;

void Circuit::require_any(std::span<const Bit> clause) {
  if (std::find(clause.begin(), clause.end(), Bit::always) != clause.end()) return;
  budget_.spend(50);
  ++clauses_;
  for (const Bit bit : clause) {
    if (bit != Bit::never) solver_->cadical.add(static_cast<int>(bit));
  }
  solver_->cadical.add(0);
}

Circuit::Bit Circuit::both(Bit a, Bit b) {
  if (a == Bit::never || b == Bit::never || a == ~b) return Bit::never;
  if (a == Bit::always || a == b) return b;
  if (b == Bit::always) return a;
  const Index number = inputs_.number({static_cast<Index>(std::min(a, b)), static_cast<Index>(std::max(a, b))});
  if (number < gates_.size()) return gates_[number];
  const Bit gate = gates_.emplace_back(fresh());
  require_any({~gate, a});
  require_any({~gate, b});
  require_any({gate, ~a, ~b});
  return gate;
}

Circuit::Bit Circuit::all(BitList inputs) {
  std::erase(inputs, Bit::always);
  sort_unique(inputs);
  if (contains(inputs, Bit::never)) return Bit::never;
  if (inputs.size() <= 2) return inputs.empty() ? Bit::always : both(inputs.front(), inputs.back());
  const Bit gate = fresh();
  for (Bit& input : inputs) {
    require_any({~gate, input});
    input = ~input;
  }
  inputs.push_back(gate);
  require_any(inputs);
  return gate;
}

Circuit::Bit Circuit::any(BitList inputs) {
  for (Bit& input : inputs) input = ~input;
  return ~all(std::move(inputs));
}

Circuit::Bit Circuit::at_most_one(const BitList& options) {
  Bit earlier = Bit::never;
  for (const Bit option : options) {
    require_any({~earlier, ~option});
    earlier = either(earlier, option);
  }
  return earlier;
}

SmtAnswer Circuit::solve(std::uint64_t most_work) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  solver_->work_per_call = 40 * static_cast<std::uint64_t>(std::sqrt(clauses_)) + 200;
  solver_->end = budget_.work() + most_work;
  solver_->cadical.reserve(variables_);
  const int answer = solver_->cadical.solve();
  budget_.check();
  if (answer == satisfiable) return SmtAnswer::satisfiable;
  return answer == unsatisfiable ? SmtAnswer::unsatisfiable : SmtAnswer::unknown;
}

bool Circuit::holds(Bit bit) const {
  const int literal = static_cast<int>(bit);
  return (solver_->cadical.val(std::abs(literal)) > 0) == (literal > 0);
}

}  // namespace descent
