#pragma once

#include "descent/src/read/smtlib/body.hpp"

namespace descent {

/// The second step of reading: it turns elaborated definitions into functions.
///
/// The model has no sorts, so one function serves all uses of a definition with parameters. But `(head nil)` is another
/// value at each sort. So a definition whose unspecified values depend on its parameters is copied for each way it is
/// used.
class SmtTranslation {
 public:
  SmtTranslation(const Elaborated& script, const Texts& texts, Program& program, FunctionValues& values, Budget& budget)
      : script_(script), texts_(texts), program_(program), values_(values), budget_(budget) {}

  void translate_definitions();

  /// The definition that the program lists by this name.
  [[nodiscard]] std::optional<Index> definition_named(std::string_view name) const;

  /// For a closed term, which may have been elaborated since.
  [[nodiscard]] Query query(Index term);

 private:
  using Instance = std::pair<Index, std::vector<Sort>>;

  void translate_group(const std::vector<Index>& group);
  SmtBody translate_body(const Instance& instance);
  [[nodiscard]] bool depends_on_sorts(const SmtBody& body) const;
  void link(const SmtBody& body);
  Index function_for(const SmtBody::Use& use);
  void translate_pending();

  const Elaborated& script_;
  const Texts& texts_;
  Program& program_;
  FunctionValues& values_;
  Budget& budget_;
  UniqueNames names_;
  UnspecifiedFunctions unspecified_{program_, names_};
  std::map<Instance, Index> functions_;
  std::deque<Instance> pending_;
  /// The definitions that are copied.
  std::set<Index> dependent_;
  /// By term.
  std::map<Index, Index> unclear_functions_;
};

}  // namespace descent
