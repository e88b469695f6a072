#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/src/course/marking/markers.hpp"
#include "descent/src/course/marking/setting.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/check_program.hpp"

namespace descent::course {
namespace {

/// The first of these characters that stands outside quotes, and is no half of a `::`.
std::size_t find_unquoted(std::string_view text, std::string_view wanted) {
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\n') quote = 0;
    if (quote != 0) {
      at += c == '\\' && quote == '"' ? 1 : 0;
      if (c == quote) quote = 0;
    } else if (c == '"' || (c == '|' && text.substr(at + 1, 1) != " ")) {
      quote = c;
    } else if (text.substr(at).starts_with("::")) {
      ++at;
    } else if (wanted.find(c) != std::string_view::npos) {
      return at;
    }
  }
  return text.size();
}

class RankingMarker {
 public:
  RankingMarker(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget)
      : challenge_(challenge), answer_(answer), marking_(marking), budget_(budget), outline_(challenge, budget) {
    for (const std::vector<Index>& recursion : outline_.recursions)
      calls_.insert(calls_.end(), recursion.begin(), recursion.end());
  }

  void mark() {
    read_lines();
    Setting setting(challenge_, outline_, measures_, answer_, budget_);
    WrittenRanking ranking;
    for (std::size_t m = 0; m < measures_.size(); ++m) {
      std::optional<std::vector<RankPlace>> places = setting.measure(m);
      if (!places) return marking_.add(Grade::unknown, {"descent cannot judge the measure " + measures_[m].text});
      ranking[setting.function(measures_[m].function)] = std::move(*places);
    }
    std::map<Index, Index> call_at;
    for (const Index c : calls_to_judge()) {
      call_at[setting.site(c)] = c;
      // In a graph problem, each call is made by a function of its own.
      if (const Index from = setting.function(outline_.graphs.calls[c].from); ranking.contains(from))
        ranking[setting.program().sites[setting.site(c)].caller] = ranking.at(from);
    }
    std::vector<Index> sites;
    for (const auto& entry : call_at) sites.push_back(entry.first);
    const std::vector<RankingFinding> findings = judge_ranking(ranking, sites, setting.judge());
    for (const RankingFinding& finding : findings) object_to(finding, call_at.at(finding.site), ranking, setting);
    if (marking_.grade != Grade::right) return;
    for (const RankingFinding& finding : findings) explain(finding, call_at.at(finding.site), ranking, setting);
    if (findings.empty()) marking_.add(Grade::right, {"there is no recursive call"});
    if (challenge_.is_verified) setting.confirm(marking_);
  }

 private:
  [[nodiscard]] bool can_have_measure(Index f) const {
    return outline_.program == nullptr || has_own_head(outline_.program->functions[outline_.functions[f]]);
  }
  [[nodiscard]] bool has_measure(Index f) const {
    return std::ranges::find(measures_, f, &MeasureText::function) != measures_.end();
  }

  void read_lines() {
    for (std::string_view rest = answer_.text(); !rest.empty();) {
      const std::size_t length = find_unquoted(rest, "\n;#");
      if (const std::string_view line = trim(rest.substr(0, length)); !line.empty()) read_line(line);
      const std::size_t end = rest.substr(length).starts_with('#') ? rest.find('\n', length) : length;
      rest.remove_prefix(end >= rest.size() ? rest.size() : end + 1);
    }
  }

  /// The name may be left out if only one function is recursive.
  void read_line(std::string_view line) {
    const std::size_t colon = find_unquoted(line, ":");
    std::vector<Index> functions;
    if (colon < line.size()) {
      functions = outline_.functions_named(unquoted(trim(line.substr(0, colon))), answer_, answer_.span_of(line));
      line.remove_prefix(colon + 1);
      if (!trim(line).empty()) line = trim(line);
    } else {
      for (const Index c : calls_) functions.push_back(outline_.graphs.calls[c].from);
      std::erase_if(functions, [&](Index f) { return !can_have_measure(f); });
      sort_unique(functions);
      if (functions.size() != 1)
        throw answer_.error(answer_.span_of(line), "a ranking begins with its function", "write 'ack: (m, n)'");
    }
    if (!named_.insert(functions.front()).second)
      throw answer_.error(answer_.span_of(line),
                          fmt::format("{} has a ranking already", outline_.graphs.functions[functions.front()].name));
    // A function's copies share its ranking, unless they are given their own.
    std::erase_if(measures_, [&](const MeasureText& each) { return each.function == functions.front(); });
    for (const Index f : functions) {
      if (!has_measure(f)) measures_.push_back({f, std::string(line), answer_.span_of(line)});
    }
  }

