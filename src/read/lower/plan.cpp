// Each body is translated on trial, and again whenever more is known of what its callees return. A result only moves
// from pending towards boxed, so that ends, unless forms grow without end. Then what makes them grow is boxed, and all
// begins again.
#include "descent/src/read/lower/plan.hpp"

#include "descent/src/read/lower/bodies.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

/// A grammar made of combinators is one value, of some hundred functions.
constexpr std::size_t heaviest_form = 400;
/// Nobody nests one lambda in itself this deeply by hand.
constexpr std::size_t deepest_repetition = 40;

/// The functions that make a function value, or call one that does.
std::vector<bool> makers_of_functions(const Code& code) {
  const Program& program = code.program;
  std::vector<Edge> calls;
  std::vector<Index> makers;
  for (Index f = 0; f < program.functions.size(); ++f) {
    for (std::vector<Index> pending{program.functions[f].clauses.front().body}; !pending.empty();) {
      const Expression& expression = program.expressions[pending.back()];
      pending.pop_back();
      if (expression.kind == Expression::Kind::construct && expression.index == no_index) makers.push_back(f);
      if (expression.kind == Expression::Kind::call && expression.index != no_index)
        calls.emplace_back(f, expression.index);
      pending.insert(pending.end(), expression.operands.begin(), expression.operands.end());
      for (const Arm& arm : expression.arms) {
        pending.push_back(arm.body);
        if (arm.guard != no_index) pending.push_back(arm.guard);
      }
    }
  }
  return reaching(count_of(program.functions), std::move(calls), makers);
}

/// The expressions to box, if the form is too large: those that come most often on the way to its heaviest parts.
std::set<Index> causes_of_growth(const Form& whole) {
  if (whole.weight() <= deepest_repetition) return {};
  std::map<Index, std::size_t> repetitions;
  std::size_t most = 0;
  for (const Form* form = &whole; !form->is_leaf();) {
    most = std::max(most, ++repetitions[form->origin]);
    if (form->parts.empty()) break;
    form = &*std::ranges::max_element(form->parts, {}, &Form::weight);
  }
  std::set<Index> causes;
  for (const auto& [origin, times] : repetitions) {
    if (2 * times > most && (most > deepest_repetition || whole.weight() > heaviest_form)) causes.insert(origin);
  }
  return causes;
}

class Planner : public Linker {
 public:
  Planner(Code& code, const std::vector<bool>& makers, std::set<Index> boxed)
      : plan{{}, std::move(boxed)}, code_(code), makers_(makers) {}

  /// Returns false if the plan has been given up, and boxes more than before.
  bool run() {
    for (Index f = 0; f < makers_.size(); ++f) {
      if (makers_[f]) schedule({&entry_for(code_.plain_key(f)).first, f});
    }
    do {
      while (!tasks_.empty() && !is_overgrown_) try_out(tasks_.extract(tasks_.begin()).value().second);
    } while (!is_overgrown_ && settle_pending());
    if (!is_overgrown_) find_those_without_recursion();
    return !is_overgrown_;
  }

  LoweringPlan plan;

 private:
  struct Trial {
    const CopyKey* key = nullptr;
    /// If it is the function as it is called from outside.
    Index root = no_index;
    friend bool operator<(const Trial& a, const Trial& b) {
      return std::tie(a.root, *a.key) < std::tie(b.root, *b.key);
    }
  };

  // The heaviest goes first. Else a function that grows in two ways would have millions of copies before one is too
  // large.
  void schedule(const Trial& trial) {
    std::ptrdiff_t weight = 0;
    for (const Form& form : trial.key->forms) weight += static_cast<std::ptrdiff_t>(form.weight());
    code_.budget.spend(20 + 5 * static_cast<std::uint64_t>(weight));
    tasks_.emplace(-weight, trial);
  }

  std::pair<const CopyKey, Form>& entry_for(const CopyKey& key) {
    const auto [entry, is_new] = plan.results.try_emplace(key, Form{Form::Kind::pending});
    if (is_new) schedule({&entry->first});
    return *entry;
  }

