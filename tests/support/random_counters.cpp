#include "support/random_counters.hpp"

#include <fmt/format.h>

#include "support/random_programs.hpp"

namespace descent::testing {
namespace {

std::string nested(const std::string& opener, Index times, const std::string& core) {
  std::string text;
  for (Index i = 0; i < times; ++i) text += opener;
  return text + core + std::string(times, ')');
}

std::string binary_counter(Random& random) {
  const std::string passenger = pick({"(g I)", "(g I)", "(g (g I))", "(c (g I) nil)", "(g O)", "a"}, random);
  const std::string bits = nested("(c O ", 8 + random.below(4), "nil");
  const std::string overflow = pick({"", "", "(rule (inc nil) (c I nil))\n", "(rule (inc nil) nil)\n"}, random);
  return fmt::format(
      "(rule (g O) O)\n(rule (f a go) (f {} {}))\n(rule (f a (c x y)) (f a (inc (c x y))){})\n"
      "(rule (inc (c O y)) (c I y))\n(rule (inc (c I y)) (carry (inc y)))\n(rule (carry (c x y)) (c O (c x y)))\n{}",
      passenger, bits, random.chance(0.2) ? " :cost 0" : "", overflow);
}

/// A helper compares the counter with a bound. Beyond it, the helper fails, gets stuck, loops, or lets it pass.
std::string unary_counter(Random& random) {
  const std::string bound = nested("(s ", 46 + random.below(30), "O");
  const std::string step = pick({"(s (s x))", "(s x)"}, random);
  const std::string beyond =
      pick({"", "(rule (below {0} O) O)\n", "(rule (below {0} O) I)\n", "(rule (below {0} O) (below {0} O) :cost 0)\n"},
           random);
  const std::string passenger = pick({"a", "a", "(g I)"}, random);
  return fmt::format(
      "(rule (g O) O)\n(rule (f a x) (h (below x {0}) a x))\n(rule (h I a x) (f {1} (s x)))\n"
      "(rule (below O y) I)\n{2}(rule (below {3} (s y)) (below x y))\n{4}",
      bound, passenger, step == "(s x)" ? "" : "(rule (below (s O) y) I)\n", step,
      fmt::format(fmt::runtime(beyond), step));
}

}  // namespace

std::string random_counter_system(Random& random) {
  return "(format TRS)\n(fun O 0) (fun I 0) (fun nil 0) (fun go 0) (fun s 1) (fun c 2)\n"
         "(fun f 2) (fun g 1) (fun h 3) (fun inc 1) (fun carry 1) (fun below 2)\n" +
         (random.chance(0.5) ? binary_counter(random) : unary_counter(random));
}

std::string random_counter_program(Random& random) {
  const std::string guard = pick({"n0 < {0}", "n0 != {0}", "n0 % {0} != 0", "n0 * n0 < {0} * {0}", "n0 / {0} == 0",
                                  "abs(n0) < {0}", "count(l1) < {0} / 30", "below(n0, {0}) == true"},
                                 random);
  const std::string next =
      pick({"n0 + 1", "n0 + 2", "n0 + 3", "n0 - 1", "(n0 * 5 + 1) % 4096", "max(n0, 0) + 1"}, random);
  const std::string list = pick({"l1", "n0 :: l1", "0 :: l1"}, random);
  return fmt::format(
      "def count(l0) = (match l0 with [] -> 0 | _ :: l1 -> (1 + count(l1)) end)\n"
      "def below(n0, n1) = (if n0 < n1 then true else (hd([])))\n"
      "def f0(n0, l1) = (if ({}) then (f0(({}), ({}))) else 0)\n",
      fmt::format(fmt::runtime(guard), 2000 + random.below(2000)), next, list);
}

}  // namespace descent::testing
