#pragma once

#include "descent/src/read/programs/fun.hpp"
#include "descent/src/read/rewriting/question.hpp"

namespace descent {

/// A rewrite system as any of its three formats gives it.
struct RuleSet {
  struct Term {
    std::string name;
    bool is_variable = false;
    std::vector<Term> arguments{};
    Span span{};
  };
  struct Rule {
    Term left;
    Term right;
    bool is_free = false;
    Span span{};
  };
  struct Symbol {
    std::string name;
    std::size_t arity = 0;
    Span span{};
  };

  std::vector<Symbol> signature;
  std::vector<Rule> rules;
  Question question;
};

[[nodiscard]] RuleSet read_ari(const Source& source, Budget& budget);
[[nodiscard]] RuleSet read_trs(const Source& source, Budget& budget);
[[nodiscard]] RuleSet read_xml(const Source& source, Budget& budget);
// A single term, with no name taken for a variable.
[[nodiscard]] RuleSet::Term read_ari_term(const Source& source, Budget& budget);
[[nodiscard]] RuleSet::Term read_trs_term(const Source& source, Budget& budget);

/// Refuses all but constructor systems.
[[nodiscard]] Program to_program(const RuleSet& rules, const Source& source, Budget& budget);
/// Reads `f(a, b)` or `(f a b)`.
[[nodiscard]] Query read_term_query(const Source& source, Program& program, Budget& budget);

}  // namespace descent
