// Marks are held against what the interpreter and plain composition say, which share nothing with the marker's proofs.
#include <doctest/doctest.h>

#include <regex>

#include "descent/analyzer/claims/call_judge.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/inputs/trials.hpp"
#include "descent/src/course/exercises/exercise.hpp"
#include "descent/src/course/exercises/likeness.hpp"
#include "descent/src/course/marking/marking.hpp"
#include "descent/src/report/certificate/certificate.hpp"
#include "descent/src/report/graph_files.hpp"
#include "support/helpers.hpp"
#include "support/random_programs.hpp"

namespace descent::testing::marking_test {

using course::Exercise;
using course::Grade;
using course::Kind;
using course::Marking;

struct SeenCall {
  Index site;
  Invocation caller;
  Invocation callee;
};

struct Recorder : RunObserver {
  bool enter(Index site, const Invocation& call) override {
    if (!waiting.empty() && is_printable(call)) seen.push_back({site, waiting.back(), call});
    waiting.push_back(call);
    return true;
  }
  void leave(const Value& /*result*/) override { waiting.pop_back(); }

  std::vector<Invocation> waiting;
  std::vector<SeenCall> seen;
};

std::vector<SeenCall> calls_in_runs(const Program& program) {
  Budget budget;
  Store store(program);
  Reasoner reasoner(store, budget);
  Recorder recorder;
  for (Index f = 0; f < program.functions.size(); ++f) {
    if (program.functions[f].role != Function::Role::ordinary) continue;
    for (const Invocation& call : trial_calls(reasoner.symbolic(), f, 200)) {
      recorder.waiting.clear();
      static_cast<void>(trial(call, reasoner.terms(), &recorder, 12));
    }
  }
  return recorder.seen;
}

/// Whether the run of a remark's counterexample makes its call, in a way that shows the fault.
bool bears_out(const course::Remark& remark, Input input, const std::function<bool(const SeenCall&)>& shows) {
  Budget budget;
  const Query query = read_query(input, Source(remark.counterexample), budget);
  Recorder recorder;
  static_cast<void>(run(*input.program(), query.expression, query.slots, {2000, &recorder}, budget));
  return std::ranges::any_of(recorder.seen, [&](const SeenCall& call) {
    return "c" + std::to_string(call.site + 1) == remark.call && shows(call);
  });
}

Marking marking_of(const Input& input, Kind kind, const std::string& answer) {
  Budget budget;
  Marking marking = course::mark({.input = input, .kind = kind, .is_verified = true}, Source(answer), budget);
  CHECK_FALSE(marking.error);
  if (marking.grade == Grade::right) CHECK((marking.confirmation && !is_unconfirmed(marking.confirmation)));
  return marking;
}

/// Checks each key, and returns how many false answers the mutation has found.
std::size_t with_exercises(Kind kind, const std::function<std::size_t(const Exercise&, const Input&)>& mutate) {
  std::size_t false_answers = 0;
  for (const Index level : {1, 2, 3}) {
    course::ExerciseMaker maker({kind, level, 40 + level});
    for (int count = 0; count < 5; ++count) {
      Budget budget;
      const Exercise exercise = maker.next(budget);
      INFO(exercise.text(), exercise.key);
      const Input input = exercise.read(budget);
      CHECK(marking_of(input, kind, exercise.key).grade == Grade::right);
      false_answers += mutate(exercise, input);
    }
  }
  return false_answers;
}

std::string scg_of(const Problem& graphs) {
  Budget budget;
  return to_scg({as_constraints(graphs)}, false, budget);
}

Problem graphs_in(const std::string& text) {
  Budget budget;
  return project(parse_constraints(text), Projection::direct, budget);
}

CallSequence sequence_of(const std::vector<std::string>& names, const Problem& graphs) {
  std::vector<Index> calls;
  for (const std::string& name : names)
    calls.push_back(std::ranges::find(graphs.calls, name, &Problem::Call::name) - graphs.calls.begin());
  return CallSequence(calls);
}

bool breaks(Arc arc, const SeenCall& call, const Program& program) {
  const Integer before = size_of(call.caller.arguments[arc.from], program);
  const Integer after = size_of(call.callee.arguments[arc.to], program);
  return arc.strict ? after >= before : after > before;
}

TEST_CASE("a key with a false arc is wrong, and its counterexample runs") {
  Random random(1);
  CHECK(with_exercises(Kind::graphs, [&](const Exercise& exercise, const Input& input) {
          const std::vector<SeenCall> seen = calls_in_runs(*input.program());
          std::size_t false_answers = 0;
          for (int tries = 0; tries < 12; ++tries) {
            Problem graphs = graphs_in(exercise.key);
            const Index c = random.below(graphs.calls.size());
            SizeChangeGraph& graph = graphs.calls[c].graph;
            const Arc arc{random.below(graph.sources()), random.below(graph.targets()), random.chance(0.5)};
            graph.add(arc);
            const auto shows = [&](const SeenCall& call) {
              return call.site == c && breaks(arc, call, *input.program());
            };
            INFO(scg_of(graphs));
            const Marking marking = marking_of(input, Kind::graphs, scg_of(graphs));
            if (std::ranges::any_of(seen, shows)) CHECK(marking.grade == Grade::wrong);
            if (marking.grade != Grade::wrong) continue;
            CHECK(bears_out(marking.remarks.front(), input, shows));
            ++false_answers;
          }
          return false_answers;
        }) > 100);
}

TEST_CASE("a key without one arc is right exactly if it still proves termination") {
  CHECK(with_exercises(Kind::graphs, [](const Exercise& exercise, const Input& input) {
          std::size_t too_weak = 0;
          const Problem key = graphs_in(exercise.key);
          for (Index c = 0; c < key.calls.size(); ++c) {
            for (const Arc dropped : key.calls[c].graph.arcs()) {
              Problem graphs = key;
              graphs.calls[c].graph.clear();
              key.calls[c].graph.for_each_arc([&](Arc arc) {
                if (arc != dropped) graphs.calls[c].graph.add(arc);
              });
              Budget budget;
              const bool proves = solve(graphs, {.solver = Solver::ljb_plain}, budget).verdict == Verdict::terminates;
              const Marking marking = marking_of(input, Kind::graphs, scg_of(graphs));
              REQUIRE(marking.grade == (proves ? Grade::right : Grade::wrong));
              if (!proves) CHECK(is_failing_cycle(graphs, sequence_of(marking.remarks.front().cycle, graphs)));
              too_weak += proves ? 0 : 1;
            }
          }
          return too_weak;
        }) > 30);
}

/// A ranking as the texts of its places, which the interpreter evaluates on numbers.
struct Tuples {
  Tuples(const std::string& key, const Program& of) : program(of), places(of.functions.size()) {
    std::istringstream lines(key);
    for (std::string line; std::getline(lines, line);) {
      std::vector<std::string>& tuple = places[program.find_function(line.substr(0, line.find(':'))).value()];
      line.erase(0, line.find(':') + 2);
      int depth = line.starts_with('(') ? 0 : 1;
      tuple = {""};
      for (const char c : line) {
        depth -= c == ')' ? 1 : 0;
        c == ',' && depth == 1 ? void(tuple.emplace_back()) : void(tuple.back().append(depth > 0 ? 1 : 0, c));
        depth += c == '(' ? 1 : 0;
      }
    }
  }