  /// Those of the recursions in which every function has a ranking that should have one.
  std::vector<Index> calls_to_judge() {
    std::vector<Index> judged;
    for (const std::vector<Index>& recursion : outline_.recursions) {
      std::set<Index> lacking;
      std::vector<Index> unranked;
      for (const Index c : recursion) {
        const Problem::Call& call = outline_.graphs.calls[c];
        if (has_measure(call.from)) continue;
        if (!can_have_measure(call.from)) {
          unranked.push_back(c);
        } else if (lacking.insert(call.from).second) {
          marking_.add(Grade::wrong,
                       {outline_.graphs.functions[call.from].name + " makes this recursive call, and has no ranking",
                        call.name});
        }
      }
      if (!lacking.empty()) continue;
      note_cycles_among(unranked);
      judged.insert(judged.end(), recursion.begin(), recursion.end());
    }
    return judged;
  }

  /// The prelude's own recursions end. Of those among lambdas, a ranking says nothing.
  void note_cycles_among(const std::vector<Index>& calls) {
    for (const std::vector<Index>& cycle : recursions_of(part_with(outline_.graphs, calls))) {
      for (const Index place : cycle) {
        const Problem::Call& call = outline_.graphs.calls[calls[place]];
        if (is_built_in(outline_.program->functions[outline_.functions[call.from]])) continue;
        return marking_.add(Grade::unknown,
                            {"this call is on a cycle that passes no function with a ranking", call.name});
      }
    }
  }

  static std::string value_at(const Invocation& call, const WrittenRanking& ranking, const Terms& terms) {
    Evaluation evaluation(terms, call.arguments);
    std::vector<std::string> places;
    for (const RankPlace& place : ranking.at(call.function)) {
      std::vector<std::string> numbers;
      for (const Term number : place.numbers) {
        const std::optional<Value> value = evaluation.if_determined(number);
        numbers.push_back(value ? value->number().to_string() : "?");
      }
      places.push_back(numbers.size() == 1 ? numbers.front() : "{" + join(numbers, ", ") + "}");
    }
    return places.size() == 1 ? places.front() : "(" + join(places, ", ") + ")";
  }

  void object_to(const RankingFinding& finding, Index c, const WrittenRanking& ranking, Setting& setting) {
    const std::string& name = outline_.graphs.calls[c].name;
    if (finding.judgement.is_proved) return;
    if (!finding.judgement.counterexample)
      return marking_.add(Grade::unknown, {"that the ranking falls is neither proved nor refuted", name});
    const RealCall& real = *finding.judgement.counterexample;
    const std::string before = value_at(real.caller, ranking, setting.terms());
    const bool is_negative = before.find('-') != std::string::npos;
    marking_.add(Grade::wrong,
                 {fmt::format("the ranking does not fall: {}, where it goes from {} to {}{}", setting.story_of(c, real),
                              before, value_at(real.callee, ranking, setting.terms()),
                              is_negative ? ", and a negative number can fall no further" : ""),
                  name, setting.counterexample_of(c, real)});
  }

  void explain(const RankingFinding& finding, Index c, const WrittenRanking& ranking, Setting& setting) {
    const std::vector<RankPlace>& places = ranking.at(setting.function(outline_.graphs.calls[c].from));
    std::string message = "the ranking falls";
    if (finding.falling_place && *finding.falling_place < places.size()) {
      const auto name = [&](Index p) {
        const bool is_level = setting.terms().literal(places[p].numbers.front()) != nullptr;
        return is_level ? "the level" : places[p].text;
      };
      const std::vector<std::string> steady = describe_each(first_indices(*finding.falling_place), name);
      message = name(*finding.falling_place) + " falls";
      if (!steady.empty())
        message =
            fmt::format("{} {} not rise, and {}", join(steady, " and "), steady.size() == 1 ? "does" : "do", message);
    }
    marking_.add(Grade::right, {message, outline_.graphs.calls[c].name});
  }

  const Challenge& challenge_;
  const Source& answer_;
  Marking& marking_;
  Budget& budget_;
  Outline outline_;
  /// Of all the recursions that are asked about.
  std::vector<Index> calls_;
  std::vector<MeasureText> measures_;
  std::set<Index> named_;
};

}  // namespace

void mark_ranking(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget) {
  RankingMarker(challenge, answer, marking, budget).mark();
}

}  // namespace descent::course