  void raise(const CopyKey& key, Form result) {
    auto& [own, known] = entry_for(key);
    if (result.kind == Form::Kind::failure) result = {};
    result = either_form(known, result);
    // A hint speaks of one value, and is one.
    const auto speaks_of_result = [](const Hint& hint) { return hint.kind == Hint::Kind::ensures; };
    if (!result.is_data() && std::ranges::any_of(code_.hints_of(key), speaks_of_result)) result = {Form::Kind::boxed};
    if (result == known && result.heads == known.heads) return;
    known = std::move(result);
    schedule({&own});
    for (const Trial& user : users_[&own]) schedule(user);
  }

  /// For when no trial can tell more. Returns false if all is settled.
  bool settle_pending() {
    for (; !put_off_.empty() && tasks_.empty(); put_off_.pop_back()) {
      const auto& [key, found] = put_off_.back();
      if (plan.results.at(*key).kind == Form::Kind::pending) raise(*key, found);
    }
    if (!tasks_.empty()) return true;
    for (const auto& [key, result] : plan.results) {
      if (result.kind == Form::Kind::pending) raise(key, {});  // It never returns.
    }
    return !tasks_.empty();
  }

  void find_those_without_recursion() {
    std::map<const CopyKey*, std::size_t> callees;
    for (const auto& entry : users_) {
      for (const Trial& user : entry.second) callees[user.key] += user.root == no_index ? 1 : 0;
    }
    std::vector<const CopyKey*> done;
    for (const auto& entry : plan.results) {
      if (callees[&entry.first] == 0) done.push_back(&entry.first);
    }
    for (std::size_t next = 0; next < done.size(); ++next) {
      plan.without_recursion.insert(*done[next]);
      for (const Trial& user : users_[done[next]]) {
        if (user.root == no_index && --callees[user.key] == 0) done.push_back(user.key);
      }
    }
  }

  void try_out(const Trial& trial) {
    in_hand_ = trial;
    has_met_pending_ = false;
    const CopyKey& key = *trial.key;
    const Form result = trial.root == no_index ? plan.results.at(key) : result_of(key);
    scratch_.expressions.clear();
    scratch_.patterns.clear();
    if (trial.root != no_index) {
      if (result != Form{} && result.kind != Form::Kind::pending)
        static_cast<void>(translate_exposed(trial.root, {code_, plan, *this, scratch_}));
      return;
    }
    const Form found = translate_body(key, result, {}, {code_, plan, *this, scratch_}).form;
    for (const Hint& hint : result.kind == Form::Kind::pending ? std::vector<Hint>() : code_.hints_of(key)) {
      for (const Index part : hint.parts) entry_for(code_.key_of_part(key, part, result));
    }
    // The branches that are pending may yet make it a choice.
    if (has_met_pending_ && found == Form{} && result.kind == Form::Kind::pending) {
      put_off_.emplace_back(&key, found);
    } else {
      raise(key, found);
    }
  }

  Form result_of(const CopyKey& key) override {
    if (key.function != no_index && !makers_[key.function] && key == code_.plain_key(key.function)) return {};
    const auto& [own, result] = entry_for(key);
    users_[&own].insert(in_hand_);
    has_met_pending_ = has_met_pending_ || result.kind == Form::Kind::pending;
    return result;
  }

  Index function_for(const CopyKey& /*key*/, Span call) override {
    code_.texts.require_at_most(plan.results.size(), makers_.size() + limits::copies,
                                "copies of functions for the functions that they are passed", call);
    return 0;
  }

  Index constructor_for(const Form& form) override {
    for (const CopyKey& key : code_.keys_of_closure(form)) raise(key, {Form::Kind::boxed});
    return 0;
  }

  void notice(const Form& made) override {
    for (const Index cause : causes_of_growth(made)) is_overgrown_ = plan.boxed.insert(cause).second || is_overgrown_;
  }

  Code& code_;
  const std::vector<bool>& makers_;
  Program scratch_;
  std::set<std::pair<std::ptrdiff_t, Trial>> tasks_;
  std::map<const CopyKey*, std::set<Trial>> users_;
  std::vector<std::pair<const CopyKey*, Form>> put_off_;
  Trial in_hand_;
  bool has_met_pending_ = false;
  bool is_overgrown_ = false;
};

}  // namespace

LoweringPlan make_plan(Code& code) {
  const std::vector<bool> makers = makers_of_functions(code);
  for (std::set<Index> boxed;;) {
    Planner planner(code, makers, std::move(boxed));
    if (planner.run()) return std::move(planner.plan);
    boxed = std::move(planner.plan.boxed);
  }
}

}  // namespace descent
