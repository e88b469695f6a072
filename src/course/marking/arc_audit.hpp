#pragma once

#include "descent/src/course/marking/setting.hpp"

namespace descent::course {

/// Reads somebody's graphs for a program, and proves or refutes each of their relations. The marking gets a remark with
/// an `arc` for each that is false or open, and one without for a call that the program does not have.
class ArcAudit {
 public:
  /// Throws if the graphs cannot be read.
  ArcAudit(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget);

  [[nodiscard]] const Outline& outline() const { return outline_; }
  [[nodiscard]] Setting& setting() { return *setting_; }
  [[nodiscard]] const ConstraintProblem& given() const { return given_; }
  /// For a call of the outline, the given one, or `no_index`.
  [[nodiscard]] Index given_for(Index call) const { return given_for_[call]; }
  /// Whether a call's graph is false, or may be, since the audit has stopped.
  [[nodiscard]] bool is_spoilt(Index call) const { return has_stopped_ || is_spoilt_[call]; }
  /// The node of a given function that descent knows by this name. `no_index` if it has none.
  [[nodiscard]] Index given_node(Index function, const std::string& name);

 private:
  [[nodiscard]] Span first_mention(const std::string& name) const;
  void resolve_nodes();
  [[nodiscard]] Term node(Index function, const std::string& name, const std::vector<MeasureText>& written);
  void check_call(Index g, const std::vector<std::string>& names);
  void check_relation(Index c, std::string_view symbol, std::pair<Term, Term> sides, const std::string& text);

  const Challenge& challenge_;
  const Source& answer_;
  Marking& marking_;
  Budget& budget_;
  Outline outline_;
  ConstraintProblem given_;
  std::unique_ptr<Setting> setting_;
  // For each function of the answer:
  std::vector<Index> functions_;
  std::vector<std::vector<Term>> nodes_;
  // For each call of the outline:
  std::vector<Index> given_for_;
  std::vector<bool> is_spoilt_;
  std::size_t false_arcs_ = 0;
  bool has_stopped_ = false;
};

}  // namespace descent::course