  [[nodiscard]] std::string answer() const {
    std::string text;
    for (Index f = 0; f < places.size(); ++f) text += program.functions[f].name + ": " + join(places[f], ",") + "\n";
    return text;
  }

  [[nodiscard]] Input as_program() const {
    std::string text;
    for (Index f = 0; f < places.size(); ++f) {
      const auto both = [](const Parameter& each) { return each.name + ", length_" + each.name; };
      text += fmt::format("def f{}({}) = [{}]\n", f, join(describe_each(program.functions[f].parameters, both), ", "),
                          std::regex_replace(join(places[f], ","), std::regex(R"(length\((\w+)\))"), "length_$1"));
    }
    return parse(text + "def size(n) = max(n, 0)\n");
  }

  /// `floor` is the number below which nothing counts.
  [[nodiscard]] std::vector<Integer> at(const Invocation& call, const Input& evaluator, int floor) const {
    std::vector<Value> numbers;
    for (const Value& value : call.arguments)
      numbers.insert(numbers.end(),
                     {value.is_integer() ? value : Value(size_of(value, program)), Value(length_of(value, program))});
    Budget budget;
    std::vector<Integer> tuple;
    const Value list = run(*evaluator.program(), {call.function, numbers}, {}, budget).value;
    for (const Value* rest = &list; !rest->fields().empty(); rest = &rest->fields()[1])
      tuple.push_back(std::max(rest->fields()[0].number(), Integer(floor)));
    return tuple;
  }

