#pragma once

#include "descent/analyzer/rewriting/system.hpp"
#include "descent/solver/graph/numbering.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

/// Writes the parts of a program as a certificate names them.
class CertificateParts {
 public:
  CertificateParts(Json& json, const SymbolicProgram& symbolic)
      : json_(json), symbolic_(symbolic), program_(symbolic.program()) {}

  [[nodiscard]] std::string site(Index site) const;
  /// A case is named like the call that it makes, so this takes the calls that the cases are for.
  [[nodiscard]] std::string call(const Step& step, const std::vector<Step>& cases) const;
  [[nodiscard]] std::string symbol(const Symbol& symbol) const;
  /// Its number in the table, which gets it if need be.
  Index term(Term term);

  void write(const Value& value);
  void write(Tree tree, const System& system);
  void write(const std::vector<Pair>& pairs, const System& system);
  void write_term_table();

 private:
  [[nodiscard]] std::string constructor(Index index) const;
  void write_term(Term term);

  Json& json_;
  const SymbolicProgram& symbolic_;
  const Program& program_;
  Numbering<Term> terms_;
};

}  // namespace descent
