#pragma once

#include "descent/analyzer/evidence/evidence.hpp"
#include "descent/solver/graph/numbering.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

/// For all but `returns`, which certificates do not have.
[[nodiscard]] std::string_view operation_name(Op op);

/// Writes the parts of a program as a certificate names them.
class CertificateParts {
 public:
  CertificateParts(Json& json, const Evidence& evidence, SymbolicProgram& symbolic);

  [[nodiscard]] std::string site(Index site) const;
  /// A case is named like the call that it makes, so this takes the calls that the cases are for.
  [[nodiscard]] std::string call(const Step& step, const std::vector<Step>& cases) const;
  [[nodiscard]] std::string symbol(const Symbol& symbol) const;
  /// Its number in the table, which gets it if need be.
  Index term(Term term);

  void write(const Value& value);
  void write(Tree tree, const System& system);
  void write(const std::vector<Pair>& pairs, const System& system);
  /// As the value of the key, unless the checker is to seek them. The hypothesis of an induction is the lemma at
  /// position `own`.
  void write(std::string_view key, const Grounds& grounds, Index own = no_index);
  /// The same for a claim of the evidence.
  void write_grounds_of(const void* subject, std::string_view key);
  /// The fields `folds` and `terms`.
  void write_term_table();

 private:
  [[nodiscard]] std::string constructor(Index index) const;
  void write_term(Term term);
  void write(const Fold& fold);
  [[nodiscard]] bool has_name(Term call) const;

  Json& json_;
  const Evidence& evidence_;
  SymbolicProgram& symbolic_;
  const Program& program_;
  Numbering<Term> terms_;
  std::vector<Fold> folds_;
  /// Of summaries and lemmas, by their source, function and position. A lemma has no function.
  std::map<std::tuple<const Facts*, Index, Index>, Index> numbers_;
};

}  // namespace descent
