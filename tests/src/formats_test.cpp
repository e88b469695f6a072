#include <doctest/doctest.h>

#include "descent/solver/buchi/complement.hpp"
#include "descent/solver/buchi/containment.hpp"
#include "descent/src/read/automata/alphabets.hpp"
#include "descent/src/read/automata/ba.hpp"
#include "descent/src/read/automata/valuations.hpp"
#include "descent/src/report/automaton_files.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/graph_files.hpp"
#include "support/helpers.hpp"
#include "support/random_problems.hpp"
#include "support/random_programs.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

NamedAutomaton ba(const std::string& text) {
  Budget budget;
  return read_ba(Source(text), budget);
}

LabelledAutomaton hoa(const std::string& text) {
  Budget budget;
  return read_hoa(Source(text), budget);
}

LabelledAutomaton hoa(const std::string& headers, const std::string& body) {
  return hoa("HOA: v1 " + headers + " --BODY-- " + body + " --END--");
}

LabelledAutomaton random_hoa(Random& random, Index transitions_per_state) {
  using testing::pick;
  const std::string condition =
      pick({"Inf(0)", "Inf(0) & Inf(1)", "Fin(0)", "Fin(0) | Inf(1)", "Fin(0) & Inf(1)", "t"}, random);
  const std::string propositions = pick({R"("p" "q" "r")", R"("r" "p" "q")"}, random);
  const Index states = 1 + random.below(3);
  std::string body;
  for (Index state = 0; state < states; ++state) {
    body += fmt::format(" State: {}", state);
    for (Index t = 0; t < transitions_per_state; ++t) {
      body += " [" + pick({"t", "t", "0", "!0", "1", "!1", "0&!2", "!0|2", "!(0&1)", "0&1|!0&2", "f"}, random);
      body += fmt::format("] {} ", random.below(states));
      body += pick({"", "{0}", "{1}", "{0 1}"}, random);
    }
  }
  return hoa("Start: 0 AP: 3 " + propositions + " Acceptance: 2 " + condition, body);
}

bool is_contained(NamedAutomaton a, NamedAutomaton b) {
  Budget budget;
  share_letters(a, b);
  return decide_containment(a.automaton, b.automaton, {}, budget).verdict == Containment::contained;
}

bool is_contained(const LabelledAutomaton& a, const LabelledAutomaton& b) {
  Budget budget;
  return decide_containment(a, b, {}, budget).outcome.verdict == Containment::contained;
}

template <class Any>
bool are_equivalent(const Any& a, const Any& b) {
  return is_contained(a, b) && is_contained(b, a);
}

}  // namespace

TEST_CASE("graph problems read back as they were written") {
  Budget budget;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    ConstraintProblem problem = small_constraint_problem(random);
    problem.functions[0].name = "call";
    problem.functions[0].parameters[0] = "x'";
    problem.functions[0].parameters[1] = seed % 2 == 0 ? "n - \"i\" \\\n" : "λ₁";
    CHECK(parse_constraints(to_scg({problem}, false, budget)) == problem);

    const Problem graphs = small_problem(random);
    const Problem sloped = project(std::get<GraphFile>(parse(to_sloped(graphs), Format::json).content).problem,
                                   Projection::direct, budget);
    CHECK(solve(sloped).verdict == solve(graphs).verdict);
    CHECK(sloped.calls.size() - sloped.functions.size() == graphs.calls.size() - graphs.functions.size());
  }
}

TEST_CASE("bad graph problems are refused with their position") {
  CHECK(refusal("function fun(x) call c: fun -> fnu { }", Format::scg) ==
        "1:32: unknown function 'fnu' (did you mean 'fun'?)");
  CHECK_HAS(refusal("function f(x) function g(y) call c: f -> g { x > x' }", Format::scg),
            "1:50: 'x' is not a parameter of 'g'");
  CHECK_HAS(refusal("function f(x, x)", Format::scg), "defined twice");
  CHECK_HAS(refusal("function f(x) call c: f -> f { x > x' } }", Format::scg), "1:41:");
  CHECK_HAS(refusal(R"({"Node": [[0, [1]]], "Edge": [[[0, 0], [[1, 2, 0]]]]})", Format::json),
            "1:31: node 0 has no position 2");
  CHECK_HAS(refusal(R"({"Node": [[0, [1]]], "Edge": [[[0, 0], [[1, 1, 2]]]]})", Format::json), "a slope is 0 or 1");
  CHECK_HAS(refusal(R"({"Node": [], "Edge": [[[0, 0], []]]})", Format::json), "unknown node 0");
  CHECK_HAS(refusal(R"({"Node": [[0.5, []]], "Edge": []})", Format::json), "expected a node");
  CHECK_HAS(refusal(R"({"Node": [[9223372036854775808, []]], "Edge": []})", Format::json), "1:12: expected a node");
  CHECK_HAS(refusal(R"({"Node": [[1e3, []]], "Edge": []})", Format::json), "1:12: expected a node");
  CHECK_HAS(refusal(R"({"Node": [[0, [1,]]], "Edge": []})", Format::json), "1:18: expected a node");
  CHECK_HAS(refusal(R"({"Node": [], "Edge": [[[0, 0], [[1, 1)", Format::json), "expected an edge");
  CHECK_HAS(refusal(R"({"Bud": [1, }, "Node": [], "Edge": []})", Format::json), "1:13: malformed JSON");
  CHECK_HAS(refusal(R"({"Node": []})", Format::json), "expected an object with");
  CHECK_HAS(refusal(R"({"Node": [], "Edge": []} {"Node": [], "Edge": []})", Format::json),
            "there is more after the problem");
}

