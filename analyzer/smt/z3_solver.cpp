#include "descent/analyzer/smt/z3_solver.hpp"

#include <dlfcn.h>
#include <z3.h>
#include <condition_variable>
#include <mutex>
#include <stdexcept>
#include <thread>

namespace descent {

namespace {

std::atomic<bool> has_been_missed{false};

bool load(const std::string& name) {
  void* const library = dlopen(name.c_str(), RTLD_LAZY | RTLD_GLOBAL);
  return library != nullptr && dlsym(library, "Z3_mk_config") != nullptr;
}

/// Releases are named by their major version, or by their minor one too. The C interface that is used here is in all.
bool load_some_release() {
  constexpr int first_major = 4;
  constexpr int last_major = 6;
  constexpr int last_minor = 30;
  if (load(DESCENT_Z3_LIBRARY)) return true;
  for (int major = first_major; major <= last_major; ++major) {
    const std::string name = "libz3.so." + std::to_string(major);
    if (load(name)) return true;
    for (int minor = last_minor; minor >= 0; --minor) {
      if (load(name + "." + std::to_string(minor))) return true;
    }
  }
  return false;
}

void* z3_function(const char* name) {
  void* const function = dlsym(RTLD_DEFAULT, name);
  if (function == nullptr) throw std::runtime_error(std::string("this release of Z3 lacks ") + name);
  return function;
}

// A function of Z3's C interface, looked up once.
#define Z3(name)                                                                                   \
  [] {                                                                                             \
    static const auto function = reinterpret_cast<decltype(&Z3_##name)>(z3_function("Z3_" #name)); \
    return function;                                                                               \
  }()

/// Z3 cannot poll a budget, so this thread does it, and interrupts a check that has outlasted it.
class Watchdog {
 public:
  explicit Watchdog(Z3_context context) : thread_([this, context] { watch(context); }) {}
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
  void watch(Z3_context context) {
    std::unique_lock lock(mutex_);
    while (!wake_.wait_for(lock, std::chrono::milliseconds(10), [&] { return done_; })) {
      try {
        if (checking_) budget_.check();
      } catch (const LimitReached& reached) {
        reached_ = reached.limit();
        Z3(interrupt)(context);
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

struct Z3Solver::State {
  State() {
    Z3_config configuration = Z3(mk_config)();
    context = Z3(mk_context_rc)(configuration);
    Z3(del_config)(configuration);
    Z3(set_error_handler)(context, nullptr);
    solver = Z3(mk_simple_solver)(context);
    Z3(solver_inc_ref)(context, solver);
    Z3_params parameters = Z3(mk_params)(context);
    Z3(params_inc_ref)(context, parameters);
    Z3(params_set_bool)(context, parameters, symbol("ctrl_c"), false);
    // The older simplex is the faster one on our queries.
    Z3(params_set_uint)(context, parameters, symbol("arith.solver"), 2);
    Z3(params_set_uint)(context, parameters, symbol("relevancy"), 0);
    Z3(solver_set_params)(context, solver, parameters);
    Z3(params_dec_ref)(context, parameters);
    sorts = {kept(Z3(mk_bool_sort)(context)), kept(Z3(mk_int_sort)(context)),
             kept(Z3(mk_uninterpreted_sort)(context, symbol("Value")))};
    watchdog.emplace(context);
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    watchdog.reset();
    forget();
    for (Z3_sort sort : sorts) Z3(dec_ref)(context, Z3(sort_to_ast)(context, sort));
    Z3(solver_dec_ref)(context, solver);
    Z3(del_context)(context);
  }

  [[nodiscard]] Z3_symbol symbol(const char* name) const { return Z3(mk_string_symbol)(context, name); }
  [[nodiscard]] Z3_sort sort_of(SmtSort sort) const { return sorts[static_cast<std::size_t>(sort)]; }
  [[nodiscard]] Z3_ast ast_of(SmtExpr expression) const { return asts[static_cast<Index>(expression)]; }

  Z3_sort kept(Z3_sort sort) const {
    Z3(inc_ref)(context, Z3(sort_to_ast)(context, sort));
    return sort;
  }

  void drop_model() {
    if (model != nullptr) Z3(model_dec_ref)(context, std::exchange(model, nullptr));
  }

  void forget() {
    drop_model();
    for (Z3_ast ast : std::exchange(asts, {})) Z3(dec_ref)(context, ast);
  }

  [[nodiscard]] Z3_ast translate(const Expressions& expressions, SmtExpr expression) const {
    const Expressions::Entry& entry = expressions[expression];
    std::vector<Z3_ast> at;
    std::vector<Z3_sort> domain;
    for (const SmtExpr operand : expressions.operands_of(expression)) {
      at.push_back(ast_of(operand));
      domain.push_back(sort_of(expressions[operand].sort));
    }
    const Index count = entry.operands;
    switch (entry.op) {
      case SmtOperator::negation: return Z3(mk_not)(context, at[0]);
      case SmtOperator::conjunction: return count == 0 ? Z3(mk_true)(context) : Z3(mk_and)(context, count, at.data());
      case SmtOperator::disjunction: return count == 0 ? Z3(mk_false)(context) : Z3(mk_or)(context, count, at.data());
      case SmtOperator::implication: return Z3(mk_implies)(context, at[0], at[1]);
      case SmtOperator::choice: return Z3(mk_ite)(context, at[0], at[1], at[2]);
      case SmtOperator::equal: return Z3(mk_eq)(context, at[0], at[1]);
      case SmtOperator::at_most: return Z3(mk_le)(context, at[0], at[1]);
      case SmtOperator::add: return Z3(mk_add)(context, count, at.data());
      case SmtOperator::subtract: return Z3(mk_sub)(context, count, at.data());
      case SmtOperator::multiply: return Z3(mk_mul)(context, count, at.data());
      case SmtOperator::divide: return Z3(mk_div)(context, at[0], at[1]);
      case SmtOperator::modulo: return Z3(mk_mod)(context, at[0], at[1]);
      case SmtOperator::number:
        return Z3(mk_numeral)(context, expressions.value_of(expression).to_string().c_str(), sort_of(entry.sort));
      case SmtOperator::unknown:
      case SmtOperator::application: break;
    }
    // The arity tells an unknown from the function with the same number.
    Z3_symbol name = Z3(mk_int_symbol)(context, static_cast<int>(entry.detail));
    return Z3(mk_app)(context, Z3(mk_func_decl)(context, name, count, domain.data(), sort_of(entry.sort)), count,
                      at.data());
  }

  /// Valid until Z3 makes something else.
  [[nodiscard]] Z3_ast evaluate(SmtExpr expression) const {
    Z3_ast result = nullptr;
    if (!Z3(model_eval)(context, model, ast_of(expression), true, &result))
      throw std::runtime_error("Z3 cannot evaluate its model");
    return result;
  }

  /// Z3's own count, since it was started.
  [[nodiscard]] std::uint64_t work() const {
    Z3_stats statistics = Z3(solver_get_statistics)(context, solver);
    Z3(stats_inc_ref)(context, statistics);
    std::uint64_t count = 0;
    for (unsigned i = 0; i < Z3(stats_size)(context, statistics); ++i) {
      if (std::string_view(Z3(stats_get_key)(context, statistics, i)) != "rlimit count") continue;
      count = Z3(stats_is_uint)(context, statistics, i)
                  ? Z3(stats_get_uint_value)(context, statistics, i)
                  : static_cast<std::uint64_t>(Z3(stats_get_double_value)(context, statistics, i));
    }
    Z3(stats_dec_ref)(context, statistics);
    return count;
  }

  Z3_context context = nullptr;
  Z3_solver solver = nullptr;
  Z3_model model = nullptr;
  std::array<Z3_sort, 3> sorts{};
  /// By expression.
  std::vector<Z3_ast> asts;
  std::uint64_t work_so_far = 0;
  std::optional<Watchdog> watchdog;
};

bool Z3Solver::is_available() {
  static const bool is_loaded = load_some_release();
  if (!is_loaded) has_been_missed = true;
  return is_loaded;
}

std::optional<std::string> Z3Solver::take_warning() {
  if (!has_been_missed.exchange(false)) return std::nullopt;
  return "Z3 cannot be loaded, so some proofs may be missed; install " DESCENT_Z3_LIBRARY
         " or a later release (in Debian, libz3-4), or name its folder in LD_LIBRARY_PATH";
}

Z3Solver::Z3Solver() : state_(std::make_unique<State>()) {}
Z3Solver::~Z3Solver() = default;

void Z3Solver::abandon(std::unique_ptr<Z3Solver> solver) {
  static std::atomic<Z3Solver*> abandoned{nullptr};  // Still reachable, so that leak checkers stay quiet.
  if (solver) solver->state_->watchdog.reset();
  delete abandoned.exchange(solver.release());
}

void Z3Solver::forget_expressions() { state_->forget(); }

SmtAnswer Z3Solver::check(const Expressions& expressions, std::span<const SmtExpr> formulas, unsigned effort,
                          Budget& budget) {
  constexpr std::uint64_t units_per_expression = 100;
  constexpr std::uint64_t units_per_count = 20;
  State& z3 = *state_;
  z3.watchdog->end_check();
  budget.spend(units_per_expression * expressions.size());
  z3.drop_model();
  while (z3.asts.size() < expressions.size()) {
    z3.asts.push_back(z3.translate(expressions, SmtExpr{count_of(z3.asts)}));
    if (z3.asts.back() == nullptr) throw std::logic_error("Z3 refuses an expression");
    Z3(inc_ref)(z3.context, z3.asts.back());
  }
  Z3(solver_push)(z3.context, z3.solver);
  for (const SmtExpr formula : formulas) Z3(solver_assert)(z3.context, z3.solver, z3.ast_of(formula));
  // On the context, because changing a solver's parameters costs more than most checks.
  Z3(update_param_value)(z3.context, "rlimit", std::to_string(effort).c_str());
  z3.watchdog->begin_check(budget);
  const Z3_lbool answer = Z3(solver_check)(z3.context, z3.solver);
  z3.watchdog->end_check();
  if (answer == Z3_L_TRUE) z3.model = Z3(solver_get_model)(z3.context, z3.solver);
  if (z3.model != nullptr) Z3(model_inc_ref)(z3.context, z3.model);
  Z3(solver_pop)(z3.context, z3.solver, 1);
  const std::uint64_t work = z3.work();
  budget.spend(units_per_count * (work - std::exchange(z3.work_so_far, work)));
  if (answer == Z3_L_FALSE) return SmtAnswer::unsatisfiable;
  return z3.model != nullptr ? SmtAnswer::satisfiable : SmtAnswer::unknown;
}

bool Z3Solver::holds(SmtExpr formula) const {
  return Z3(get_bool_value)(state_->context, state_->evaluate(formula)) == Z3_L_TRUE;
}

Integer Z3Solver::value(SmtExpr integer) const {
  Z3_ast numeral = state_->evaluate(integer);
  Z3(inc_ref)(state_->context, numeral);
  Integer value = Integer::parse(Z3(get_numeral_string)(state_->context, numeral));
  Z3(dec_ref)(state_->context, numeral);
  return value;
}

#undef Z3

}  // namespace descent
