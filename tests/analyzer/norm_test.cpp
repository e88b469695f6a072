#include <doctest/doctest.h>

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/norms/naturals.hpp"
#include "descent/analyzer/norms/norm_check.hpp"
#include "descent/analyzer/norms/path_order_search.hpp"
#include "support/helpers.hpp"
#include "support/random_programs.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

constexpr Index symbol_count = 6;

Index arity_of(Index symbol) { return symbol / 2; }

Formula random_formula(Index arity, Random& random) {
  const auto mostly_zero = [&] { return Integer(random.chance(0.15) ? 1 : 0); };
  const bool is_looked_through = arity > 0 && random.chance(0.2);
  Formula formula{{is_looked_through ? 0 : mostly_zero()}, {}, {}, {random.below(3)}};
  if (is_looked_through) formula.tie_break.same_as = random.below(arity);
  std::vector<Index>& compared = formula.tie_break.compared;
  for (Index a = 0; a < arity; ++a) {
    const bool counts = is_looked_through ? a == formula.tie_break.same_as : random.chance(0.85);
    formula.factors.push_back({{counts ? 1 : 0}});
    formula.offsets.push_back(is_looked_through ? 0 : mostly_zero());
    if (counts && random.chance(0.8)) compared.insert(compared.begin() + random.below(count_of(compared) + 1), a);
  }
  return formula;
}

Tree random_tree(Trees& trees, int depth, Index variables, Random& random) {
  if (variables > 0 && random.chance(0.3)) return trees.variable(random.below(variables));
  const Index symbol = random.below(depth == 0 ? 2 : symbol_count);
  std::vector<Tree> arguments;
  for (Index a = 0; a < arity_of(symbol); ++a) arguments.push_back(random_tree(trees, depth - 1, variables, random));
  return trees.apply(symbol, false, arguments);
}

}  // namespace

TEST_CASE("a path order is an order, and survives substitution and contexts") {
  std::array<int, 3> seen{};
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Budget budget;
    System system(budget);
    Trees& trees = system.trees;
    Norm norm{.is_maximum = true, .breaks_ties = true};
    for (Index symbol = 0; symbol < symbol_count; ++symbol)
      norm.weights[symbol] = random_formula(arity_of(symbol), random);
    const auto compare = [&](Tree left, Tree right) { return compare_by_norm(norm, {left}, {right}, system); };
    const auto value = [&] { return random_tree(trees, 2, 0, random); };

    const std::array open{random_tree(trees, 3, 2, random), random_tree(trees, 2, 2, random)};
    const Bindings bindings{{0, value()}, {1, value()}};
    const Tree a = trees.substitute(open[0], bindings);
    const Tree b = trees.substitute(open[1], bindings);
    const Tree c = value();
    const Change change = compare(a, b);
    ++seen[static_cast<std::size_t>(compare(open[0], open[1]))];
    CHECK(change >= compare(open[0], open[1]));
    CHECK((change == Change::strict) == (compare(b, a) == Change::unknown));
    if (change == Change::unknown) continue;
    if (compare(b, c) != Change::unknown) CHECK(compare(a, c) == std::max(change, compare(b, c)));
    CHECK(compare(trees.apply(4, false, {a, c}), trees.apply(4, false, {b, c})) != Change::unknown);
    CHECK(compare(trees.apply(5, false, {c, a}), trees.apply(5, false, {c, b})) != Change::unknown);
  }
  for (const int count : seen) CHECK(count > 100);
}

TEST_CASE("the path orders that are found pass the check, and never remove all calls of a loop") {
  int found = 0;
  int looping = 0;
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Input input = parse(random_ari(random), Format::ari);
    Budget budget;
    Store store(*input.program());
    Reasoner reasoner(store, budget);
    const Analysis analysis = analyse(reasoner, {});
    for (const FunctionAnalysis& result : analysis.functions) {
      if (result.recursion == no_index) continue;
      const std::unique_ptr<System> system =
          as_rewrite_system(reasoner.symbolic(), analysis.recursions[result.recursion].component);
      std::vector<Pair> pairs = system->pairs;
      while (!pairs.empty()) {
        std::optional<Norm> norm =
            search_path_order(pairs, {seed % 2 == 0 ? 0U : 3U, 6, 8, 10'000'000}, *system, budget);
        if (!norm) break;
        ++found;
        const std::vector<bool> falls = check_norm(*norm, pairs, *system).value_or(std::vector<bool>());
        REQUIRE(contains(falls, true));
        std::vector<Pair> rest;
        for (Index p = 0; p < pairs.size(); ++p) {
          if (!falls[p]) rest.push_back(pairs[p]);
        }
        pairs = rest;
      }
      if (!result.loop || result.loop->turn.front().function != result.function) continue;
      ++looping;
      CHECK_FALSE(pairs.empty());
    }
  }
  CHECK(found > 40);
  CHECK(looping > 5);
}

TEST_CASE("an evaluator that multiplies needs a path order") {
  const Input input = parse(R"((VAR x y) (RULES
      eval(z) -> z                       eval(s(x)) -> s(eval(x))
      eval(Add(x, y)) -> add(eval(x), eval(y))   eval(Mul(x, y)) -> mul(eval(x), eval(y))
      add(x, y) -> Add(x, y)             mul(x, y) -> Mul(x, y)
      add(x, z) -> eval(x)               add(x, s(y)) -> s(add(eval(x), eval(y)))
      mul(x, z) -> z                     mul(x, s(y)) -> add(mul(eval(x), eval(y)), eval(x))))",
                            Format::trs);
  Budget budget;
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  const Analysis analysis = analyse(reasoner, {});
  REQUIRE(analysis.verdict == ProgramVerdict::terminates);
  bool breaks_ties = false;
  for_each<ByNorm>(analysis.recursions.front().proof.value(),
                   [&](const ByNorm& step) { breaks_ties = breaks_ties || step.norm.breaks_ties; });
  CHECK(breaks_ties);
}

TEST_CASE("unary sums are exact below the ceiling, and never seem too small above it") {
  constexpr Index ceiling = 5;
  for (Index numbers = 0; numbers < 4 * 4 * ceiling; ++numbers) {
    const std::array<Index, 3> values{numbers % 4, numbers / 4 % 4, numbers / 16};
    Budget budget;
    Circuit circuit(budget);
    Naturals naturals(circuit, ceiling);
    std::vector<Natural> unknowns;
    for (const Index value : values) {
      const Natural& unknown = unknowns.emplace_back(naturals.fresh(4));
      circuit.require_any({value == 0 ? Bit::always : unknown[value - 1]});
      circuit.require_any({~Naturals::is_above(unknown, value)});
    }
    const Natural sum = naturals.add(unknowns[0], unknowns[1]);
    const Natural larger = naturals.maximum(unknowns[0], unknowns[1]);
    const BitList tests{naturals.at_most(sum, unknowns[2]), naturals.less(unknowns[2], sum),
                        naturals.at_most(sum, sum)};
    REQUIRE(circuit.solve(1'000'000) == SmtAnswer::satisfiable);
    const Index total = values[0] + values[1];
    CHECK(naturals.read(sum) == std::min(total, ceiling));
    CHECK(naturals.read(larger) == std::max(values[0], values[1]));
    CHECK(circuit.holds(tests[0]) == (total <= values[2]));
    CHECK(circuit.holds(tests[1]) == (values[2] < total && values[2] + 1 < ceiling));
    CHECK(circuit.holds(tests[2]) == (total < ceiling));
  }
}
