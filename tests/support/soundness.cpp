#include "support/soundness.hpp"

#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/analyzer/driver/analysis.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/loops/recurrence.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/model/interpreter.hpp"
#include "descent/src/generate/shrink.hpp"
#include "descent/src/report/proof_text.hpp"
#include "support/advice_audit.hpp"
#include "support/certificates.hpp"
#include "support/random_closures.hpp"
#include "support/random_counters.hpp"
#include "support/random_programs.hpp"
#include "support/random_slips.hpp"

namespace descent::testing {
namespace {

constexpr int runs_per_function = 12;
constexpr std::uint64_t fuel_per_run = 60;
constexpr std::uint64_t fuel_for_counters = 60'000;

constexpr int most_runs_for_loops = 20'000;

/// Everything that has been said about a program.
struct Claims {
  std::vector<Abstraction> abstractions;
  std::set<Summary> summaries;
  std::vector<std::pair<Norm, std::shared_ptr<const System>>> norms;
  std::vector<bool> terminates;
};

Weight weigh(const Value& value, const Norm& norm, const System& system) {
  for (const auto& [id, formula] : norm.weights) {
    const Symbol& symbol = system.symbols[id];
    if (value.is_integer() ? symbol.kind != Symbol::Kind::integer
                           : symbol.kind != Symbol::Kind::constructor || symbol.origin != value.constructor())
      continue;
    std::vector<Weight> fields;
    for (const Value& field : value.fields()) fields.push_back(weigh(field, norm, system));
    return formula(fields);
  }
  return Weight(norm.dimension);
}

bool is_small(const Value& value, int& room) {
  return --room > 0 && value.number().bytes() < 64 &&
         std::all_of(value.fields().begin(), value.fields().end(), [&](const Value& v) { return is_small(v, room); });
}

bool is_small(const std::vector<Value>& values) {
  int room = 300;
  return std::all_of(values.begin(), values.end(), [&](const Value& value) { return is_small(value, room); });
}

class Auditor : public RunObserver {
 public:
  Auditor(const Claims& claims, Reasoner& reasoner, const Terms& terms, Tally& tally)
      : claims_(claims), reasoner_(reasoner), terms_(terms), tally_(tally) {}

  bool enter(Index site, const Invocation& call) override {
    if (!is_small(call.arguments)) return false;
    if (contains(calls_, call) && std::any_of(calls_.begin(), calls_.end(),
                                              [&](const Invocation& c) { return claims_.terminates[c.function]; })) {
      throw Fault("a function that was proved reaches the repeating call " + to_text(call, terms_.program()));
    }
    sites_.push_back(site);
    calls_.push_back(call);
    for (const Abstraction& abstraction : claims_.abstractions) audit(abstraction);
    return true;
  }

  void leave(const Value& result) override {
    const Invocation call = calls_.back();
    sites_.pop_back();
    calls_.pop_back();
    std::vector<Value> values = call.arguments;
    values.push_back(result);
    if (!is_small(values)) return;
    values.emplace_back();
    // The free variable stands for any value, and those that tell most occur in the call.
    std::vector<Value> others{Value(Integer(0)), Value(Integer(1))};
    for (const Value& value : values) others.push_back(value.fields().empty() ? value : value.fields().front());
    for (const Value& any : others) {
      values.back() = any;
      audit_summaries(call, values);
    }
    for (const auto& [norm, system] : claims_.norms) audit(norm, *system, call, result);
  }

 private:
  void audit_summaries(const Invocation& call, const std::vector<Value>& values) {
    Evaluation evaluation(terms_, values);
    for (const Summary& summary : claims_.summaries) {
      try {
        if (summary.function != call.function) continue;
        if (!evaluation.holds(summary.formula)) throw Fault("a summary fails on " + to_text(call, terms_.program()));
        ++tally_["summaries checked"];
      } catch (const Undetermined&) {
        continue;
      }
    }
  }

  /// A step of a case also assumes the step after it, which has not happened yet.
  [[nodiscard]] bool just_happened(const Step& step) const {
    if (step.to_case != no_index || step.sites.size() >= sites_.size() ||
        !std::equal(step.sites.rbegin(), step.sites.rend(), sites_.rbegin()))
      return false;
    // A step may have been split, or be for a later phase or a context.
    return terms_.program().is_rewrite_system() ||
           step.condition == compose_sites(reasoner_.symbolic(), step.sites).condition ||
           Evaluation(terms_, calls_[calls_.size() - 1 - step.sites.size()].arguments).holds(step.condition);
  }

