#include "descent/analyzer/techniques/norms.hpp"

#include "descent/analyzer/norms/maximum_weights.hpp"
#include "descent/analyzer/norms/norm_check.hpp"
#include "descent/analyzer/norms/norm_search.hpp"
#include "descent/analyzer/norms/path_order_search.hpp"

namespace descent {
namespace {

constexpr unsigned effort_per_search = 3'000'000;
/// Z3 counts its work on maxima several times as fast as on sums.
constexpr unsigned effort_for_maxima = 20'000'000;

constexpr NameTable<NormFamily, 6> family_names{{{NormFamily::sums, "linear weights"},
                                                 {NormFamily::multiples, "linear weights"},
                                                 {NormFamily::vectors, "vectors of weights"},
                                                 {NormFamily::maxima, "maxima of weights"},
                                                 {NormFamily::path_order, "a path order"},
                                                 {NormFamily::weighted_path_order, "a weighted path order"}}};

std::optional<Norm> search(NormFamily family, const Goal& goal, const System& system, Smt& smt, unsigned patience) {
  const unsigned effort = patience * (goal.splits == 0 ? effort_for_maxima : effort_per_search);
  switch (family) {
    case NormFamily::sums: return search_norm(goal.pairs, {1, 1, patience * effort_per_search}, system, smt);
    case NormFamily::multiples: return search_norm(goal.pairs, {1, 2, patience * effort_per_search}, system, smt);
    case NormFamily::vectors: return search_norm(goal.pairs, {2, 1, effort_per_search}, system, smt);
    case NormFamily::maxima: return search_maximum_norm(goal.pairs, effort, system, smt);
    case NormFamily::path_order: return search_path_order(goal.pairs, Weights::none, effort, system, smt);
    case NormFamily::weighted_path_order: break;
  }
  return search_path_order(goal.pairs, Weights::maxima, effort, system, smt);
}

}  // namespace

std::optional<Advance> Norms::apply(const Goal& goal, Attempt& attempt) const {
  const System& system = *attempt.workspace.system;
  NormSearch& known = attempt.workspace.norms[{family_, goal.pairs}];
  Smt& smt = attempt.abstractor.smt();
  if (!std::exchange(known.was_tried, true)) {
    known.norm = search(family_, goal, system, smt, 1);
    known.ran_out = !known.norm && smt.has_given_up();
  }
  if (is_second_try_ && std::exchange(known.ran_out, false)) known.norm = search(family_, goal, system, smt, 3);
  std::optional<Norm> norm = known.norm;
  const std::optional<std::vector<bool>> falls = norm ? check_norm(*norm, goal.pairs, system) : std::nullopt;
  if (!norm || !falls || !contains(*falls, true)) return std::nullopt;
  ByNorm step{goal.pairs, std::move(*norm)};
  Goal rest{.splits = goal.splits};
  for (Index p = 0; p < goal.pairs.size(); ++p) ((*falls)[p] ? step.removed : rest.pairs).push_back(goal.pairs[p]);
  return Advance{std::move(step), name_in(family_names, family_), {std::move(rest)}};
}

}  // namespace descent
