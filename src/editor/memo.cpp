#include "descent/src/editor/memo.hpp"

#include "descent/src/editor/content_keys.hpp"

namespace descent {

namespace {

std::uint64_t mixed(std::uint64_t key, std::string_view text) {
  return std::hash<std::string>()(fmt::format("{:016x}{}", key, text));
}

std::uint64_t mixed(std::uint64_t key, std::uint64_t other) { return mixed(key, std::to_string(other)); }

std::string key_text(std::uint64_t key) { return fmt::format("{:016x}", key); }

bool is_listed(const Function& function) { return function.role <= Function::Role::hidden; }

/// Moves the places of earlier findings to where their definitions now stand.
class Relocation {
 public:
  Relocation(const std::vector<Note>& before, const std::vector<Note>& now) {
    std::map<std::string_view, EditorPosition> starts;
    for (const Note& unit : now) starts.emplace(unit.text, unit.range.start);
    for (const Note& unit : before) {
      if (const auto start = starts.find(unit.text); start != starts.end())
        moves_.emplace(unit.range.start, Move{unit.range.end, start->second});
    }
  }

  /// Returns false if some place is in no definition that is still there.
  bool move(FunctionFindings& function) const {
    bool is_whole = move(function.name.range) && move(function.whole);
    for (Mark& mark : function.marks) {
      is_whole = is_whole && move(mark.note.range);
      for (std::vector<Note>* notes : {&mark.related, &mark.edits}) {
        for (Note& note : *notes) is_whole = is_whole && move(note.range);
      }
    }
    return is_whole;
  }

 private:
  struct Move {
    EditorPosition old_end;
    EditorPosition new_start;
  };

  bool move(Range& range) const {
    const auto after = moves_.upper_bound(range.start);
    if (after == moves_.begin()) return false;
    const auto& [old_start, step] = *std::prev(after);
    if (step.old_end < range.end) return false;
    for (EditorPosition* position : {&range.start, &range.end}) {
      if (position->line == old_start.line) position->character += step.new_start.character - old_start.character;
      position->line += step.new_start.line - old_start.line;
    }
    return true;
  }

