#include "descent/src/course/exercises/levels.hpp"

#include "descent/analyzer/advice/advice.hpp"
#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/analyzer/facts/rations.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/inputs/small_inputs.hpp"
#include "descent/analyzer/inputs/trials.hpp"
#include "descent/analyzer/loops/loop_finder.hpp"
#include "descent/solver/sct/ljb_plain.hpp"
#include "descent/src/generate/programs.hpp"
#include "descent/src/report/graph_files.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent::course {
namespace {

struct Bounds {
  std::size_t least;
  std::size_t most;

  [[nodiscard]] bool has(std::size_t count) const { return count >= least && count <= most; }
};

// By level:
constexpr std::array<Bounds, 3> calls_in_program{{{1, 2}, {2, 3}, {3, 5}}};
/// Of the small calls. A guess must not be enough.
constexpr std::array<double, 3> largest_looping_share{0.6, 0.3, 0.3};
/// What a student can work out by hand in a few, ten and twenty minutes.
constexpr std::array<Bounds, 3> graphs_in_closure{{{3, 6}, {7, 12}, {13, 22}}};
constexpr std::array<Bounds, 3> calls_in_failing_cycle{{{1, 2}, {2, 4}, {3, 6}}};

constexpr std::size_t small_calls_to_try = 120;
/// So many of the calls that seem to loop must be proved to, each by a cycle of the level's length.
constexpr std::size_t looping_calls_to_prove = 4;

/// How much a ranking function has to it.
struct Intricacy {
  /// The most that one function's tuple has.
  std::size_t measures = 0;
  bool has_derived_measure = false;
  bool has_multiset = false;
};

Intricacy intricacy_of(const Ranking& ranking, const Abstraction& abstraction, const Program& program) {
  Intricacy found;
  for (Index f = 0; f < ranking.size(); ++f) {
    std::size_t measures = 0;
    for (const Rank& rank : ranking[f]) {
      measures += rank.parameters.size();
      found.has_multiset = found.has_multiset || rank.kind >= Rank::Kind::multiset;
      for (const Index node : rank.parameters)
        found.has_derived_measure =
            found.has_derived_measure || node >= program.functions[abstraction.functions[f]].arity();
    }
    found.measures = std::max(found.measures, measures);
  }
  return found;
}

/// Without the comments on reverse determinism.
std::string text_of(const Problem& graphs) {
  Budget unlimited;
  const std::string text = to_scg({as_constraints(graphs)}, false, unlimited);
  return text.substr(0, text.find("# component"));
}

class Assessment {
 public:
  Assessment(const Input& input, Index level, Budget& budget)
      : input_(input), program_(*input.program()), level_(level), store_(program_), reasoner_(store_, budget) {}

  /// Its functions are one recursion, and each of its calls can happen.
  bool is_tidy() {
    const CallGraph& calls = reasoner_.calls();
    return calls.functions_of(calls.component_of(0)).size() == program_.functions.size() &&
           std::ranges::all_of(calls.sites_in(calls.component_of(0)), [&](Index site) {
             return is_possible(reasoner_.symbolic().step(site), Rung::mcs, reasoner_);
           });
  }

  std::optional<Candidate> for_proof(Kind kind) {
    Analysis analysis = analyse_within_budget({.graphs_only = true});
    const Recursion& recursion = analysis.recursions.front();
    if (!recursion.proof) return std::nullopt;
    static_cast<void>(advise_on_proofs(analysis, reasoner_));
    const auto& proof = std::get<ByGraphs>(recursion.proof->step);
    if (!proof.ranking) return std::nullopt;
    const Intricacy intricacy = intricacy_of(*proof.ranking, proof.abstraction, program_);
    const bool is_mutual = program_.functions.size() > 1;
    const bool is_advanced = kind == Kind::graphs
                                 ? is_mutual || recursion.rung != Rung::structural
                                 : is_mutual || intricacy.measures > 2 || intricacy.has_derived_measure;
    const Index level = intricacy.measures <= 1 ? 1 : is_advanced ? 3 : 2;
    const bool is_in_reach = kind == Kind::graphs
                                 ? recursion.rung <= (level_ == 3 ? Rung::mcs_implied : Rung::structural)
                                 : !intricacy.has_multiset;
    if (level != level_ || !is_in_reach) return std::nullopt;
    Candidate candidate{input_.source.text(), {}, graphs_in(analysis)};
    candidate.key = kind == Kind::graphs ? text_of(candidate.graphs) : ranking_text(*recursion.proof);
    return candidate;
  }