  void audit(const Abstraction& abstraction) {
    const std::string where = " at " + std::string(name_of(abstraction.rung));
    for (const Step& step : abstraction.impossible) {
      if (just_happened(step)) throw Fault(name_of(step) + " happens, but is impossible" + where);
    }
    for (Index c = 0; c < abstraction.steps.size(); ++c) {
      if (!just_happened(abstraction.steps[c])) continue;
      const ConstraintProblem::Call& call = abstraction.problem.calls[c];
      const Invocation& caller = calls_[calls_.size() - 1 - abstraction.steps[c].sites.size()];
      std::vector<Integer> nodes;
      for (const Term measure : abstraction.measures[call.from])
        nodes.push_back(Evaluation(terms_, caller.arguments)(measure).number());
      for (const Term measure : abstraction.measures[call.to])
        nodes.push_back(Evaluation(terms_, calls_.back().arguments)(measure).number());
      if (std::any_of(nodes.begin(), nodes.end(), [](const Integer& node) { return node < 0; }))
        throw Fault("a measure is negative" + where);
      for (const Arc arc : call.graph.order().arcs()) {
        ++tally_["arcs checked"];
        if (nodes[arc.from] < nodes[arc.to] + (arc.strict ? 1 : 0))
          throw Fault("an arc of " + call.name + where + " fails on " + to_text(caller, terms_.program()));
      }
    }
  }

  void audit(const Norm& norm, const System& system, const Invocation& call, const Value& result) {
    for (const auto& [id, bound] : norm.weights) {
      if (system.symbols[id].kind != Symbol::Kind::function || system.symbols[id].origin != call.function) continue;
      std::vector<Weight> arguments;
      for (const Value& argument : call.arguments) arguments.push_back(weigh(argument, norm, system));
      const Weight most = bound(arguments);
      const Weight actual = weigh(result, norm, system);
      ++tally_["norm bounds checked"];
      if (!std::equal(most.begin(), most.end(), actual.begin(), std::greater_equal<>()))
        throw Fault("a norm's bound fails on " + to_text(call, terms_.program()));
    }
  }

  const Claims& claims_;
  Reasoner& reasoner_;
  const Terms& terms_;
  Tally& tally_;
  std::vector<Index> sites_;
  std::vector<Invocation> calls_;
};

/// Stops a run in which a call leads to itself.
class RepetitionWatch : public RunObserver {
 public:
  bool enter(Index /*site*/, const Invocation& call) override {
    is_seen = is_small(call.arguments) && contains(calls_, call);
    calls_.push_back(call);
    return !is_seen;
  }
  void leave(const Value& /*result*/) override { calls_.pop_back(); }

  bool is_seen = false;

 private:
  std::vector<Invocation> calls_;
};

/// Notes how long ago a rule with a cost last made a call.
class CostWatch : public RunObserver {
 public:
  explicit CostWatch(const Program& program) : program_(program) {}

  bool enter(Index site, const Invocation& /*call*/) override {
    if (site == no_index) return true;
    const CallSite& place = program_.sites[site];
    free_calls = program_.functions[place.caller].clauses[place.clause].is_free ? free_calls + 1 : 0;
    return true;
  }
  void leave(const Value& /*result*/) override {}

  std::uint64_t free_calls = 0;

 private:
  const Program& program_;
};

class Audit {
 public:
  Audit(const Input& input, const SoundnessOptions& options, Tally& tally)
      : input_(input),
        program_(*input.program()),
        options_(options),
        tally_(tally),
        budget_({.seconds = options.seconds}),
        store_(program_),
        reasoner_(store_, budget_) {}

  void perform() {
    constexpr std::size_t programs_per_comparison = 8;
    store_.ledger->compares_solvers = program_.expressions.size() % programs_per_comparison == 1;
    Analysis analysis = analyse(reasoner_, {});
    budget_ = Budget();
    ++tally_[analysis.limit ? "programs out of time" : "programs " + std::string(name_of(analysis.verdict))];
    collect(analysis);
    const auto is_at_top = [](const Recursion& recursion) { return recursion.rung == Rung::norms; };
    if (!options_.spares_checker || program_.expressions.size() % 16 == 0 || !contexts_in_use(analysis).empty() ||
        program_.has_functions_as_values ||
        (!program_.is_rewrite_system() &&
         std::any_of(analysis.recursions.begin(), analysis.recursions.end(), is_at_top)))
      verify(analysis);
    if (!program_.is_rewrite_system()) {
      budget_ = Budget({.seconds = options_.seconds});
      const Advice advice = advise(analysis, reasoner_);
      budget_ = Budget();
      audit_advice(analysis, advice, reasoner_, tally_);
    }
    if (options_.every_rung) climb(analysis);
    add_summaries();
    claims_.terminates.resize(program_.functions.size());
    for (const FunctionAnalysis& result : analysis.functions) {
      claims_.terminates[result.function] = result.verdict == ProgramVerdict::terminates && !result.is_as_called;
      if (result.loop) confirm(result.loop->call);
      if (result.loop) confirm_cost(*result.loop);
    }
    Random random(program_.expressions.size());
    for (Index f = 0; f < program_.functions.size(); ++f) {
      for (int attempt = 0; attempt < runs_per_function && program_.functions[f].is_written(); ++attempt)
        watch({f, random_arguments(program_, f, random)});
    }
  }

