#include "descent/src/read/automata/hoa_acceptance.hpp"

#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

using Clauses = std::vector<AcceptanceClause>;

std::vector<Index> merged(std::vector<Index> marks, const std::vector<Index>& more) {
  marks.insert(marks.end(), more.begin(), more.end());
  sort_unique(marks);
  return marks;
}

bool implies(const AcceptanceClause& strong, const AcceptanceClause& weak) {
  return std::includes(strong.finitely.begin(), strong.finitely.end(), weak.finitely.begin(), weak.finitely.end()) &&
         std::includes(strong.infinitely.begin(), strong.infinitely.end(), weak.infinitely.begin(),
                       weak.infinitely.end());
}

class AcceptanceReader {
 public:
  AcceptanceReader(HoaTokens& tokens, Index sets, const Source& source, Budget& budget)
      : tokens_(tokens), sets_(sets), source_(source), budget_(budget), start_(tokens.span()) {}

  HoaAcceptance read() {
    Clauses clauses = read_sum(1);
    return {marks_.keys(), std::move(clauses)};
  }

 private:
  void add(Clauses& clauses, AcceptanceClause clause) {
    budget_.spend(1 + clauses.size() + clause.finitely.size() + clause.infinitely.size());
    if (std::any_of(clauses.begin(), clauses.end(), [&](const auto& known) { return implies(clause, known); })) return;
    std::erase_if(clauses, [&](const AcceptanceClause& known) { return implies(known, clause); });
    clauses.push_back(std::move(clause));
    source_.require_at_most(clauses.size(), limits::acceptance_clauses, "ways to meet the acceptance condition",
                            start_);
  }

  Clauses read_sum(std::size_t depth) {
    Clauses sum = read_product(depth);
    while (tokens_.accept("|")) {
      for (AcceptanceClause& clause : read_product(depth)) add(sum, std::move(clause));
    }
    return sum;
  }

  Clauses read_product(std::size_t depth) {
    Clauses product = read_atom(depth);
    while (tokens_.accept("&")) {
      const Clauses left = std::exchange(product, {});
      for (const AcceptanceClause& second : read_atom(depth)) {
        for (const AcceptanceClause& first : left)
          add(product, {merged(first.finitely, second.finitely), merged(first.infinitely, second.infinitely)});
      }
    }
    return product;
  }

  Clauses read_atom(std::size_t depth) {
    source_.require_at_most(depth, limits::nesting, "levels of nesting", tokens_.span());
    if (tokens_.accept("t")) return {AcceptanceClause{}};
    if (tokens_.accept("f")) return {};
    if (tokens_.accept("Inf")) return {{.infinitely = {read_mark()}}};
    if (tokens_.accept("Fin")) return {{.finitely = {read_mark()}}};
    if (!tokens_.accept("(")) throw tokens_.expected("an acceptance condition");
    Clauses inner = read_sum(depth + 1);
    tokens_.expect(")");
    return inner;
  }

  Index read_mark() {
    tokens_.expect("(");
    const Index complemented = tokens_.accept("!") ? 1 : 0;
    const Index set = tokens_.number(sets_, "an acceptance set");
    tokens_.expect(")");
    return marks_.number({set, complemented});
  }

  HoaTokens& tokens_;
  Index sets_;
  const Source& source_;
  Budget& budget_;
  Span start_;
  PairNumbering marks_;
};

}  // namespace

HoaAcceptance read_hoa_acceptance(HoaTokens& tokens, Index sets, const Source& source, Budget& budget) {
  return AcceptanceReader(tokens, sets, source, budget).read();
}

}  // namespace descent
