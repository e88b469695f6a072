#include <doctest/doctest.h>

#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/analyzer/driver/analysis.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/solver/sct/reverse_determinism.hpp"
#include "descent/src/report/graph_text.hpp"
#include "support/helpers.hpp"
#include "support/random_programs.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

/// The highest rung that was needed, or the verdict if there is no proof.
std::string result_of(const Input& input, const AnalysisOptions& options = {}) {
  Budget budget;
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  const Analysis analysis = analyse(reasoner, options);
  if (analysis.verdict != ProgramVerdict::terminates) return std::string(name_of(analysis.verdict));
  Rung highest = Rung::structural;
  for (const Recursion& recursion : analysis.recursions) highest = std::max(highest, recursion.rung.value_or(highest));
  return std::string(name_of(highest));
}

std::string result_of(const std::string& text, Format format = Format::fun) { return result_of(parse(text, format)); }

std::string graphs_of(const Input& input, Rung rung) {
  Budget budget;
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  const Problem graphs = project(whole_program(reasoner, rung, std::nullopt).problem, Projection::implied, budget);
  std::string text;
  for (const Problem::Call& call : graphs.calls)
    text += graph_text(call.graph, graphs.functions[call.from], graphs.functions[call.to]);
  return text;
}

}  // namespace

TEST_CASE("each sample of the ladder needs exactly its rung") {
  for (const auto& entry : rung_names) {
    const std::string name(entry.second);
    const Input input = load_sample("ladder/" + name + ".fun");
    CHECK(result_of(input) == name);
    CHECK(result_of(input, {.rung = entry.first}) == name);
    if (entry.first != Rung::structural)
      CHECK(result_of(input, {.rung = static_cast<Rung>(static_cast<int>(entry.first) - 1)}) == "unknown");
  }
}

TEST_CASE("the samples get their verdicts") {
  const std::vector<std::pair<std::string, std::string>> samples{
      {"reverse.fun", "structural"},      {"indirect.fun", "structural"},    {"ackermann.fun", "structural"},
      {"permuted.fun", "structural"},     {"discarded.fun", "structural"},   {"late_start.fun", "structural"},
      {"search_tree.fun", "structural"},  {"interleave.fun", "structural"},  {"gcd.fun", "mcs-direct"},
      {"quicksort.fun", "sizes"},         {"mergesort.fun", "sizes"},        {"binary_search.fun", "measures"},
      {"mccarthy91.fun", "measures"},     {"factorial.fun", "loops"},        {"seesaw.fun", "loops"},
      {"collatz.fun", "unknown"},         {"formats/quotient.ari", "sizes"}, {"formats/quotient.trs", "sizes"},
      {"formats/half.xml", "structural"}, {"formats/count_up.ari", "norms"}};
  for (const auto& sample : samples) CHECK_MESSAGE(result_of(load_sample(sample.first)) == sample.second, sample.first);
}

TEST_CASE("the structural graphs are those of the textbook") {
  CHECK(graphs_of(load_sample("ackermann.fun"), Rung::structural) == "{ m > m' }{ m > m' }{ m >= m', n > n' }");
  CHECK(graphs_of(parse("def f(xs, ys) = match xs with a :: b -> let c = b in f(c, a :: c) end"), Rung::structural) ==
        "{ xs > xs', xs >= ys' }");
  CHECK(graphs_of(parse("def f(n) = f(n - 1)"), Rung::structural) == "{ n >= n' }");
}

TEST_CASE("implied arcs cost the subtractive gcd its reverse determinism") {
  const Input gcd = load_sample("gcd.fun");
  CHECK(graphs_of(gcd, Rung::mcs_direct) == "{ x >= x', y > y' }{ x > x', y >= y' }");
  CHECK(graphs_of(gcd, Rung::mcs_implied) == "{ x >= x', y > x', y > y' }{ x > x', x > y', y >= y' }");
}

TEST_CASE("structural graphs are always reverse-deterministic, and need no SMT solver") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Input input = seed % 2 == 0 ? parse(random_fun(random)) : parse(random_ari(random), Format::ari);
    Budget budget;
    Store store(*input.program());
    Reasoner reasoner(store, budget);
    CHECK(is_reverse_deterministic(
        Component(project(whole_program(reasoner, Rung::structural, {}).problem, Projection::implied, budget))));
    if (analyse(reasoner, {.rung = Rung::structural}).verdict == ProgramVerdict::terminates)
      CHECK_FALSE(analyse(reasoner, {}).limit);
    CHECK(reasoner.smt().ledger().checks.load() == 0);
  }
}

