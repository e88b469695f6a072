#include <doctest/doctest.h>

#include "descent/analyzer/facts/horn.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/measures/folds.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/analyzer/symbolic/offsets.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"
#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

struct Module {
  explicit Module(const std::string& text) : input(parse(text)), store(*input.program()), reasoner(store, budget) {}

  [[nodiscard]] Index function(std::string_view name) const {
    const std::vector<Function>& all = input.program()->functions;
    return static_cast<Index>(std::ranges::find(all, name, &Function::name) - all.begin());
  }

  const FunctionType& type(std::string_view name) { return store.types.of(function(name)); }

  std::set<std::string> summaries(std::string_view name, Theme theme) {
    const Index f = function(name);
    std::vector<Term> arguments = reasoner.symbolic().parameters_of(f);
    arguments.push_back(reasoner.terms().result(f, 0, arguments));
    std::set<std::string> texts;
    for (const Term each : reasoner.facts_on(store.calls.component_of(f), {theme}).summaries.at(f))
      texts.insert(to_text(Substitution(reasoner.terms(), arguments)(each), f, reasoner.terms()));
    return texts;
  }

  Input input;
  Budget budget;
  Store store;
  Reasoner reasoner;
};

const std::string list_functions =
    "def glue(xs, ys) = match xs with [] -> ys | x :: r -> x :: glue(r, ys) end "
    "def turn(xs) = match xs with [] -> [] | x :: r -> glue(turn(r), [x]) end ";

}  // namespace

TEST_CASE("a type comes from a function and its callees, and each call has an instance of its own") {
  Module module(
      list_functions +
      "def numbers(n) = glue([n + 1], []) def pairs(p) = glue([(p, p)], []) def mixed(x) = if x == 0 then [] else 1");
  CHECK(items_of(module.type("numbers").result).at(0)->has_integers);
  CHECK_FALSE(items_of(module.type("pairs").result).at(0)->has_integers);
  CHECK(items_of(module.type("pairs").result).at(0)->variants.size() == 1);
  const FunctionType& glue = module.type("glue");
  CHECK(items_of(glue.result).at(0)->is_variable());
  CHECK(items_of(glue.result) == items_of(glue.parameters[0]));
  CHECK(module.type("mixed").result->has_integers);
  CHECK(module.type("mixed").result->is_container());
}

TEST_CASE("a user's own containers have folds") {
  Module module(
      "data Row = End | Cell(rest, value) data Tree = Tip | Fork(l, r) "
      "def last(row) = match row with End -> 0 | Cell(rest, _) -> last(rest) end "
      "def tips(t) = match t with Tip -> 1 | Fork(l, r) -> tips(l) + tips(r) end");
  const auto names = [&](std::string_view function) {
    std::set<std::string> all;
    for (const Fold& fold : folds_over(module.type(function).parameters[0], *module.input.program()))
      all.insert(fold.name);
    return all;
  };
  CHECK(names("last") == std::set<std::string>{"cells", "largest", "nodes"});
  CHECK(names("tips") == std::set<std::string>{"depth", "nodes"});
}

TEST_CASE("facts are proved once, and do not depend on the rest of the file or on what was asked before") {
  Module alone(list_functions);
  const std::set<std::string> facts = alone.summaries("turn", Theme::counts);
  CHECK(facts.contains("length(turn(xs)) <= length(xs)"));
  const std::uint64_t checks = alone.store.ledger->checks;
  Reasoner other(alone.store, alone.budget);
  CHECK_FALSE(
      other.facts_on(alone.store.calls.component_of(alone.function("turn")), {Theme::counts}).summaries.empty());
  CHECK(alone.store.ledger->checks == checks);

  Module among("data T = A(x) def first(n) = turn([A(n), 7]) " + list_functions + "def words(n) = glue(\"a\", [[n]])");
  among.summaries("words", Theme::cases);
  among.summaries("glue", Theme::counts);
  CHECK(among.summaries("turn", Theme::counts) == facts);
}

TEST_CASE("Horn clauses keep the greatest inductive set of candidates, and drop what nothing reaches") {
  Module module("def f(x, y) = 0 def g(x, y) = 0");
  Terms& terms = module.reasoner.terms();
  const Term x = terms.parameter(0);
  const Term y = terms.parameter(1);
  const auto at_least = [&](int bound, Term number) { return terms.at_most(terms.integer(bound), number); };
  // The first is kept only with the help of the second, and the third only for one step.
  const std::vector<Term> inductive{at_least(0, x), at_least(0, y)};
  Statements statements{{0, {inductive[0], inductive[1], terms.at_most(x, terms.integer(0)), at_least(1, y)}},
                        {1, inductive}};
  solve_horn({{Terms::always, 0, {terms.integer(0), terms.integer(0)}},
              {Terms::always, 0, {terms.add(x, y), terms.add(y, 1)}, 0},
              {terms.less(x, terms.integer(0)), 1, {x, y}, 0}},
             statements, {}, module.reasoner);
  CHECK(statements == Statements{{0, inductive}});
}

TEST_CASE("a gist is short, and has only parts of its condition") {
  std::string text = "def f(n, k) = ";
  for (int i = 0; i < 60; ++i) text += (i == 30 ? "if n < 0" : "if k == " + std::to_string(i)) + " then 0 else ";
  Module module(text + "f(n - 1, k)");
  Terms& terms = module.reasoner.terms();
  const Term condition = module.reasoner.symbolic().step(0).condition;
  const std::vector<Term> gist = terms.conjuncts(module.reasoner.symbolic().gist_of(condition));
  CHECK(gist.size() < 12);
  CHECK(contains(gist, terms.at_most(terms.integer(0), terms.parameter(0))));
  for (const Term part : gist) CHECK(contains(terms.conjuncts(condition), part));
}

TEST_CASE("a number stays within its range of offsets") {
  Module module("def f(x, y) = 0");
  Terms& terms = module.reasoner.terms();
  Offsets offsets(terms);
  Index deepest = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const auto literal = [&] { return terms.integer(Integer(random.below(9)) - 4); };
    std::vector<Term> made{terms.parameter(0), terms.parameter(1), literal(), literal()};
    const auto any = [&] { return random.chance(0.5) ? made.back() : made[random.below(count_of(made))]; };
    const std::vector<Value> arguments{Value(Integer(random.below(7)) - 3), Value::construct(nil_constructor)};
    Evaluation real(terms, arguments);
    for (int step = 0; step < 20; ++step) {
      const Term moved =
          terms.arithmetic(random.chance(0.5) ? Op::add : Op::subtract, any(), random.chance(0.8) ? literal() : any());
      const Term number = made.emplace_back(terms.choice(terms.at_most(any(), literal()), moved, any()));
      const Offsets::Range& range = offsets.of(number);
      const Integer offset = real(number).number() - real(range.base).number();
      REQUIRE((range.least <= offset && offset <= range.greatest));
      deepest = std::max(deepest, range.choices);
    }
  }
  CHECK(deepest > 5);
}
