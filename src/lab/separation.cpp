#include "descent/src/lab/separation.hpp"

#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/inputs/trials.hpp"
#include "descent/src/generate/programs.hpp"
#include "descent/src/generate/shrink.hpp"

namespace descent::lab {
namespace {

/// Two lines of a paper.
constexpr std::size_t small_enough = 160;
/// A problem that takes longer than nearly all random ones is passed over. Counting work keeps the result the same on
/// every machine.
constexpr std::uint64_t work_for_a_candidate = 20'000'000;
/// A user's problem may be of any size, and a part of it harder than the whole. It gets this many times as long.
constexpr double slack_for_shrinking = 10;
constexpr double least_seconds_for_a_part = 2;
/// Many random programs loop, so longer runs would take most of the time of a search.
constexpr std::uint64_t calls_in_a_run = 30;
constexpr std::size_t runs_to_watch = 60;

class SiteWatch : public RunObserver {
 public:
  bool enter(Index site, const Invocation& /*call*/) override {
    sites.push_back(site);
    return true;
  }
  void leave(const Value& /*result*/) override {}

  std::vector<Index> sites;
};

/// Whether each recursive call is made in some small run that returns. Otherwise the smallest programs would be those
/// that end by an error, or under a condition that is never true, which shows little of an abstraction.
bool has_only_live_calls(const Input& input, Budget& budget) {
  const Program* const program = input.program();
  if (program == nullptr) return true;
  Store store(*program);
  Reasoner reasoner(store, budget);
  std::set<Index> idle;
  for (Index site = 0; site < program->sites.size(); ++site) {
    const CallSite& call = program->sites[site];
    if (program->functions[call.caller].is_written() &&
        reasoner.calls().component_of(call.caller) == reasoner.calls().component_of(call.callee))
      idle.insert(site);
  }
  for (Index f = 0; f < program->functions.size() && !idle.empty(); ++f) {
    if (program->functions[f].role != Function::Role::ordinary) continue;
    for (const Invocation& call : trial_calls(reasoner.symbolic(), f, runs_to_watch)) {
      SiteWatch watch;
      if (trial(call, reasoner.terms(), &watch, calls_in_a_run).end != RunResult::End::value) continue;
      for (const Index site : watch.sites) idle.erase(site);
    }
  }
  return idle.empty();
}

}  // namespace

bool Separator::separates(const std::string& text, Format format) {
  budget_.check();
  Budget::Limits limits = budget_.limits();
  limits.seconds = budget_.seconds_left();
  if (seconds_for_a_part_)
    limits.seconds = std::min(limits.seconds.value_or(*seconds_for_a_part_), *seconds_for_a_part_);
  Budget own(limits);
  if (!seconds_for_a_part_) own.end_at_work(work_for_a_candidate);
  try {
    const Input input = read_input(Source(text), format, own);
    const bool is_live = has_only_live_calls(input, own);
    if ((wants_live_calls_ && !is_live) || second_(input, own) || !first_(input, own)) return false;
    wants_live_calls_ = is_live;
    return true;
  } catch (const LimitReached&) {
    budget_.check();
    return false;
  }
}

void Separator::shrink(std::string text, Format format) {
  generate::shrink(
      current_.emplace(std::move(text)), format, [&](const std::string& smaller) { return separates(smaller, format); },
      budget_);
  best_ = best();
}

std::optional<std::string> Separator::best() const {
  return best_ && (!current_ || best_->size() <= current_->size()) ? best_ : current_;
}

std::optional<std::string> Separator::start_from(const Input& input, Format format) {
  const Stopwatch stopwatch;
  if (!first_(input, budget_)) return "the first does not prove it";
  if (second_(input, budget_)) return "the second proves it too";
  wants_live_calls_ = has_only_live_calls(input, budget_);
  seconds_for_a_part_ = std::max(least_seconds_for_a_part, slack_for_shrinking * stopwatch.seconds());
  shrink(input.source.text(), format);
  return std::nullopt;
}

void Separator::search(std::uint64_t seed) {
  for (; !best_ || best_->size() > small_enough; ++tried_) {
    Random random(seed + tried_);
    const generate::Style style = generate::style_for({}, random);
    std::string text = generate::draft_program(style, random).text;
    if (separates(text, Format::fun)) shrink(std::move(text), Format::fun);
  }
}

}  // namespace descent::lab