TEST_CASE("calls count in every position") {
  for (const char* body :
       {"id(f(x))", "if f(x) then 0 else 1", "match f(x) with _ -> 0 end", "match x with _ when f(x) -> 0 end",
        "let y = f(x) in 0", "[1, f(x)]", "true and f(x)", "0 * f(x)", "-f(x)", "(0, f(x))"}) {
    CHECK_MESSAGE(result_of(std::string("def id(y) = 0 def f(x) = ") + body) == "loops", body);
  }
}

TEST_CASE("sizes clamp at zero, while integers do not") {
  CHECK(result_of("def f(x, y) = if x > y then f(y, y - 1) else 0") == "loops");
  CHECK(result_of("def f(n) = if n == 0 then 0 else f(n / 2)") == "loops");
  CHECK(result_of("def f(n: nat) = g(n - 1) def g(n) = f(abs(n))") == "loops");
  CHECK(result_of("def f(n) = if n == 0 then 0 else f(abs(n) - 1)") != "loops");
  CHECK(result_of("def f(a: nat, b: nat) = if b == 0 then a else f(b, a % b)") == "mcs-direct");
}

TEST_CASE("a bound may be a product, a quotient or a choice") {
  for (const std::string guard : {"i * i <= n", "(i + 1) * (i + 1) <= n", "i < n * n", "i < n / 2", "i < abs(n)"})
    CHECK_MESSAGE(result_of("def f(i, n) = if " + guard + " then f(i + 1, n) else 0") == "measures", guard);
  CHECK(result_of("def f(i, n) = if i * n <= 5 then f(i + 1, n) else 0") == "loops");
}

TEST_CASE("Euclid's algorithm ends on negative numbers too") {
  CHECK(result_of("def gcd(a, b) = if b == 0 then a else gcd(b, a % b)") == "norms");
}

TEST_CASE("halving a list by its length needs two items") {
  const auto sort = [](const std::string& short_enough) {
    return "def take(n, xs) = if n <= 0 or xs == [] then [] else hd(xs) :: take(n - 1, tl(xs)) "
           "def drop(n, xs) = if n <= 0 or xs == [] then xs else drop(n - 1, tl(xs)) "
           "def len(xs) = if xs == [] then 0 else 1 + len(tl(xs)) "
           "def sort(xs) = let n = len(xs) in if n <= " +
           short_enough + " then xs else (sort(take(n / 2, xs)), sort(drop(n / 2, xs)))";
  };
  CHECK(result_of(sort("1")) == "measures");
  CHECK(result_of(sort("0")) == "loops");
}

TEST_CASE("a number may rise in one phase and fall in the next") {
  CHECK(result_of("def f(height, speed) = if height > 0 then f(height + speed, speed - 1) else 0") == "norms");
  CHECK(result_of("def f(height, speed) = if height > 0 then f(height + speed, speed + 1) else 0") == "loops");
}

TEST_CASE("removing an item shortens a list only if the item is in it") {
  const std::string without =
      "def without(y, xs) = match xs with [] -> [] | x :: r -> if x == y then r else x :: without(y, r) end ";
  const std::string sort =
      " def sort(xs) = match xs with [] -> [] | x :: r -> let m = pick(x, r) in m :: sort(without(m, xs)) end";
  const auto pick = [](const std::string& last) {
    return "def pick(m, xs) = match xs with [] -> " + last + " | x :: r -> pick(max(m, x), r) end";
  };
  CHECK(result_of(without + pick("m") + sort) == "norms");
  CHECK(result_of(without + pick("m + 1") + sort) == "loops");
  CHECK(result_of(without +
                  "def has(y, xs) = xs != [] and (hd(xs) == y or has(y, tl(xs))) "
                  "def walk(at, unseen) = if has(at, unseen) then walk(at * at, without(at, unseen)) else at") ==
        "norms");
}

TEST_CASE("a summary counts only where its call has returned") {
  CHECK(result_of(parse("def never(x) = never(x) def f(n) = f(if n > 0 then never(n) else n)"),
                  {.rung = Rung::norms, .entry = 1}) == "unknown");
  CHECK(result_of("def fail(n) = if n > 0 then fail(n - 1) else error() def f(n) = f(if n > 0 then fail(n) else n)") ==
        "loops");
}

TEST_CASE("the induction hypothesis is not applied to a call that is never made") {
  const Input input = parse("def g(n) = if n == 0 then 0 else g(n) def f(n: nat) = f(g(n))");
  Budget budget;
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  CHECK_FALSE(analyse(reasoner, {.rung = Rung::norms}).recursions.back().rung.has_value());
  CHECK(abstract(reasoner.symbolic().recursive_steps(1), Rung::norms, reasoner)
            .problem.calls.at(0)
            .graph.forward_arcs()
            .at(0, 0) == Change::weak);
}