TEST_CASE("Cyclist's parallel edges are merged, and its ids are arbitrary") {
  const std::string text =
      R"({"Edge": [[[-7, -7], [[9000000000, 9000000000, 1]]], [[-7, -7], []]], "Node": [[-7, [9000000000]]], "Bud": {}})";
  const ConstraintProblem problem = std::get<GraphFile>(parse(text, Format::json).content).problem;
  REQUIRE(problem.calls.size() == 1);
  CHECK(problem.calls[0].graph.forward_arcs().at(0, 0) == Change::strict);
}

TEST_CASE("automata keep their language through .ba and .hoa") {
  Budget budget;
  int contained = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    NamedAutomaton a = random_automaton({4, 3, 1.5, 0.25 * random.below(4)}, random);
    const NamedAutomaton b = random_automaton({3, 3, 1.3, 0.5}, random);
    a.automaton.initial = first_indices(random.below(3));
    a.states = {"x,y", "x->y", "[x]", "start"};
    CHECK(are_equivalent(ba(to_ba(a, budget)), a));
    CHECK(ba(to_ba(a, budget)).letters.size() == 3);
    const bool expected = is_contained(a, b);
    contained += expected ? 1 : 0;
    CHECK(is_contained(hoa(to_hoa(a, nullptr, budget)), hoa(to_hoa(b, nullptr, budget))) == expected);
  }
  CHECK(contained > 40);
  CHECK(contained < 190);
}

TEST_CASE(".ba files as they occur") {
  const NamedAutomaton plain = ba("\n a , [1, 2][3 4] -> [q] \n\nb,[q]->[q]");
  CHECK(plain.states == std::vector<std::string>{"[1, 2][3 4]", "[q]"});
  CHECK(plain.automaton.initial == std::vector<Index>{0});
  CHECK(plain.automaton.accepting == std::vector<bool>{true, true});
  CHECK(ba("q\na,p->q\np").automaton.accepting == std::vector<bool>{false, true});
  CHECK_HAS(refusal_of([] { return ba("[0]\na,[0]->[0]\na,[0]-[1]"); }), "3:1: expected a transition");
  CHECK_HAS(refusal_of([] { return ba("[0]\n[1]\na,[0]->[0]"); }), "2:1: a state stands among the transitions");
}

TEST_CASE("the ways of HOA to say one thing agree") {
  const LabelledAutomaton often =
      hoa(R"(States: 2 Start: 0 AP: 1 "p" Acceptance: 1 Inf(0))", "State: 0 [!0] 0 [0] 1 State: 1 {0} [!0] 0 [0] 1");
  CHECK(are_equivalent(often, hoa(R"(Start: 5 AP: 2 "q" "p" Alias: @p 1 Acceptance: 1 Inf(0))",
                                  "State: 5 [@p] 5 {0} [t] 5 /* a /* b */ */")));
  CHECK(are_equivalent(often, hoa(R"(Start: 0 AP: 1 "p" Acceptance: 1 Inf(0))", "State: 0 0 0 {0}")));
  CHECK(are_equivalent(often, hoa(R"(Start: 0 AP: 1 "p" Acceptance: 1 (Inf(!0)))", "State: 0 0 {0} 0")));
  CHECK(are_equivalent(
      often, hoa(R"(Start: 0 Start: 1 AP: 1 "p" Acceptance: 1 Inf(0))", "State: [!0] 0 0 1 State: [0] 1 {0} 0 1")));
  const LabelledAutomaton both =
      hoa(R"(Start: 0 AP: 2 "p" "q" Acceptance: 2 Inf(0)&Inf(1))", "State: 0 [0] 0 {0} [1] 0 {1} [t] 0");
  CHECK(is_contained(both, often));
  CHECK_FALSE(is_contained(often, both));
  CHECK(are_equivalent(universal_labelled_automaton(), hoa("Start: 0 Acceptance: 0 t", "State: 0 [t] 0")));
  CHECK_FALSE(is_contained(often, hoa("Start: 0 Acceptance: 0 f", "State: 0 [t] 0")));

  Budget budget;
  const LabelledAutomaton rarely =
      hoa(to_hoa(complement(letters_for_all_valuations(often, budget), budget), &often.propositions, budget));
  CHECK(are_equivalent(rarely,
                       hoa(R"(Start: 0 AP: 1 "p" Acceptance: 1 Inf(0))", "State: 0 [t] 0 [t] 1 State: 1 {0} [!0] 1")));
}