 private:
  void add(const Abstraction& abstraction) { claims_.abstractions.push_back(abstraction); }

  void add_summaries() {
    for (const Interfaces::Entry* entry : store_.entries()) {
      TermCopier copy(entry->terms, reasoner_.terms());
      for (const auto& [function, formulas] : entry->facts.summaries) {
        for (const Term formula : formulas) claims_.summaries.insert({function, copy(formula)});
      }
    }
  }

  void verify(const Analysis& analysis) {
    const checker::Finding finding = check(input_, certificate_of(analysis, reasoner_));
    if (finding.certificate != checker::Finding::Certificate::valid)
      throw Fault("the checker says: " + finding.message);
    tally_["verdicts confirmed by the checker"] += finding.functions.size();
  }

  void collect(const Analysis& analysis) {
    if (!analysis.proved_by_stand_ins.empty()) ++tally_["programs proved by stand-ins"];
    if (!reasoner_.lessons.empty()) ++tally_["programs with lessons"];
    for (const FunctionAnalysis& result : analysis.functions) {
      if (result.loop && !result.loop->guides.empty()) ++tally_["loops through unfolded helpers"];
    }
    for (const Context& context : analysis.contexts) {
      if (context.is_proved) ++tally_["contexts proved"];
      if (context.proof) for_each<ByGraphs>(*context.proof, [&](const ByGraphs& step) { add(step.abstraction); });
    }
    for (const Recursion& recursion : analysis.recursions) {
      add(recursion.abstraction);
      if (recursion.rung) ++tally_["recursions proved by " + std::string(name_of(*recursion.rung))];
      if (!recursion.proof || sole_graphs(*recursion.proof) != nullptr) continue;
      for (const std::string& technique : technique_names(*recursion.proof))
        ++tally_["recursions proved with " + technique];
      for_each<ByGraphs>(*recursion.proof, [&](const ByGraphs& step) { add(step.abstraction); });
      for_each<ByNorm>(*recursion.proof,
                       [&](const ByNorm& step) { claims_.norms.emplace_back(step.norm, recursion.system); });
    }
  }

  void climb(const Analysis& automatic) {
    std::vector<bool> proved(program_.functions.size());
    for (const auto& [rung, name] : rung_names) {
      add(whole_program(reasoner_, rung, std::nullopt));
      const bool is_slow = rung == Rung::norms && automatic.verdict != ProgramVerdict::terminates;
      if (is_slow) break;
      for (const FunctionAnalysis& result : analyse(reasoner_, {.rung = rung}).functions) {
        const bool terminates = result.verdict == ProgramVerdict::terminates;
        if (proved[result.function] && !terminates)
          throw Fault(std::string(name) + " proves less than the rung before it");
        if (terminates &&
            std::ranges::find(automatic.functions, result.function, &FunctionAnalysis::function)->verdict !=
                ProgramVerdict::terminates)
          throw Fault(std::string(name) + " proves what auto does not");
        proved[result.function] = terminates;
      }
    }
  }

  void confirm(const Invocation& call) {
    ++tally_["looping calls run"];
    RuleChoices choices;
    try {
      int runs = 0;
      do {
        if (++runs > most_runs_for_loops) {
          ++tally_["looping calls with too many choices to confirm"];
          return;
        }
        RepetitionWatch repetition;
        // Where rules overlap, exponentially many runs may end before the first that does not.
        RunObserver* const observer = runs > 1 ? &repetition : nullptr;
        if (run(program_, call, {options_.fuel_for_loops, observer, &choices}, budget_).end ==
                RunResult::End::out_of_fuel ||
            repetition.is_seen)
          return;
      } while (choices.advance());
    } catch (const LimitReached&) {
      return;  // Its numbers outgrew the interpreter, which is no end either.
    }
    throw Fault("the looping call " + to_text(call, program_) + " ends");
  }

