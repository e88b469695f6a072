#include "descent/analyzer/smt/smt.hpp"

#include <z3++.h>

#include <condition_variable>
#include <thread>
#include <unordered_map>
#include <utility>

namespace descent {
namespace {

// Opening a scope makes Z3 digest what has been required, and nothing interrupts that. It takes cubic time on
// deep sums, so those are cut into named parts. Beyond a size, the scope's questions are not put at all.
constexpr Index deepest_sum = 24;
constexpr std::size_t most_expressions_to_digest = 12'000;

/// Z3 cannot poll a budget, so this thread does it, and interrupts a check that has outlasted it.
class Watchdog {
 public:
  explicit Watchdog(z3::context& context) : thread_([this, &context] { watch(context); }) {}
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  ~Watchdog() {
    {
      const std::lock_guard lock(mutex_);
      done_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

  void begin_check(const Budget& budget) {
    const std::lock_guard lock(mutex_);
    budget_ = budget;
    checking_ = true;
  }

  /// After an interrupt Z3 refuses to go on, even if the budget is renewed.
  void end_check() {
    const std::lock_guard lock(mutex_);
    checking_ = false;
    if (reached_) throw LimitReached(*reached_);
  }

 private:
  void watch(z3::context& context) {
    std::unique_lock lock(mutex_);
    while (!wake_.wait_for(lock, std::chrono::milliseconds(10), [&] { return done_; })) {
      try {
        if (checking_) budget_.check();
      } catch (const LimitReached& reached) {
        reached_ = reached.limit();
        context.interrupt();
      }
    }
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  bool checking_ = false;
  Budget budget_;
  std::optional<Limit> reached_;
  std::thread thread_;
};

}  // namespace

struct Smt::Z3 {
  Z3() : watchdog(std::make_unique<Watchdog>(context)) {
    z3::params parameters(context);
    parameters.set("ctrl_c", false);
    parameters.set("arith.solver", 2U);  // The older simplex is the faster one on many small queries.
    parameters.set("relevancy", 0U);
    solver.set(parameters);
  }

  Expr keep(const z3::expr& expression) {
    expressions.push_back(expression);
    depths.resize(expressions.size());
    depths.back() = 0;
    return Expr{count_of(expressions) - 1};
  }
  [[nodiscard]] const z3::expr& operator[](Expr expression) const {
    return expressions[static_cast<Index>(expression)];
  }
  z3::sort sort_of(Sort sort) {
    if (sort == Sort::value) return value_sort;
    return sort == Sort::boolean ? context.bool_sort() : context.int_sort();
  }

  z3::context context;
  z3::solver solver{context, z3::solver::simple()};
  z3::sort value_sort = context.uninterpreted_sort("Value");
  std::unordered_map<Index, z3::func_decl> attributes;
  std::vector<z3::expr> expressions;
  /// How deeply each one nests arithmetic.
  std::vector<Index> depths;
  /// How many expressions there were when the innermost scope was opened.
  std::size_t digested = 0;
  Index void_scopes = 0;
  std::optional<z3::model> model;
  unsigned effort = 0;
  std::unique_ptr<Watchdog> watchdog;
};

Smt::Smt(Budget& budget) : budget_(budget) {}
Smt::~Smt() = default;

void Smt::abandon() {
  static std::atomic<Z3*> abandoned{nullptr};  // Still reachable, so that leak checkers stay quiet.
  if (z3_) z3_->watchdog.reset();
  delete abandoned.exchange(z3_.release());
}

Smt::Z3& Smt::z3() {
  if (!z3_) z3_ = std::make_unique<Z3>();
  budget_.spend(20);
  return *z3_;
}

Smt::Scope::Scope(Smt& smt) : smt_(smt), expressions_(smt.z3().expressions.size()) {
  smt_.budget_.check();
  smt_.z3_->watchdog->end_check();
  Z3& z3 = *smt_.z3_;
  if (z3.void_scopes > 0 || expressions_ > z3.digested + most_expressions_to_digest) {
    ++z3.void_scopes;
    return;
  }
  z3.solver.push();
  z3.digested = expressions_;
}

Smt::Scope::~Scope() {
  Z3& z3 = *smt_.z3_;
  if (z3.void_scopes > 0) {
    --z3.void_scopes;
  } else {
    Z3_solver_pop(z3.context, z3.solver, 1);
  }
  z3.digested = std::min(z3.digested, expressions_);
  z3.expressions.erase(z3.expressions.begin() + static_cast<std::ptrdiff_t>(expressions_), z3.expressions.end());
}

// The name is its place in the table, so that names are used again and Z3's symbol table stays small.
Smt::Expr Smt::fresh(Sort sort) {
  Z3& z = z3();
  return z.keep(z.context.constant(z.context.int_symbol(static_cast<int>(z.expressions.size())), z.sort_of(sort)));
}

Smt::Expr Smt::number(const Integer& value) {
  Z3& z = z3();
  return z.keep(value.small() ? z.context.int_val(*value.small()) : z.context.int_val(value.to_string().c_str()));
}

Smt::Expr Smt::truth(bool value) { return z3().keep(z3().context.bool_val(value)); }

Smt::Expr Smt::apply(Operator op, std::span<const Expr> operands) {
  const Expr result = build(op, operands);
  if (op != Operator::add && op != Operator::subtract && op != Operator::multiply) return result;
  Index depth = 0;
  for (const Expr operand : operands) depth = std::max(depth, z3_->depths[static_cast<Index>(operand)] + 1);
  z3_->depths[static_cast<Index>(result)] = depth;
  if (depth < deepest_sum) return result;
  const Expr name = fresh(Sort::integer);
  require(equal(name, result));
  return name;
}

Smt::Expr Smt::build(Operator op, std::span<const Expr> operands) {
  Z3& z = z3();
  const auto at = [&](std::size_t i) -> const z3::expr& { return z[operands[i]]; };
  const auto all = [&] {
    z3::expr_vector list(z.context);
    for (const Expr operand : operands) list.push_back(z[operand]);
    return list;
  };
  switch (op) {
    case Operator::negation: return z.keep(!at(0));
    case Operator::conjunction: return z.keep(operands.size() == 2 ? at(0) && at(1) : z3::mk_and(all()));
    case Operator::disjunction: return z.keep(operands.size() == 2 ? at(0) || at(1) : z3::mk_or(all()));
    case Operator::implication: return z.keep(z3::implies(at(0), at(1)));
    case Operator::choice: return z.keep(z3::ite(at(0), at(1), at(2)));
    case Operator::equal: return z.keep(at(0) == at(1));
    case Operator::at_most: return z.keep(at(0) <= at(1));
    case Operator::add:
      return operands.empty() ? number(0) : z.keep(operands.size() == 2 ? at(0) + at(1) : z3::sum(all()));
    case Operator::subtract: return z.keep(at(0) - at(1));
    case Operator::multiply: return z.keep(at(0) * at(1));
    case Operator::divide: return z.keep(at(0) / at(1));
    case Operator::modulo: break;
  }
  return z.keep(z3::mod(at(0), at(1)));
}

Smt::Expr Smt::attribute(Index function, Sort range, Expr value) {
  Z3& z = z3();
  const Index key = 3 * function + static_cast<Index>(range);
  auto declared = z.attributes.find(key);
  if (declared == z.attributes.end()) {
    const std::string name = "a" + std::to_string(key);
    declared = z.attributes.emplace(key, z.context.function(name.c_str(), z.value_sort, z.sort_of(range))).first;
  }
  return z.keep(declared->second(z[value]));
}

Smt::Expr Smt::binary(const char* name, Sort range, Expr a, Expr b) {
  Z3& z = z3();
  return z.keep(z.context.function(name, z[a].get_sort(), z[b].get_sort(), z.sort_of(range))(z[a], z[b]));
}

void Smt::require(Expr formula) {
  if (z3().void_scopes == 0) z3_->solver.add((*z3_)[formula]);
}

Smt::Answer Smt::check(unsigned effort) {
  Z3& z = z3();
  if (z.void_scopes > 0) return Answer::unknown;
  ++checks_;
  budget_.spend(5000);
  // On the context, because changing a solver's parameters costs more than most checks.
  if (std::exchange(z.effort, effort) != effort) z.context.set("rlimit", static_cast<int>(effort));
  z.model.reset();
  z.watchdog->begin_check(budget_);
  const Z3_lbool answer = Z3_solver_check(z.context, z.solver);
  z.watchdog->end_check();
  if (answer == Z3_L_TRUE) z.model = z.solver.get_model();
  has_given_up_ = answer == Z3_L_UNDEF;
  if (has_given_up_) return Answer::unknown;
  return answer == Z3_L_TRUE ? Answer::satisfiable : Answer::unsatisfiable;
}

bool Smt::holds(Expr formula) { return z3().model.value().eval(z3()[formula], true).is_true(); }

Integer Smt::value(Expr integer) {
  const z3::expr numeral = z3().model.value().eval(z3()[integer], true);
  std::int64_t small = 0;
  return numeral.is_numeral_i64(small) ? Integer(small) : Integer::parse(numeral.get_decimal_string(0));
}

}  // namespace descent