  std::optional<Candidate> for_loop() {
    const std::vector<Invocation> calls = small_calls(reasoner_.symbolic(), 0, small_calls_to_try);
    std::vector<Invocation> suspects;
    for (const Invocation& call : calls) {
      if (trial(call, reasoner_.terms()).end == RunResult::End::out_of_fuel) suspects.push_back(call);
    }
    const double share = static_cast<double>(suspects.size()) / static_cast<double>(calls.size());
    if (suspects.empty() || share > largest_looping_share.at(level_ - 1)) return std::nullopt;
    suspects.resize(std::min(suspects.size(), looping_calls_to_prove));
    if (!std::ranges::all_of(suspects, [&](const Invocation& call) { return loops_at_level(call); }))
      return std::nullopt;
    const Analysis analysis = analyse_within_budget({});
    if (analysis.verdict != ProgramVerdict::loops) return std::nullopt;
    return Candidate{input_.source.text(), to_text(suspects.front(), program_) + "\n", graphs_in(analysis)};
  }

 private:
  Analysis analyse_within_budget(const AnalysisOptions& options) {
    Analysis analysis = analyse(reasoner_, options);
    if (analysis.limit) throw LimitReached(*analysis.limit);
    return analysis;
  }

  Problem graphs_in(const Analysis& analysis) {
    return project(whole_program(reasoner_, analysis).problem, Projection::implied, reasoner_.budget());
  }

  [[nodiscard]] std::string ranking_text(const Proof& proof) const {
    std::string text;
    for (Index f = 0; f < program_.functions.size(); ++f)
      text += fmt::format("{}: {}\n", program_.functions[f].name, join(measure_texts(proof, program_, f), ", "));
    return text;
  }

  /// At the top level, no one call is to blame.
  bool loops_at_level(const Invocation& call) {
    const Smt::Ration ration(reasoner_.smt(), rations::runs);
    const std::map<Index, Loop> none;
    const std::optional<Loop> loop = LoopFinder(reasoner_, none, reasoner_.terms()).search_from(call);
    if (!loop) return false;
    std::set<Index> sites;
    for (const std::vector<Index>& cycle : loop->cycles) sites.insert(cycle.begin(), cycle.end());
    return level_ == 2 || (level_ == 1) == (sites.size() == 1);
  }

  const Input& input_;
  const Program& program_;
  Index level_;
  Store store_;
  Reasoner reasoner_;
};

}  // namespace

std::optional<Candidate> program_candidate(Kind kind, Index level, std::size_t turn, Random& random, Budget& budget) {
  using generate::Slip;
  const generate::ProgramDraft draft = generate::draft_program(
      {.theme = turn,
       .mixes_arguments = level > 1,
       .has_helper = level == 3 && random.chance(0.6),
       .counts_up = kind != Kind::graphs,
       .slip = kind == Kind::loop ? static_cast<Slip>(turn % static_cast<std::size_t>(Slip::none)) : Slip::none},
      random);
  if (!calls_in_program.at(level - 1).has(draft.calls)) return std::nullopt;
  const Input input = read_input(Source(draft.text), Format::fun, budget);
  Assessment assessment(input, level, budget);
  if (!assessment.is_tidy()) return std::nullopt;
  return kind == Kind::loop ? assessment.for_loop() : assessment.for_proof(kind);
}

std::optional<Candidate> closure_candidate(Index level, bool has_failing_cycle, Random& random, Budget& budget) {
  const Index functions = level == 3 ? 1 + random.below(2) : 1;
  Problem graphs = random_problem({.functions = functions,
                                   .calls = functions + 1 + (random.chance(0.3) ? 1 : 0),
                                   .arity = level == 1 || random.chance(0.25) ? 2U : 3U,
                                   .density = 0.7 + 0.2 * random.below(4),
                                   .strictness = 0.45},
                                  random);
  for (Index f = 0; f < functions; ++f) {
    graphs.functions[f].name = std::string(1, "fg"[f]);
    for (Index p = 0; p < graphs.functions[f].arity(); ++p) graphs.functions[f].parameters[p] = "xyzuvw"[3 * f + p];
  }
  for (Index c = 0; c < graphs.calls.size(); ++c) {
    Problem::Call& call = graphs.calls[c];
    call.name = fmt::format("c{}", c + 1);
    const auto is_twin = [&](const Problem::Call& other) {
      return other.from == call.from && other.to == call.to && other.graph == call.graph;
    };
    if (call.graph.arcs().empty() || std::ranges::count_if(graphs.calls, is_twin) > 1) return std::nullopt;
  }
  const auto closure = whole_closure(Component(graphs), graphs_in_closure.at(level - 1).most, budget);
  if (!closure || !graphs_in_closure.at(level - 1).has(closure->size())) return std::nullopt;
  const auto shortest = std::ranges::find_if(
      *closure, [&](const Trace::Composition& path) { return is_failing_cycle(graphs, path.calls); });
  if (has_failing_cycle != (shortest != closure->end())) return std::nullopt;
  if (!has_failing_cycle) return Candidate{text_of(graphs), "none\n", graphs};
  if (!calls_in_failing_cycle.at(level - 1).has(shortest->calls.length())) return std::nullopt;
  const auto idempotent = std::ranges::find(*closure, std::optional(false), &Trace::Composition::descends);
  const std::vector<std::string> names = call_names(graphs, idempotent->calls.first(idempotent->calls.length()));
  return Candidate{text_of(graphs), join(names, " ") + "\n", graphs};
}

}  // namespace descent::course