TEST_CASE("valuations of many propositions are not enumerated") {
  std::string headers = "Start: 0 Acceptance: 0 t AP: 40";
  std::string body = "State: 0";
  for (int p = 0; p < 40; ++p) {
    headers += " \"p" + std::to_string(p) + "\"";
    body += " [" + std::to_string(p) + "] 0";
  }
  CHECK_FALSE(is_contained(universal_labelled_automaton(), hoa(headers, body)));
  CHECK(is_contained(universal_labelled_automaton(), hoa(headers, body + " [!39] 0")));
}

TEST_CASE("any acceptance condition of HOA is read") {
  const auto with = [](const std::string& condition) {
    return hoa(R"(Start: 0 AP: 1 "p" Acceptance: 2 )" + condition, "State: 0 [0] 0 {0} [!0] 0 {1}");
  };
  CHECK(are_equivalent(with("Fin(0)"),
                       hoa(R"(Start: 0 AP: 1 "p" Acceptance: 1 Inf(0))", "State: 0 [t] 0 [t] 1 State: 1 {0} [!0] 1")));
  CHECK(are_equivalent(with("Inf(0) | Inf(1)"), universal_labelled_automaton()));
  CHECK(are_equivalent(with("Inf(0) & (Fin(1) | Fin(0))"), with("Fin(!0)")));
  CHECK(are_equivalent(with("Fin(0) | Inf(0) & Inf(1)"), with("Inf(1)")));
  CHECK(are_equivalent(with("Fin(0) & Fin(1)"), with("f")));
  CHECK_FALSE(is_contained(with("Inf(1)"), with("Fin(0)")));
}

TEST_CASE("labels that stay formulas give the answers of all valuations spelt out") {
  int contained = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LabelledAutomaton a = random_hoa(random, 2);
    const LabelledAutomaton b = random_hoa(random, 3);
    Budget budget;
    const Containment expected =
        decide_containment(over_named_valuations(a, budget).automaton, over_named_valuations(b, budget).automaton,
                           {ContainmentMethod::double_graph}, budget)
            .verdict;
    contained += expected == Containment::contained ? 1 : 0;
    CHECK(decide_containment(a, b, {}, budget).outcome.verdict == expected);
    CHECK(decide_containment(a, b, {ContainmentMethod::double_graph}, budget).outcome.verdict == expected);
  }
  CHECK(contained > 150);
  CHECK(contained < 450);
}

TEST_CASE("a bracket in a comment does not end a label") {
  const std::string headers = R"(Start: 0 AP: 1 "p" Acceptance: 0 t)";
  CHECK(are_equivalent(hoa(headers, "State: 0 [/* ] */ 0] 0 [/* ] */ !0] 0"), universal_labelled_automaton()));
}

TEST_CASE("bad HOA is refused") {
  CHECK_HAS(refusal_of([] { return hoa("Acceptance: 2 Fin(0) Inf(1)", ""); }), "expected '&', '|' or a header");
  CHECK_HAS(refusal_of([] { return hoa("Acceptance: 2 Fin(0) &", ""); }), "expected an acceptance condition");
  std::string streett = "Acceptance: 26 t";
  for (int pair = 0; pair < 13; ++pair) streett += fmt::format(" & (Fin({}) | Inf({}))", 2 * pair, 2 * pair + 1);
  CHECK_HAS(refusal_of([&] { return hoa(streett, ""); }), "too many ways to meet the acceptance condition");
  CHECK_HAS(refusal_of([] { return hoa("Start: 0&1 Acceptance: 0 t", ""); }), "alternating");
  CHECK_HAS(refusal_of([] { return hoa("States: 1 Acceptance: 0 t", "State: 0 [t] 1"); }), "out of range for a state");
  CHECK_HAS(refusal_of([] { return hoa("Acceptance: 0 t", "State: 0 [0] 0"); }), "out of range for a proposition");
  CHECK_HAS(refusal_of([] { return hoa("Start: 0", ""); }), "expected 'Acceptance:'");
  CHECK_HAS(refusal_of([] { return hoa("Acceptance: 0 t", "--END-- HOA: v1"); }), "there is more after");
}

TEST_CASE("users' text stays text") {
  CHECK(dot_string("a\"b\\N&lt;") == R"("a\"b\\N&amp;lt;")");
  CHECK(xml_text("<a b=\"&\">") == "&lt;a b=&quot;&amp;&quot;&gt;");
  CHECK(tex_text("x_1'%") == R"(x\char95{}1\char13{}\char37{})");
  CHECK(csv_cell("=1,\"2\"") == R"("'=1,""2""")");
}
