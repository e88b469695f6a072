#include "descent/model/interpreter.hpp"

#include <doctest/doctest.h>

#include "descent/src/read/rewriting/rules.hpp"
#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

/// All results, separated by bars.
std::string evaluate(const std::string& call, const std::string& text = "data T = Leaf | Node(l, r) def id(x) = x",
                     Format format = Format::fun) {
  Input input = parse(text, format);
  Program& program = std::get<ProgramFile>(input.content).program;
  Budget budget;
  const Query query = read_query(input, Source(call), budget);
  std::string results;
  RuleChoices choices;
  do {
    const RunResult result =
        run(program, query.expression, query.slots, {.fuel = 3'000'000, .choices = &choices}, budget);
    if (result.end == RunResult::End::out_of_fuel) return "out of fuel";
    results += (results.empty() ? "" : " | ") +
               (result.end == RunResult::End::error ? "error" : to_text(result.value, program, budget));
  } while (choices.advance());
  return results;
}

}  // namespace

TEST_CASE("expressions mean what the language says") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1 + 2 * 3 - 4", "3"},
      {"10 - 3 - 2", "5"},
      {"-2 * -3", "6"},
      {"1--1", "2"},
      {"010", "10"},
      {"(-1 / 2, -1 % 2, 7 / -2, 7 % -2, -7 / -2)", "(-1, 1, -3, 1, 4)"},
      {"9223372036854775807 + 1", "9223372036854775808"},
      {"-9223372036854775808 / -1", "9223372036854775808"},
      {"-100000000000000000000 % 7", "5"},
      {"100000000000000000000 - 99999999999999999999 == 1", "true"},
      {"1 :: 2 :: []", "[1, 2]"},
      {"1 + 1 :: 3", "(2 :: 3)"},
      {"1 :: [] == [1]", "true"},
      {"not 1 == 2 and false or true", "true"},
      {"false and error()", "false"},
      {"true or error()", "true"},
      {"2 * if false then 0 else 1 + 2", "6"},
      {"1 + let x = 2 in x * x", "5"},
      {"let x = 1 in let x = x + 1 in x", "2"},
      {"let (a, [b]) = (1, [2]) in a + b", "3"},
      {"(min(1, 2), max(1, 2), abs(-3), hd([4]), tl([5]))", "(1, 2, 3, 4, [])"},
      {"(Leaf == [], 0 == false, Node(1, Leaf) != Node(1, Leaf))", "(false, false, false)"},
      {"match -1 with 1 -> 0 | -1 -> 1 end", "1"},
      {"match 5 with n when n < 0 -> 0 | n when n < 9 -> 1 | _ -> 2 end", "1"},
      {"match [1, 2] with a :: _ as whole -> (a, whole) end", "(1, [1, 2])"},
      {"(1 − 2 ≤ 0, 2 ≥ 3, 1 ≠ 1, match 0\u00A0with _ → 1 end)", "(true, false, false, 1)"}};
  for (const auto& entry : cases) CHECK_MESSAGE(evaluate(entry.first) == entry.second, entry.first);
}

TEST_CASE("run-time errors end the run") {
  for (const char* call :
       {"1 / 0", "1 % 0", "hd([])", "tl(3)", "1 + true", "[] < []", "if 1 then 2 else 3", "true and 1", "not 0",
        "match 1 with 2 -> 0 end", "let [] = [1] in 0", "error()", "match 1 with _ when 2 -> 0 end"}) {
    CHECK_MESSAGE(evaluate(call) == "error", call);
  }
  CHECK(evaluate("f(-1)", "def f(n: nat) = 0") == "error");
  CHECK(evaluate("f([])", "def f(n: nat) = 0") == "error");
  CHECK(evaluate("f(error(), spin())", "def f(a, b) = 0 def spin() = spin()") == "error");
}

TEST_CASE("a definition replaces a built-in, and names may be in any script") {
  CHECK(evaluate("g([1])", "def g(x) = tl(x) def tl(x) = 7") == "7");
  CHECK(evaluate("größe(Éa(2))", "data Δ = Éa(n) def größe(λ') = let Éa(数) = λ' in 数") == "2");
}

TEST_CASE("recursion and values a million deep need no stack") {
  const std::string program =
      "def upto(n) = if n == 0 then [] else n :: upto(n - 1) def len(xs) = if xs == [] then 0 else 1 + len(tl(xs))";
  CHECK(evaluate("len(upto(1000000))", program) == "1000000");
  CHECK(evaluate("upto(300000) == upto(300000)", program) == "true");
}

TEST_CASE("values that share their parts are compared in linear time") {
  CHECK(evaluate("big(200) == big(200)", "def big(n) = if n == 0 then 0 else let x = big(n - 1) in (x, x)") == "true");
}

TEST_CASE("rewriting takes any matching rule, and leaves unmatched calls stuck") {
  const std::string rules =
      "(VAR x y) (RULES pick(x, y) -> x  pick(x, y) -> y  p(s(x)) -> x  same(x, x) -> yes  wrap(x) -> s(p(x)) other -> "
      "no)";
  CHECK(evaluate("pick(yes, no)", rules, Format::trs) == "yes | no");
  CHECK(evaluate("wrap(yes)", rules, Format::trs) == "s(p(yes))");
  CHECK(evaluate("(p (p no))", rules, Format::trs) == "p(p(no))");
  CHECK(evaluate("same(p(no), p(no))", rules, Format::trs) == "yes");
  CHECK(evaluate("same(yes, no)", rules, Format::trs) == "same(yes, no)");
}