  void confirm_cost(const Loop& loop) {
    if (!program_.is_rewrite_system() || !loop.has_cost || loop.kind == Loop::Kind::instantiates ||
        !reasoner_.calls().is_deterministic(loop.call.function))
      return;
    CostWatch costs(program_);
    static_cast<void>(run(program_, loop.call, {options_.fuel_for_loops, &costs}, budget_));
    if (costs.free_calls > options_.fuel_for_loops / 2)
      throw Fault("the looping call " + to_text(loop.call, program_) + " comes to use only free rules");
  }

  void watch(const Invocation& call) {
    RuleChoices choices;
    for (int variant = 0; variant < 4; ++variant) {
      Auditor auditor(claims_, reasoner_, reasoner_.terms(), tally_);
      try {
        tally_["calls watched"] += run(program_, call, {fuel_per_run, &auditor, &choices}, budget_).calls;
      } catch (const LimitReached&) {
        return;
      } catch (const Undetermined&) {
        return;
      }
      if (!choices.advance()) return;
    }
  }

  const Input& input_;
  const Program& program_;
  const SoundnessOptions& options_;
  Tally& tally_;
  Budget budget_;
  Store store_;
  Reasoner reasoner_;
  Claims claims_;
};

bool has_its_values(const ClosureProgram& program, Tally& tally) {
  Budget unlimited;
  const Input input = read_input(Source(program.text), Format::fun, unlimited);
  ++tally["programs with functions as values"];
  return std::ranges::all_of(std::array{-1, 1, 2, 4}, [&](int n) {
    const std::optional<std::string> wanted = program.value(n, 2 - n);
    tally["values compared with those of real closures"] += wanted ? 1 : 0;
    return !wanted || lowered_value(*input.program(), n, 2 - n) == wanted;
  });
}

/// Their loops seldom repeat a call, so the auditor would not see them.
bool ends_soon(const ClosureProgram& program) {
  constexpr std::uint64_t patience = 500;
  Budget unlimited;
  const Input input = read_input(Source(program.text), Format::fun, unlimited);
  return std::ranges::all_of(std::array{-1, 1, 2},
                             [&](int n) { return lowered_value(*input.program(), n, -1, patience).has_value(); });
}

}  // namespace

std::optional<std::string> find_fault(const std::string& text, Format format, const SoundnessOptions& options,
                                      Tally& tally) {
  Budget unlimited;
  const Input input = read_input(Source(text), format, unlimited);
  try {
    Audit(input, options, tally).perform();
  } catch (const std::exception& fault) {
    return fault.what();
  }
  return std::nullopt;
}

std::optional<std::string> check_seed(std::uint64_t seed, SoundnessOptions options, Tally& tally) {
  Random random(seed);
  if (seed % 16 == 1 && options.seconds) *options.seconds *= 10;
  const Format format = seed % 3 == 0 ? Format::ari : Format::fun;
  const bool is_counter = seed % 16 == 0;
  if (is_counter) options.fuel_for_loops = fuel_for_counters;
  const auto make_system = is_counter ? random_counter_system : random_ari;
  const auto make_other = seed % 16 == 1 ? random_textbook_program : random_fun;
  const auto make_program = is_counter ? random_counter_program : make_other;
  const std::optional<ClosureProgram> with_closures =
      format == Format::fun && seed % 8 == 2 ? std::optional(random_closure_program(random)) : std::nullopt;
  const std::string text =
      with_closures ? with_closures->text : (format == Format::ari ? make_system : make_program)(random);
  if (with_closures && !has_its_values(*with_closures, tally))
    return "seed " + std::to_string(seed) + ": the lowering changes a value\n" + text;
  const auto proved_before = tally["programs terminates"];
  std::optional<std::string> fault = find_fault(text, format, options, tally);
  if (with_closures && tally["programs terminates"] > proved_before && !ends_soon(*with_closures))
    return "seed " + std::to_string(seed) + ": it is proved, but a small call goes on and on\n" + text;
  if (!fault) return std::nullopt;
  std::string small = text;
  const auto is_faulty = [&](const std::string& candidate) {
    Tally ignored;
    const std::optional<std::string> smaller_fault = find_fault(candidate, format, options, ignored);
    if (smaller_fault) fault = smaller_fault;
    return smaller_fault.has_value();
  };
  Budget unlimited;
  generate::shrink(small, format, is_faulty, unlimited);
  return "seed " + std::to_string(seed) + ": " + *fault + "\n" + small;
}

}  // namespace descent::testing
