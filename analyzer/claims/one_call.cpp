#include "descent/analyzer/claims/one_call.hpp"

#include "descent/analyzer/facts/rations.hpp"
#include "descent/analyzer/loops/loop_finder.hpp"

namespace descent {
namespace {

// Runs are watched twice: briefly, since numbers may grow fast, and for long enough to meet a loop that begins late.
constexpr std::uint64_t short_watch = 2'000;
constexpr std::uint64_t long_watch = 200'000;
constexpr std::size_t largest_watched_number_bytes = 1024;
/// Of the calls that a run waits for, so many are searched from. Each search is a few runs and proofs.
constexpr std::size_t most_suspects = 8;

/// It stops at a call that is known to loop, since among overlapping rules that may take other choices than this run's.
class WaitingCalls : public RunObserver {
 public:
  explicit WaitingCalls(const std::map<Index, Loop>& known) : known_(known) {}

  bool enter(Index /*site*/, const Invocation& call) override {
    calls.push_back(call);
    const auto loop = known_.find(call.function);
    if (loop != known_.end() && loop->second.call == call) reached = loop->second;
    return !reached;
  }
  void leave(const Value& /*result*/) override { calls.pop_back(); }

  std::vector<Invocation> calls;
  std::optional<Loop> reached;

 private:
  const std::map<Index, Loop>& known_;
};

class FateFinder {
 public:
  FateFinder(Index expression, Index slots, const AnalysisOptions& options, Reasoner& reasoner)
      : expression_(expression), slots_(slots), options_(options), reasoner_(reasoner), program_(reasoner.program()) {
    options_.rung.reset();
  }

  CallFate find(std::uint64_t fuel) {
    if (std::optional<RunResult> end = run_to_end(long_watch, largest_watched_number_bytes))
      return {ProgramVerdict::terminates, std::move(end)};
    std::optional<Loop> loop = find_loop(short_watch);
    const bool is_proved = !loop && is_proved_to_end();
    if (!loop && !is_proved && !known_.empty()) loop = find_loop(short_watch);
    if (!loop && !is_proved) loop = find_loop(long_watch);
    if (loop) return {.verdict = ProgramVerdict::loops, .loop = std::move(loop)};
    if (is_proved) return {ProgramVerdict::terminates};
    std::optional<RunResult> end = run_to_end(fuel, RunOptions().largest_number_bytes);
    return {end ? ProgramVerdict::terminates : ProgramVerdict::unknown, std::move(end)};
  }

 private:
  RunResult attempt(const RunOptions& options) {
    try {
      return run(program_, expression_, slots_, options, reasoner_.budget());
    } catch (const LimitReached& reached) {
      if (reached.limit() != Limit::memory) throw;
      return {.end = RunResult::End::out_of_fuel};
    }
  }

  /// Every run must end, whichever rules fire. One that has chosen an open value says nothing of the others.
  std::optional<RunResult> run_to_end(std::uint64_t fuel, std::size_t largest_number_bytes) {
    RuleChoices choices;
    std::optional<RunResult> first;
    do {
      RunResult result =
          attempt({fuel, nullptr, program_.is_rewrite_system() ? &choices : nullptr, largest_number_bytes});
      if (result.end == RunResult::End::out_of_fuel || (result.has_chosen && program_.is_smtlib)) return std::nullopt;
      fuel -= result.calls;
      if (!first) first = std::move(result);
    } while (choices.advance());
    return first;
  }

  /// The first call of each recursion on the stack, and then ever later ones.
  [[nodiscard]] std::vector<std::size_t> suspects_among(const std::vector<Invocation>& waiting) const {
    const CallGraph& calls = reasoner_.calls();
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < waiting.size() && places.size() < most_suspects / 2; ++i) {
      const Index function = waiting[i].function;
      if (calls.is_recursive(function) &&
          (i == 0 || calls.component_of(waiting[i - 1].function) != calls.component_of(function)))
        places.push_back(i);
    }
    for (std::size_t rest = waiting.size() / 2; rest > 0 && places.size() < most_suspects; rest /= 8)
      places.push_back(waiting.size() - rest);
    return places;
  }

  std::optional<Loop> find_loop(std::uint64_t fuel) {
    WaitingCalls waiting(known_);
    static_cast<void>(attempt({fuel, &waiting, nullptr, largest_watched_number_bytes}));
    std::optional<Loop> loop = waiting.reached;
    for (const std::size_t place : suspects_among(waiting.calls)) {
      const Smt::Ration ration(reasoner_.smt(), rations::attempt * options_.effort);
      if (!loop) loop = LoopFinder(reasoner_, known_, reasoner_.terms()).search_from(waiting.calls[place]);
    }
    if (loop && is_printable(waiting.calls.front())) loop->call = waiting.calls.front();
    return loop;
  }

  /// The function that a reader has made of the expression, so that its arguments count; or else those that it calls.
  [[nodiscard]] std::set<Index> entries() const {
    for (Index f = 0; f < program_.functions.size(); ++f) {
      const std::vector<Clause>& clauses = program_.functions[f].clauses;
      if (!clauses.empty() && clauses.front().body == expression_) return {f};
    }
    std::set<Index> called;
    for (std::vector<Index> pending{expression_}; !pending.empty();) {
      const Expression& next = program_.expressions[pending.back()];
      pending.pop_back();
      if (next.kind == Expression::Kind::call) called.insert(next.index);
      pending.insert(pending.end(), next.operands.begin(), next.operands.end());
      for (const Arm& arm : next.arms) pending.insert(pending.end(), {arm.body, arm.guard});
      std::erase(pending, no_index);
    }
    return called;
  }

  /// It keeps the loops that it comes across.
  bool is_proved_to_end() {
    return std::ranges::all_of(entries(), [&](Index entry) {
      options_.entry = entry;
      const Analysis analysis = analyse(reasoner_, options_);
      if (analysis.limit) throw LimitReached(*analysis.limit);
      bool ends = false;
      for (const FunctionAnalysis& result : analysis.functions) {
        if (result.loop) known_.emplace(result.function, *result.loop);
        ends = ends || (result.function == entry && result.verdict == ProgramVerdict::terminates);
      }
      return ends;
    });
  }

  Index expression_;
  Index slots_;
  AnalysisOptions options_;
  Reasoner& reasoner_;
  const Program& program_;
  std::map<Index, Loop> known_;
};

}  // namespace

CallFate fate_of_call(Index expression, Index slots, std::uint64_t fuel, const AnalysisOptions& options,
                      Reasoner& reasoner) {
  return FateFinder(expression, slots, options, reasoner).find(fuel);
}

}  // namespace descent
