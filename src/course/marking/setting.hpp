#pragma once

#include "descent/analyzer/claims/ranking_judge.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/src/course/marking/measure_text.hpp"

namespace descent::course {

/// A program about which an answer's claims can be judged, whatever kind of file was given. Functions and calls are
/// numbered as in the outline.
class Setting {
 public:
  Setting(const Challenge& challenge, const Outline& outline, std::vector<MeasureText> measures, const Source& answer,
          Budget& budget);

  [[nodiscard]] CallJudge& judge() { return judge_; }
  [[nodiscard]] Terms& terms() { return reasoner_.terms(); }
  [[nodiscard]] Index site(Index call) const { return sites_[call]; }
  [[nodiscard]] Index function(Index in_outline) const { return functions_[in_outline]; }
  [[nodiscard]] const Program& program() const { return reasoner_.program(); }

  /// A parameter's size, or a measure that `descent graphs` may print under that name.
  [[nodiscard]] std::optional<Term> known_node(Index function, const std::string& name);
  /// One of the measures that it was made with. Nothing if only descent's own search gives that a meaning.
  [[nodiscard]] std::optional<std::vector<RankPlace>> measure(std::size_t number);

  /// As in `f(1) calls f(0)`.
  [[nodiscard]] std::string story_of(Index call, const RealCall& real) const;
  [[nodiscard]] std::string counterexample_of(Index call, const RealCall& real) const;

  /// Has the checker confirm all that the judge has proved.
  void confirm(Marking& marking);

 private:
  [[nodiscard]] const Input& input() const;
  [[nodiscard]] std::optional<Annotated> annotate(const Source& answer, Budget& budget) const;
  [[nodiscard]] AnalysisOptions options() const;
  [[nodiscard]] std::optional<std::vector<RankPlace>> read_hint(std::size_t number, Index owner,
                                                                SymbolicProgram& symbolic) const;

  const Challenge& challenge_;
  const Outline& outline_;
  std::vector<MeasureText> measures_;
  /// SMT-LIB and rewrite systems have their measures in a program apart.
  bool has_measures_apart_;
  std::optional<Annotated> annotated_;
  Store store_;
  Reasoner reasoner_;
  CallJudge judge_;
  std::vector<Index> functions_;
  std::vector<Index> sites_;
  /// By component.
  std::map<Index, Abstraction> derived_nodes_;
};

}  // namespace descent::course