  std::map<EditorPosition, Move> moves_;
};

std::vector<Note> notes_on_units(const std::vector<Span>& units, std::string_view text, const Ranges& ranges) {
  std::vector<Note> notes;
  std::map<std::string_view, std::uint64_t> repeats;
  for (const Span unit : units) {
    const std::string_view own = text.substr(unit.begin, unit.end - unit.begin);
    notes.push_back({ranges.of(unit), key_text(mixed(repeats[own]++, own))});
  }
  return notes;
}

}  // namespace

Memo::Memo(const Input& input, const Ranges& ranges, const Findings& previous)
    : text_(input.source.text()), program_(*input.program()), ranges_(ranges), edges_(program_.call_edges()) {
  std::set<Index> with_hints;
  for (const Hint& hint : program_.hints) {
    with_hints.insert(hint.owner);
    for (const Index part : hint.parts)
      edges_.emplace_back(hint.owner == no_index ? hint.parts.front() : hint.owner, part);
  }
  // A private function's verdict, and the status of any hint, are also those of the copies. So they count as callers.
  std::map<Index, Index> original_at;
  for (Index f = 0; f < program_.functions.size(); ++f) {
    const Function& function = program_.functions[f];
    if (function.role == Function::Role::hidden || (is_listed(function) && with_hints.contains(f)))
      original_at.emplace(function.span.begin, f);
    if (const auto original = original_at.find(function.span.begin);
        original != original_at.end() && function.role == Function::Role::copy)
      edges_.emplace_back(f, *copied_.insert(original->second).first);
  }
  components_ = strong_components(count_of(program_.functions), edges_);
  find_units();
  make_keys();
  take_over(previous);
}

// The rules of a rewrite system may stand in any order, so it has no units, and nothing of it is kept.
void Memo::find_units() {
  std::vector<Span> spans;
  for (const Function& function : program_.functions) {
    if (is_listed(function) && !program_.is_rewrite_system()) spans.push_back(function.clauses.front().span);
  }
  std::sort(spans.begin(), spans.end(), [](Span a, Span b) { return a.begin < b.begin; });
  for (const Span span : spans) {
    if (units_.empty() || span.begin >= units_.back().end) {
      units_.push_back(span);
    } else {
      units_.back().end = std::max(units_.back().end, span.end);
    }
  }
}

Memo::Key Memo::key_of_the_rest() const {
  Key key = 0;
  for (std::size_t u = 0; u <= units_.size(); ++u) {
    const std::size_t begin = u == 0 ? 0 : units_[u - 1].end;
    std::string_view gap =
        std::string_view(text_).substr(begin, (u < units_.size() ? units_[u].begin : text_.size()) - begin);
    // In SMT-LIB, a name's meaning depends on where a definition stands among the other commands.
    if (program_.is_smtlib) key = mixed(key, std::exchange(gap, {}));
    while (!gap.empty()) {
      const std::string_view line = gap.substr(0, gap.find('\n'));
      gap.remove_prefix(std::min(gap.size(), line.size() + 1));
      if (!trim(line).empty() && !trim(line).starts_with('#')) key = mixed(key, trim(line));
    }
  }
  return key;
}

Memo::Key Memo::own_key(Index function) const {
  const Function& own = program_.functions[function];
  const Key key = mixed(0, own.name);
  const auto after = std::upper_bound(units_.begin(), units_.end(), own.span.begin,
                                      [](Index at, Span unit) { return at < unit.begin; });
  if (own.is_in_prelude() || after == units_.begin() || own.span.begin >= std::prev(after)->end) return key;
  const Span unit = *std::prev(after);
  return mixed(program_.is_smtlib ? mixed(key, after - units_.begin()) : key,
               std::string_view(text_).substr(unit.begin, unit.end - unit.begin));
}

// Sums, so that the order of the definitions does not count.
void Memo::make_keys() {
  std::vector<Key> narrow(components_.count);
  // A function's code may have been written out from other definitions, which it then does not call.
  const std::vector<Key> code = content_keys(CallGraph(program_));
  for (Index f = 0; f < program_.functions.size(); ++f)
    narrow[components_.of[f]] += narrow_keys_.emplace_back(mixed(own_key(f), code[f]));
  std::set<Edge> between;  // Callees come first.
  for (const auto& [from, to] : edges_) {
    if (components_.of[from] != components_.of[to]) between.emplace(components_.of[from], components_.of[to]);
  }
  for (const auto& [from, to] : between) narrow[from] += mixed(narrow[to], "callee");
  std::vector<Key> wide = narrow;
  for (auto edge = between.rbegin(); edge != between.rend(); ++edge)
    wide[edge->second] += mixed(wide[edge->first], "caller");
  Key rest = key_of_the_rest();
  for (const Hint& hint : program_.hints) {
    if (hint.owner == no_index) rest = mixed(rest, narrow[components_.of[hint.parts.front()]]);
  }
  for (Index f = 0; f < program_.functions.size(); ++f) {
    const Key own = mixed(rest, narrow_keys_[f]);
    narrow_keys_[f] = mixed(own, narrow[components_.of[f]]);
    wide_keys_.push_back(mixed(mixed(own, "wide"), wide[components_.of[f]]));
  }
}

void Memo::take_over(const Findings& previous) {
  std::map<std::string_view, const FunctionFindings*> by_key;
  for (const FunctionFindings& function : previous.functions) by_key.emplace(function.key, &function);
  const Relocation relocation(previous.units, notes_on_units(units_, text_, ranges_));
  reuse_.ends.resize(program_.functions.size());
  std::vector<Index> changed;
  for (Index f = 0; f < program_.functions.size(); ++f) {
    if (!is_listed(program_.functions[f])) continue;
    auto known = copied_.contains(f) ? by_key.end() : by_key.find(key_text(narrow_keys_[f]));
    const bool ends = known != by_key.end();
    if (!ends) known = by_key.find(key_text(wide_keys_[f]));
    if (known != by_key.end() && !units_.empty() && relocation.move(kept_[f] = *known->second)) {
      reuse_.ends[f] = ends;
    } else {
      changed.push_back(f);
    }
  }
  choose_work(changed);
}

// The callers of what has changed, since they say how it is used. And all that those need, but for what is known to
// end.
void Memo::choose_work(const std::vector<Index>& changed) {
  const Index count = count_of(program_.functions);
  const std::vector<bool> is_above = reaching(count, edges_, changed);
  std::vector<bool> all_end(components_.count, true);
  for (Index f = 0; f < count; ++f) {
    if (is_listed(program_.functions[f]) && (is_above[f] || !reuse_.ends[f])) all_end[components_.of[f]] = false;
  }
  std::vector<Index> starts;
  for (Index f = 0; f < count; ++f) {
    if (is_above[f]) starts.push_back(f);
    reuse_.ends[f] = reuse_.ends[f] && all_end[components_.of[f]];
  }

  std::vector<Edge> edges = program_.call_edges();
  for (Index f = 0; f < count; ++f) {
    if (program_.functions[f].stand_in != no_index) edges.emplace_back(f, program_.functions[f].stand_in);
  }
  std::erase_if(edges, [&](Edge edge) { return reuse_.ends[edge.second]; });
  reuse_.is_wanted = reachable(count, edges, starts);
  for (const Index f : changed) kept_.erase(f);
}

void Memo::complete(Findings& findings, const Analysis& analysis) const {
  std::map<Index, const FunctionAnalysis*> results;
  for (const FunctionAnalysis& result : analysis.functions) results.emplace(result.function, &result);
  std::map<EditorPosition, std::vector<FunctionFindings>> ordered;
  std::set<std::pair<EditorPosition, std::string>> taken;
  for (const auto& entry : kept_) {
    ordered[entry.second.name.range.start].push_back(entry.second);
    taken.emplace(entry.second.name.range.start, entry.second.name.text);
  }
  for (FunctionFindings& function : findings.functions) {
    if (taken.contains({function.name.range.start, function.name.text})) continue;
    const FunctionAnalysis& result = *results.at(function.function);
    const bool ends = result.verdict == ProgramVerdict::terminates && !result.is_as_called;
    const bool is_narrow = ends && !copied_.contains(function.function) && !function.depends_on_callers;
    if (findings.is_final && (ends || !analysis.limit))
      function.key = key_text((is_narrow ? narrow_keys_ : wide_keys_)[function.function]);
    ordered[function.name.range.start].push_back(std::move(function));
  }
  findings.functions.clear();
  std::set<std::string> verdicts;
  for (auto& entry : ordered) {
    for (FunctionFindings& function : entry.second) {
      if (!function.is_private) verdicts.insert(function.verdict);
      findings.functions.push_back(std::move(function));
    }
  }
  findings.verdict = "terminates";
  for (const char* const worse : {"unknown", "", "loops"}) {
    if (verdicts.contains(worse)) findings.verdict = worse;
  }
  findings.units = notes_on_units(units_, text_, ranges_);
}

}  // namespace descent
