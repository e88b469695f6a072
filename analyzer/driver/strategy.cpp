#include "descent/analyzer/driver/strategy.hpp"

#include "descent/analyzer/inquiry/inquiry.hpp"
#include "descent/analyzer/techniques/branches.hpp"
#include "descent/analyzer/techniques/finite_sets.hpp"
#include "descent/analyzer/techniques/graphs.hpp"
#include "descent/analyzer/techniques/hinted_order.hpp"
#include "descent/analyzer/techniques/integers.hpp"
#include "descent/analyzer/techniques/joining.hpp"
#include "descent/analyzer/techniques/norms.hpp"
#include "descent/analyzer/techniques/pairs.hpp"
#include "descent/analyzer/techniques/shrinking_sets.hpp"
#include "descent/analyzer/techniques/successions.hpp"
#include "descent/analyzer/techniques/unseen_keys.hpp"

namespace descent {
namespace {

/// What kind of goal it is, and so which techniques are tried on it.
enum class Stage : std::uint8_t {
  recursion,
  measured,
  unanchored,
  pairs,
  cycle,
  calls,
  marked,
  cases,
  integers,
  inquiry,
  none
};

/// Whether later techniques are tried if the goals that this one leaves are not all proved.
enum class Otherwise : std::uint8_t { give_up, go_on };

using When = bool (*)(const Goal&, const Attempt&);
bool always(const Goal& /*goal*/, const Attempt& /*attempt*/) { return true; }
bool full(const Goal& /*goal*/, const Attempt& attempt) { return attempt.effort == Effort::full; }
bool inquires(const Goal& /*goal*/, const Attempt& attempt) { return attempt.inquiry != nullptr; }
/// With all that is known of its calls, the queries of the quick attempt were too large.
bool starved(const Goal& /*goal*/, const Attempt& attempt) { return attempt.workspace.has_starved; }
/// Norms do not look at invariants, so a context would only repeat what has failed without it.
bool general(const Goal& /*goal*/, const Attempt& attempt) { return !attempt.workspace.invariants; }
/// Programs seldom need these norms, so there the other searches go first.
bool rare(const Goal& goal, const Attempt& attempt) {
  return general(goal, attempt) && (attempt.reasoner.program().is_rewrite_system() || full(goal, attempt));
}
/// These are too slow to wait for while typing.
bool for_rules(const Goal& goal, const Attempt& attempt) {
  return general(goal, attempt) && attempt.reasoner.program().is_rewrite_system() && full(goal, attempt);
}

struct Line {
  Stage stage;
  std::shared_ptr<const Technique> technique;
  When when;
  /// The stage of the goals that it leaves.
  Stage next;
  Otherwise otherwise;
  /// Those that only change the point of view, or serve hints, have none.
  std::string_view name{};
};

template <class Kind, class... Arguments>
std::shared_ptr<const Technique> use(Arguments... arguments) {
  return std::make_shared<Kind>(arguments...);
}

/// The cheapest come first. Path orders are the hardest to read, so they come late.
const std::vector<Line>& strategy() {
  using enum Stage;
  using enum NormFamily;
  using enum Otherwise;
  // clang-format off
  static const std::vector<Line> lines{
      {recursion,  use<RungGraphs>(),                     always,    none,       give_up},
      {measured,   use<Anchors>(),                        always,    unanchored, give_up},
      {unanchored, use<AsCalls>(),                        inquires,  inquiry,    give_up},
      {unanchored, use<ShrinkingSets>(),                  always,    unanchored, go_on},
      {unanchored, use<ToPairs>(),                        always,    pairs,      give_up},
      {unanchored, use<AsCalls>(),                        always,    calls,      give_up},
      {pairs,      use<Patterns>(),                       always,    cycle,      give_up},
      {cycle,      use<Norms>(sums),                      always,    pairs,      give_up, "sums"},
      {cycle,      use<ToCalls>(),                        always,    calls,      go_on},
      {cycle,      use<Norms>(maxima),                    general,   pairs,      give_up, "maxima"},
      {cycle,      use<Norms>(path_order),                rare,      pairs,      give_up, "path order"},
      {cycle,      use<Norms>(weighted_path_order),       rare,      pairs,      give_up, "weighted path order"},
      {cycle,      use<Norms>(vectors),                   for_rules, pairs,      give_up, "vectors"},
      {calls,      use<Joining>(),                        always,    calls,      give_up, "joining"},
      {calls,      use<LinearRankings>(Rung::measures),   starved,   integers,   go_on,   "lean ranking"},
      {calls,      use<StepGraphs>(),                     always,    none,       give_up, "graphs of steps"},
      {calls,      use<HintedOrder>(),                    always,    cases,      go_on},
      {calls,      use<FiniteSets>(),                     always,    marked,     go_on,   "finite sets"},
      {calls,      use<LinearRankings>(),                 always,    integers,   go_on,   "linear ranking"},
      {calls,      use<Successions>(),                    always,    cases,      go_on,   "successions"},
      {calls,      use<Branches>(),                       always,    integers,   go_on,   "branches"},
      {calls,      use<Phases>(),                         always,    integers,   give_up, "phases"},
      {calls,      use<Unrolling>(),                      full,      integers,   give_up, "unrolling"},
      {marked,     use<ShrinkingSets>(),                  always,    integers,   give_up},
      {integers,   use<LinearRankings>(Rung::measures),   starved,   integers,   go_on,   "lean ranking"},
      {integers,   use<FiniteSets>(),                     always,    marked,     go_on,   "finite sets"},
      {integers,   use<LinearRankings>(),                 always,    integers,   give_up, "linear ranking"},
      {integers,   use<StepGraphs>(),                     always,    none,       give_up, "graphs of steps"},
      {integers,   use<Successions>(),                    full,      cases,      go_on,   "successions"},
      {integers,   use<Phases>(),                         always,    integers,   give_up, "phases"},
      {integers,   use<Unrolling>(),                      full,      integers,   give_up, "unrolling"},
      {inquiry,    use<Joining>(),                        always,    inquiry,    give_up, "joining"},
      {inquiry,    use<ShrinkingSets>(),                  always,    inquiry,    give_up},
      {inquiry,    use<UnseenKeys>(),                     always,    inquiry,    go_on,   "unseen keys"},
      {inquiry,    use<RankingsFromRuns>(),               always,    inquiry,    give_up, "ranking from runs"},
      {inquiry,    use<StepGraphs>(),                     always,    none,       give_up, "graphs of steps"},

      {cases,      use<StepGraphs>(),                     always,    none,       give_up, "graphs of steps"}};
  // clang-format on
  return lines;
}

class Search {
 public:
  explicit Search(Attempt& attempt) : attempt_(attempt) {}

