#include "descent/analyzer/driver/standing.hpp"

#include "descent/analyzer/driver/verdicts.hpp"

namespace descent {

Standing::Standing(const CallGraph& calls, const AnalysisOptions& wanted)
    : options(wanted),
      analysis(open_analysis(calls, wanted.entry)),
      calls_(calls),
      in_scope_(functions_in_scope(calls.program(), wanted.entry)) {
  const Program& program = calls.program();
  const Reuse* const reuse = options.reuse;
  std::vector<Index> roots;
  for (Index f = 0; f < in_scope_.size(); ++f) {
    if (options.entry ? f == *options.entry : program.functions[f].role == Function::Role::ordinary) roots.push_back(f);
    if (reuse == nullptr) continue;
    in_scope_[f] = in_scope_[f] && reuse->is_wanted[f];
    if (reuse->ends[f]) publish_ending(*proved_by_contexts.insert(proved_by_contexts.end(), f));
  }
  narrow_to(roots);
  if (reuse != nullptr) analysis.shortfalls = reuse->shortfalls;
  for (Recursion& recursion : analysis.recursions) {
    if (reuse != nullptr && reuse->ends[calls.functions_of(recursion.component).front()])
      recursion.rung = Rung::structural;
  }
}

bool Standing::has_loop(Index component) const {
  return std::ranges::any_of(calls_.functions_of(component), [&](Index f) { return loops.contains(f); });
}

bool Standing::is_open(const Recursion& recursion) const {
  return !recursion.rung && !has_loop(recursion.component) &&
         is_needed_[calls_.functions_of(recursion.component).front()];
}

bool Standing::is_open(Index function, const std::vector<bool>& terminates) const {
  if (is_at_stand_ins()) return stood_for_.contains(function) && !terminates[function];
  return in_scope_[function] && calls_.program().functions[function].is_written() &&
         !is_hidden(calls_.program(), function, options.entry) && !terminates[function] && !loops.contains(function) &&
         !analysis.proved_by_stand_ins.contains(function);
}

std::vector<Index> Standing::open_functions(const std::vector<bool>& terminates) const {
  std::vector<Index> open = first_indices(in_scope_.size());
  std::erase_if(open, [&](Index function) { return !is_open(function, terminates); });
  return open;
}

bool Standing::turn_to_stand_ins(const std::vector<bool>& terminates) {
  std::vector<Index> stand_ins;
  for (const Index function : open_functions(terminates)) {
    if (const Index stand_in = calls_.program().functions[function].stand_in; stand_in != no_index)
      stood_for_[stand_ins.emplace_back(stand_in)] = function;
  }
  if (is_at_stand_ins()) narrow_to(stand_ins);
  return is_at_stand_ins();
}

void Standing::turn_back(const std::vector<bool>& terminates) {
  for (const auto& [stand_in, function] : std::exchange(stood_for_, {})) {
    if (terminates[stand_in]) publish_ending(*analysis.proved_by_stand_ins.insert(function).first);
  }
  narrow_to(open_functions(terminates));
}

void Standing::narrow_to(const std::vector<Index>& open) {
  is_needed_ = reachable(count_of(in_scope_), calls_.program().call_edges(), open);
  for (Index f = 0; f < in_scope_.size(); ++f) is_needed_[f] = is_needed_[f] && in_scope_[f];
}

std::vector<std::vector<Index>> Standing::layers_with(const std::function<bool(Index)>& is_wanted) const {
  std::vector<std::vector<Index>> layers;
  for (Index component = 0; component < calls_.components().count; ++component) {
    const std::span<const Index> functions = calls_.functions_of(component);
    if (std::ranges::none_of(functions, is_wanted)) continue;
    layers.resize(std::max<std::size_t>(layers.size(), calls_.height(functions.front()) + 1));
    layers[calls_.height(functions.front())].push_back(component);
  }
  return layers;
}

void Standing::publish_proof(Index component, Rung rung) const {
  if (options.progress == nullptr) return;
  const std::lock_guard lock(options.progress->mutex);
  options.progress->proofs.emplace(component, rung);
}

void Standing::publish_loop(Index function, const Loop& loop) const {
  if (options.progress == nullptr || is_hidden(calls_.program(), function, options.entry)) return;
  const std::lock_guard lock(options.progress->mutex);
  options.progress->loops.try_emplace(function, loop);
}

void Standing::publish_ending(Index function) const {
  if (options.progress == nullptr) return;
  const std::lock_guard lock(options.progress->mutex);
  options.progress->proved_by_contexts.insert(function);
}

}  // namespace descent