TEST_CASE("a loop is proved, never guessed from a long run") {
  CHECK(result_of("def f(i, n) = if i < n then f(i + 1, n + 1) else 0") == "loops");
  CHECK(result_of("def f(n: nat) = if n % 2 == 0 then f(3 * n / 2 + 1) else f(n / 2 + n + 1)") == "loops");
  CHECK(result_of("def f(n) = if n == 123456789 then f(n) else 0") == "loops");
  CHECK(result_of("def f(n) = if n % 2 == 1 then f(n + 2) else 0") == "loops");
  CHECK(result_of("def f(n: nat) = if n * n * n == 1000000000000 * n + 1 or n > 1000000000000 then 0 else f(n + 1)") ==
        "measures");
  CHECK(result_of("def f(n: nat) = if check(n) then f(n + 1) else 0 def check(n: nat) = n == 0 or (n < 100000 and "
                  "check(n - 1))") != "loops");
}

TEST_CASE("a verdict covers what a function calls, and a caller loops only by a call of its own") {
  const Input input = parse(
      "def spin(n) = if n == 7 then spin(n) else 0 def safe(x) = spin(0) def hit(x) = spin(x + 1000) def alone(x) = x");
  Budget budget;
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  std::string verdicts;
  for (const FunctionAnalysis& result : analyse(reasoner, {}).functions)
    verdicts += result.loop ? to_text(result.loop->call, *input.program()) : std::string(name_of(result.verdict));
  CHECK(verdicts == "spin(7)terminateshit(-993)terminates");
  CHECK(result_of(input, {.rung = Rung::norms, .entry = 1}) == "unknown");
  CHECK(result_of(input, {.entry = 3}) == "structural");
}

TEST_CASE("nested branching lets do not multiply") {
  std::string text = "def f(x: nat) = if x == 0 then 0 else let y = x - 1 in ";
  for (int i = 0; i < 60; ++i) text += "let y = if y > " + std::to_string(i) + " then y - 1 else y in ";
  const Input input = parse(text + "f(y)");
  Budget budget;
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  static_cast<void>(reasoner.symbolic().step(0));
  CHECK(budget.work() < 1'000'000);
  CHECK(analyse(reasoner, {.rung = Rung::mcs_direct}).verdict == ProgramVerdict::terminates);
  CHECK(reasoner.smt().ledger().checks.load() < 20);
}

TEST_CASE("rewrite systems: any rule may fire, and stuck terms are passed on") {
  const auto rules = [](const std::string& text) { return result_of("(VAR x y z) (RULES " + text + ")", Format::trs); };
  CHECK(rules("f(x) -> done  f(x) -> f(x)") == "loops");
  CHECK(rules("f(a) -> f(g(b))  g(a) -> a") != "loops");
  CHECK(rules("f(x) -> f(g(x))  g(s(x)) -> x") == "loops");
  CHECK(rules("f(x, x) -> f(g(a), g(a))  g(b) -> b") == "loops");
  // Toyama's system loops, but not innermost.
  CHECK(rules("f(a, b, x) -> f(x, x, x)  g(x, y) -> x  g(x, y) -> y") != "loops");
  // Two equal calls need not have equal results.
  CHECK(rules("f(a, b) -> f(g(a, b), g(a, b))  g(x, y) -> x  g(x, y) -> y") == "loops");
  CHECK(rules("f(true, x) -> f(nat(x), s(x))  nat(zero) -> true  nat(s(x)) -> nat(x)") == "loops");
  CHECK(rules("f(true, x) -> f(small(x), s(x))  small(zero) -> true  small(s(zero)) -> true") != "loops");
}

TEST_CASE("more effort searches further, and the number of threads changes nothing") {
  // Many calls with products, so that the search outlasts its ration.
  std::string text = "def f(a, b, c, d) = if a * b > c * d then 0";
  for (int i = 2; i < 14; ++i)
    text +=
        " else if (a + c) % " + std::to_string(i) + " == 1 then f(b * c, a - d, d + " + std::to_string(i) + ", c * a)";
  const Input input = parse(text + " else 0");
  const auto checks = [&](Index effort, unsigned threads) {
    Budget budget;
    Store store(*input.program());
    Reasoner reasoner(store, budget);
    const Analysis analysis = analyse(reasoner, {.effort = effort, .threads = threads});
    CHECK(analysis.verdict == ProgramVerdict::unknown);
    CHECK(analysis.recursions[0].is_cut_short);
    return reasoner.smt().ledger().checks.load();
  };
  const std::uint64_t plain = checks(1, 1);
  CHECK(plain == checks(1, 3));
  CHECK(plain < checks(2, 2));
}
