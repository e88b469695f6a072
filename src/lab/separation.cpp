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
/// A smaller problem may be harder than the one that it comes from.
constexpr std::uint64_t slack_for_shrinking = 4;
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
      if (trial(call, reasoner.terms(), &watch).end != RunResult::End::value) continue;
      for (const Index site : watch.sites) idle.erase(site);
    }
  }
  return idle.empty();
}

}  // namespace

bool Separator::separates(const std::string& text, Format format) {
  budget_.check();
  Budget own = budget_.share(1);
  own.end_at_work(most_work_);
  try {
    const Input input = read_input(Source(text), format, own);
    return (!wants_live_calls_ || has_only_live_calls(input, own)) && !second_(input, own) && first_(input, own);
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
  if (!first_(input, budget_)) return "the first does not prove it";
  if (second_(input, budget_)) return "the second proves it too";
  wants_live_calls_ = has_only_live_calls(input, budget_);
  most_work_ = work_for_a_candidate + slack_for_shrinking * budget_.work();
  shrink(input.source.text(), format);
  return std::nullopt;
}

void Separator::search(std::uint64_t seed) {
  most_work_ = work_for_a_candidate;
  for (; !best_ || best_->size() > small_enough; ++tried_) {
    Random random(seed + tried_);
    const generate::Style style = generate::style_for({}, random);
    std::string text = generate::draft_program(style, random).text;
    if (separates(text, Format::fun)) shrink(std::move(text), Format::fun);
  }
}

}  // namespace descent::lab
