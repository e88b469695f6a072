#include <doctest/doctest.h>

#include "descent/checker/base/refusal.hpp"
#include "descent/checker/program/closed_flows.hpp"
#include "support/helpers.hpp"
#include "support/random_closures.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

bool are_flows_closed(const Program& program) {
  std::vector<Index> entries = first_indices(program.functions.size());
  std::erase_if(entries, [&](Index f) { return program.functions[f].role != Function::Role::ordinary; });
  Budget unlimited;
  try {
    checker::check_flows_are_closed(program, entries, unlimited);
    return true;
  } catch (const checker::Refusal&) {
    return false;
  }
}

bool has_constructor(const Program& program, Constructor::Kind kind) {
  return std::ranges::any_of(program.constructors, [&](const Constructor& each) { return each.kind == kind; });
}

}  // namespace

TEST_CASE("random higher-order programs give the values of real closures, and their flows are closed") {
  int compared = 0;
  int with_closures = 0;
  int with_shapes = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const ClosureProgram program = random_closure_program(random);
    INFO(program.text);
    const Input input = parse(program.text);
    CHECK(are_flows_closed(*input.program()));
    with_closures += has_constructor(*input.program(), Constructor::Kind::closure) ? 1 : 0;
    with_shapes += has_constructor(*input.program(), Constructor::Kind::shape) ? 1 : 0;
    for (const auto& [a, b] : {std::pair(3, 1), std::pair(2, -1)}) {
      const std::optional<std::string> wanted = program.value(a, b);
      if (!wanted) continue;
      CHECK(lowered_value(*input.program(), a, b).value_or("no end") == *wanted);
      ++compared;
    }
  }
  CHECK(compared > 600);
  CHECK(with_closures > 100);
  CHECK(with_shapes > 100);
}

TEST_CASE("the checker and the reader agree on which closures may be passed themselves") {
  const std::string grow = " private def grow(n, k) = if n <= 0 then k else grow(n - 1, \\x -> k(x)) ";
  for (const auto& [call, is_knot] :
       {std::pair("grow(n, \\x -> x + 1)(0)", false), std::pair("let w = grow(n, \\x -> x(x)) in w(w)", true),
        std::pair("let w = grow(n, \\x -> hd(x)(x)) in w([w])", true),
        std::pair("let w = grow(n, \\x -> x()(x)) in w(grow(n, \\y -> \\() -> w)(0))", true),
        std::pair("n(\\x -> n(x))", false), std::pair("n(\\x -> \\() -> n(x)())()", true)}) {
    const std::string text = grow + "def main(n) = " + call;
    INFO(text);
    const Input input = parse(text);
    const Program& program = *input.program();
    const Index main = program.find_function("main").value();
    Budget unlimited;
    CHECK(checker::check_flows_are_closed(program, {main}, unlimited).empty() != is_knot);
    CHECK((program.functions[main].stand_in == no_index) == is_knot);
  }
}

TEST_CASE("the checker misses any arm that is taken from a dispatcher or a match on shapes") {
  const Input input = parse(R"(
    private def wrap(n, k) = if n <= 0 then k else wrap(n - 1, if n > 5 then \x -> k(x + n) else \x -> k(x) - 1)
    private def sign(n) = if n < 0 then \x -> -x else if n > 0 then abs else wrap(n, \x -> x)
    private def step(n) = if n > 0 then \x -> x + n else \x -> 0
    def main(n, f) = wrap(n, f)(1) + sign(n)(n) + step(n)(n))");
  const Program& whole = *input.program();
  REQUIRE(are_flows_closed(whole));
  const std::vector<bool> is_reached =
      reachable(count_of(whole.functions), whole.call_edges(), {whole.find_function("main").value()});
  std::map<Constructor::Kind, int> tried;
  for (Index f = 0; f < whole.functions.size(); ++f) {
    for (std::vector<Index> pending{whole.functions[f].clauses.front().body}; is_reached[f] && !pending.empty();) {
      const Index id = pending.back();
      pending.pop_back();
      const Expression& expression = whole.expressions[id];
      pending.insert(pending.end(), expression.operands.begin(), expression.operands.end());
      for (std::size_t a = 0; a < expression.arms.size(); ++a) {
        pending.push_back(expression.arms[a].body);
        const Pattern& pattern = whole.patterns[expression.arms[a].pattern];
        const bool is_for_unknown = whole.functions[f].is_dispatcher && pattern.kind == Pattern::Kind::bind;
        if (!is_for_unknown &&
            (pattern.kind != Pattern::Kind::constructor || !whole.constructors[pattern.index].is_made()))
          continue;
        Program faulty = whole;
        faulty.expressions[id].arms.erase(faulty.expressions[id].arms.begin() + static_cast<std::ptrdiff_t>(a));
        CHECK_FALSE(are_flows_closed(faulty));
        ++tried[is_for_unknown ? Constructor::Kind::argument : whole.constructors[pattern.index].kind];
      }
    }
  }
  CHECK(tried.size() == 3);
}