  const Program& program;
  std::vector<std::vector<std::string>> places;
};

TEST_CASE("a ranking that some run breaks is wrong, and its counterexample runs") {
  Random random(2);
  CHECK(with_exercises(Kind::ranking, [&](const Exercise& exercise, const Input& input) {
          const Program& program = *input.program();
          const std::vector<SeenCall> seen = calls_in_runs(program);
          std::size_t false_answers = 0;
          for (int tries = 0; tries < 9; ++tries) {
            Tuples ranking(exercise.key, program);
            const Index f = random.below(program.functions.size());
            std::vector<std::string>& tuple = ranking.places[f];
            const std::string& parameter =
                program.functions[f].parameters[random.below(program.functions[f].arity())].name;
            std::string& place = tuple[random.below(tuple.size())];
            place = tries % 3 == 0 ? parameter : place + (tries % 3 == 1 ? " + " + parameter : " - 3");
            if (random.chance(0.3)) std::ranges::reverse(tuple);
            const Input evaluator = ranking.as_program();
            const auto shows = [&](int floor) {
              return [&, floor](const SeenCall& call) {
                return ranking.at(call.callee, evaluator, floor) >= ranking.at(call.caller, evaluator, floor);
              };
            };
            INFO(ranking.answer());
            const Marking marking = marking_of(input, Kind::ranking, ranking.answer());
            if (std::ranges::any_of(seen, shows(-1)) && std::ranges::any_of(seen, shows(0)))
              CHECK(marking.grade == Grade::wrong);
            if (marking.grade != Grade::wrong) continue;
            for (const course::Remark& remark : marking.remarks) CHECK(bears_out(remark, input, shows(-1)));
            ++false_answers;
          }
          return false_answers;
        }) > 70);
}

TEST_CASE("a cycle is right exactly if it fails, and otherwise the thread that is named descends") {
  Random random(3);
  CHECK(with_exercises(Kind::closure, [&](const Exercise& exercise, const Input& input) {
          const Problem graphs = graphs_in(exercise.body);
          const Marking none = marking_of(input, Kind::closure, "none");
          CHECK((none.grade == Grade::right) == (solve(graphs).verdict == Verdict::terminates));
          if (none.grade == Grade::wrong)
            CHECK(is_failing_cycle(graphs, sequence_of(none.remarks.front().cycle, graphs)));
          std::size_t threads = 0;
          for (Index length = 1; length < 20; ++length) {
            std::vector<std::string> names(1 + length % 4);
            for (std::string& name : names) name = graphs.calls[random.below(graphs.calls.size())].name;
            const CallSequence cycle = sequence_of(names, graphs);
            const Marking marking = marking_of(input, Kind::closure, join(names, " "));
            REQUIRE(marking.grade == (is_failing_cycle(graphs, cycle) ? Grade::right : Grade::wrong));
            std::smatch found;
            if (!std::regex_search(marking.remarks.front().message, found, std::regex("the thread (.*) descends")))
              continue;
            std::istringstream thread(found[1]);
            const std::vector<std::string>& nodes =
                graphs.functions[graphs.calls[cycle.first(1).front()].from].parameters;
            const auto place = [&](const std::string& name) { return std::ranges::find(nodes, name) - nodes.begin(); };
            std::string first;
            thread >> first;
            std::string at = first;
            for (std::string sign, next; thread >> sign >> next; at = next)
              CHECK(compose(graphs, cycle).at(place(at), place(next)) == (sign == ">" ? Change::strict : Change::weak));
            CHECK((at == first && found[1].str().find("> ") != std::string::npos));
            ++threads;
          }
          return threads;
        }) > 60);
}

TEST_CASE("a call is wrong exactly if it ends") {
  CHECK(with_exercises(Kind::loop, [](const Exercise& /*exercise*/, const Input& input) {
          const Program& program = *input.program();
          Budget budget;
          Store store(program);
          Reasoner reasoner(store, budget);
          std::size_t ending = 0;
          const std::vector<Invocation> calls = trial_calls(reasoner.symbolic(), 0, 40);
          for (std::size_t n = 0; n < calls.size(); n += 3) {
            INFO(to_text(calls[n], program));
            const RunResult result = trial(calls[n], reasoner.terms(), nullptr, 20'000);
            const Marking marking = marking_of(input, Kind::loop, to_text(calls[n], program));
            CHECK((marking.grade == Grade::wrong) == (result.end != RunResult::End::out_of_fuel));
            if (result.end != RunResult::End::value) continue;
            CHECK_HAS(marking.remarks.front().message,
                      "with the value " + to_text(result.value, program, budget).substr(0, 50));
            ++ending;
          }
          return ending;
        }) > 100);
}

TEST_CASE("on random programs, no run breaks an arc that is proved, and the checker refuses each that is refuted") {
  std::size_t proved = 0;
  std::size_t refused = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    const Input input = parse(random_fun(random));
    INFO(input.source.text());
    const Program& program = *input.program();
    const std::vector<SeenCall> seen = calls_in_runs(program);
    Budget budget;
    Store store(program);
    Reasoner reasoner(store, budget);
    Terms& terms = reasoner.terms();
    CallJudge judge(reasoner, {});
    const auto checked = [&](const std::deque<ProvedClaim>& claims) {
      Analysis none;
      const Evidence evidence = add_evidence(none, reasoner, claims);
      return checker::verify(input, Source(claims_certificate(claims, none, evidence, reasoner.symbolic())), budget)
          .certificate;
    };
    std::deque<ProvedClaim> forged;
    for (int tries = 0; tries < 8 && !seen.empty(); ++tries) {
      const SeenCall& some = seen[random.below(seen.size())];
      if (some.caller.arguments.empty() || some.callee.arguments.empty()) continue;
      const Arc arc{random.below(some.caller.arguments.size()), random.below(some.callee.arguments.size()),
                    random.chance(0.4)};
      const Term before = terms.size(terms.parameter(arc.from));
      const Term after = judge.after(some.site, terms.size(terms.parameter(arc.to)));
      const Term claim = arc.strict ? terms.less(after, before) : terms.at_most(after, before);
      const Judgement judgement = judge.judge(some.site, claim);
      const auto shows = [&](const SeenCall& call) { return call.site == some.site && breaks(arc, call, program); };
      CHECK_FALSE((judgement.is_proved && std::ranges::any_of(seen, shows)));
      proved += judgement.is_proved ? 1 : 0;
      if (!judgement.counterexample) continue;
      CHECK(shows({some.site, judgement.counterexample->caller, judgement.counterexample->callee}));
      forged = {{some.site, claim}};
    }
    CHECK(checked(judge.proved()) == checker::Finding::Certificate::valid);
    if (!forged.empty()) CHECK(checked(forged) == checker::Finding::Certificate::invalid);
    refused += forged.size();
  }
  CHECK(proved > 30);
  CHECK(refused > 20);
}

TEST_CASE("the likeness of graphs ignores names and order, and sees one arc") {
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    Random random(seed);
    const Problem graphs = random_problem({.functions = 2, .calls = 3, .arity = 3}, random);
    const std::vector<std::vector<std::uint64_t>> orders{random.sample(3, 3), random.sample(3, 3)};
    Problem shuffled{{graphs.functions[1], graphs.functions[0]}, {}};
    for (const std::uint64_t c : random.sample(3, 3)) {
      const Problem::Call& call = graphs.calls[c];
      SizeChangeGraph& graph = shuffled.add_call("", 1 - call.from, 1 - call.to);
      for (const Arc arc : call.graph.arcs())
        graph.add({Index(orders[call.from][arc.from]), Index(orders[call.to][arc.to]), arc.strict});
    }
    CHECK(course::hash_up_to_names(shuffled) == course::hash_up_to_names(graphs));
    const bool changes = shuffled.calls[0].graph.at(0, 1) != Change::strict;
    shuffled.calls[0].graph.add({0, 1, true});
    CHECK((course::hash_up_to_names(shuffled) != course::hash_up_to_names(graphs)) == changes);
  }
}

}  // namespace descent::testing::marking_test