  std::optional<Proof> prove(const Goal& goal, Stage stage) {
    // Techniques may count on a first step. Where none is left, the graphs say so.
    if (stage >= Stage::calls && goal.steps.empty()) stage = Stage::cases;
    if (stage != Stage::calls) return prove_anew(goal, stage);
    // Many groups of pairs have the same calls.
    std::vector<std::vector<Index>> sites;
    for (const Step& step : goal.steps) sites.push_back(step.sites);
    const auto [known, is_new] = proofs_of_calls_.try_emplace(std::move(sites));
    // In a rewrite system this is a side road, which must leave time for the norms.
    constexpr std::uint64_t work_for_calls = 20'000'000;
    const Smt::Ration ration(attempt_.reasoner.smt(), attempt_.reasoner.program().is_rewrite_system()
                                                          ? work_for_calls * attempt_.patience
                                                          : UINT64_MAX);
    if (is_new) known->second = prove_anew(goal, stage);
    return known->second;
  }

 private:
  std::optional<Proof> prove_anew(const Goal& goal, Stage stage) {
    Roster& roster = attempt_.reasoner.interfaces().roster;
    for (const Line& line : strategy()) {
      if (attempt_.reasoner.smt().is_ration_spent() && powers_of(attempt_.rung).beyond_graphs) break;
      if (line.stage != stage || !line.when(goal, attempt_) || !roster.has(line.name)) continue;
      std::optional<Advance> advance = apply(line, goal);
      if (!advance) continue;
      Proof proof{std::move(advance->step), advance->technique};
      const auto is_proved = [&](const Goal& smaller) {
        std::optional<Proof> part = prove(smaller, line.next);
        if (part) proof.rest.push_back(std::move(*part));
        return part.has_value();
      };
      if (std::all_of(advance->goals.begin(), advance->goals.end(), is_proved)) {
        roster.credit(line.name);
        return proof;
      }
      if (line.otherwise == Otherwise::give_up) break;
    }
    note_failure(goal);
    return std::nullopt;
  }

  /// A later attempt does not repeat a search that has failed on the same calls.
  std::optional<Advance> apply(const Line& line, const Goal& goal) {
    // A technique that has done less has only found that it does not apply, or not at this effort.
    constexpr std::uint64_t least_work_of_a_search = 20'000;
    std::vector<Term> terms;
    for (const Step& step : goal.steps) {
      terms.push_back(step.condition);
      terms.insert(terms.end(), step.arguments.begin(), step.arguments.end());
    }
    const std::tuple key{line.technique.get(), std::move(terms), goal.spent};
    if (attempt_.workspace.failures.contains(key)) return std::nullopt;
    const std::uint64_t start = attempt_.reasoner.budget().work();
    std::optional<Advance> advance = line.technique->apply(goal, attempt_);
    if (!advance && line.stage >= Stage::calls && !attempt_.reasoner.smt().is_ration_spent() &&
        attempt_.reasoner.budget().work() - start > least_work_of_a_search)
      attempt_.workspace.failures.insert(key);
    return advance;
  }

  void note_failure(const Goal& goal) {
    std::vector<Index> sites;
    for (const Step& step : goal.steps) sites.insert(sites.end(), step.sites.begin(), step.sites.end());
    for (const Pair& pair : goal.pairs) sites.push_back(pair.site);
    std::erase(sites, no_index);
    sort_unique(sites);
    std::vector<Index>& fewest = attempt_.workspace.open_sites;
    if (!sites.empty() && (fewest.empty() || sites.size() < fewest.size())) fewest = std::move(sites);
  }

  Attempt& attempt_;
  std::map<std::vector<std::vector<Index>>, std::optional<Proof>> proofs_of_calls_;
};

}  // namespace

std::vector<std::string_view> names_of_techniques() {
  std::vector<std::string_view> names;
  for (const Line& line : strategy()) {
    if (!line.name.empty()) names.push_back(line.name);
  }
  return names;
}

std::optional<Proof> prove_recursion(Index component, Attempt& attempt) {
  Goal goal{attempt.reasoner.symbolic().recursive_steps(component)};
  for (Step& step : goal.steps) {
    if (attempt.workspace.invariants) step = attempt.workspace.step(step.sites.front(), attempt.reasoner.symbolic());
  }
  std::optional<Inquiry> inquiry;
  if (attempt.effort == Effort::inquiring) attempt.inquiry = &inquiry.emplace(attempt.reasoner);
  std::optional<Proof> proof =
      Search(attempt).prove(goal, powers_of(attempt.rung).beyond_graphs ? Stage::measured : Stage::recursion);
  if (std::exchange(attempt.inquiry, nullptr) == nullptr)
    attempt.workspace.has_starved = attempt.reasoner.smt().is_ration_spent();
  return proof;
}

}  // namespace descent
