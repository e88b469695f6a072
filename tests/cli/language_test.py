"""The prelude, the conveniences, and errors that come all at once."""

import random
import re
import unittest

from harness import DATA, ROOT, CommandTest

PRELUDE = (ROOT / "src" / "read" / "programs" / "prelude.fun").read_text()


class Language(CommandTest):
    def program(self, text):
        return self.write("program.fun", text)

    def value(self, text, call):
        return self.descent("run", self.program(text), call).stdout.strip()

    def test_the_prelude_agrees_with_python(self):
        choices = random.Random(1)
        for _ in range(12):
            xs, ys = ([choices.randrange(-3, 6) for _ in range(choices.randrange(6))] for _ in range(2))
            n = choices.randrange(-1, 7)
            cut = next((i for i, x in enumerate(xs) if x >= n), len(xs))
            wanted = {"length(xs)": len(xs), "append(xs, ys)": xs + ys, "xs ++ 1 :: ys ++ xs": xs + [1] + ys + xs,
                      "reverse(xs)": xs[::-1], "concat([xs, ys, xs])": xs + ys + xs, "map(abs, xs)": [abs(x) for x in xs],
                      "flat_map(\\x -> [x, n], xs)": [each for x in xs for each in (x, n)],
                      "filter(\\x -> x < n, xs)": [x for x in xs if x < n],
                      "foldl(\\(a, x) -> x :: a, ys, xs)": xs[::-1] + ys, "foldr(\\(x, a) -> x :: a, ys, xs)": xs + ys,
                      "any(\\x -> x < n, xs)": any(x < n for x in xs), "all(\\x -> x < n, xs)": all(x < n for x in xs),
                      "sum(xs)": sum(xs), "take(n, xs)": xs[:max(n, 0)], "drop(n, xs)": xs[max(n, 0):],
                      "span(\\x -> x < n, xs)": (xs[:cut], xs[cut:]), "nth(length(xs), xs ++ [7])": 7, "member(n, xs)": n in xs,
                      "lookup(n, zip(xs, ys) ++ [(n, 9)])": next((y for x, y in zip(xs, ys) if x == n), 9),
                      "zip(xs, ys)": list(zip(xs, ys)), "range(1, n)": list(range(1, n)),
                      "sort_by(abs, xs)": sorted(xs, key=abs), "fst((n, xs))": n, "snd((n, xs))": xs}
            self.assertEqual(self.value(f"def f(n, xs, ys) = [{', '.join(wanted)}]", f"f({n}, {xs}, {ys})"), str(list(wanted.values())).lower())
        self.assertEqual(set(re.findall(r"^def (\w+)", PRELUDE, re.MULTILINE)) - set(re.findall(r"\w+", " ".join(wanted))), set())

    def test_the_prelude_is_proved_and_checked_like_any_file(self):
        self.assertTrue(self.answer(self.program(PRELUDE), "--verify")["confirmed"])

    def test_proofs_rest_on_what_the_prelude_returns(self):
        answer = self.answer(self.program("""
            def quick(xs) = match xs with [] -> [] | p :: r -> quick(filter(\\x -> x < p, r)) ++ p :: quick(filter(\\x -> x >= p, r)) end
            def halve(xs) = let n = length(xs) in if n < 2 then xs else halve(take(n / 2, xs)) ++ halve(drop(n / 2, xs))
            def words(s) = if s == [] then [] else let (w, r) = span(\\c -> c != ' ', tl(s)) in w :: words(r)
            def turns(xs) = if xs == [] then 0 else turns(sort_by(abs, reverse(tl(xs))))"""), "--verify")
        self.assertEqual([each["name"] for each in answer["functions"]], ["quick", "halve", "words", "turns"])

    def test_own_names_win_and_change_nothing_in_the_prelude(self):
        text = "def append(a) = a + 1 def reverse_onto(a, b) = 0 def f(all, xs) = (append(1), all(2), concat([xs ++ xs, reverse(xs)]))"
        self.assertEqual(self.value(text, "f(\\x -> -x, [1, 2])"), "(2, -2, [1, 2, 1, 2, 2, 1])")
        self.assertTrue(self.answer(self.program(text), "--verify")["confirmed"])

    def test_an_error_in_the_prelude_is_shown_at_its_call(self):
        path = self.program("def f(xs) = nth(0, xs) +\n nth(1, xs) +\n sum(map(abs, 2))")
        for call, line in ("f([])", 1), ("f([1])", 2), ("f([1, 2])", 3):
            self.assertEqual(self.answer("run", path, call, status=1)["line"], line)

    def test_conveniences(self):
        text = r"""data T = L | N(a, b)
            def limit = 3
            def half = \x -> x / 2
            def add((a, b), _, [c] as all) requires a < b = (a + b + c, all)
            def kind(c) = match c with ('a' | 'e' | -1) when limit > 2 -> 1 | '\'' | '\n' -> 2 | _ -> 0 end
            def other(N(x, L) | N(L, x)) = x
            def short(xs) = match xs with ([] | [_]) :: _ | [] -> true | _ -> false end
            def parity(n, k) = let def even(i: nat) decreases i = if i == 0 then k else odd(i - 1)
                                   def odd(i: nat) ensures result != k = if i == 0 then k + 1 else even(i - 1) in even(n)
            def shout(s: string) = error("no " ++ s)"""
        for call, value in [("limit + half(8)", "7"), ("add((1, 2), 0, [4])", "(7, [4])"), ("map(kind, \"ab'\\n\")", "[1, 0, 2, 2]"),
                            ("(other(N(1, L)), other(N(L, 2)))", "(1, 2)"), ("map(short, [[], [[1]], [[1, 2]]])", "[true, true, false]"),
                            ("(\\(N(x, L) | N(L, x), y) -> x - y)(N(L, 5), 1)", "4"), ("parity(7, 10)", "11"), ("'é'", "233"),
                            ("foldr(N, L, [1])", "N(1, L)")]:
            with self.subTest(call):
                self.assertEqual(self.value(text, call), value)
        for call, message in [('shout("wäy")', "no wäy"), ("shout([-1])", "not of this kind"), ("add((2, 1), 0, [0])", "not met"),
                              ("other(L)", "no pattern matches")]:
            self.assertIn(message, self.answer("run", self.program(text), call, status=1)["message"])
        hints = {each["name"]: each["hints"][0]["status"] for each in self.answer(self.program(text), "--verify")["functions"] if "hints" in each}
        self.assertEqual(hints, {"even": "proved", "odd": "false"})

    def test_the_new_words_are_still_names(self):
        self.assertEqual(self.value("data string = S def for(is, string: string) = let for = is in for", "for(1, S)"), "1")

    def test_a_printed_measure_is_proved_as_a_hint(self):
        texts = [(DATA / "textbook" / name).read_text() for name in ("fill_blanks.fun", "split_stones.fun", "stock_by_name.fun")] + [
            "def ack(m: nat, n: nat) = if m == 0 then n + 1 else if n == 0 then ack(m - 1, 1) else ack(m - 1, ack(m, n - 1))",
            "def mix(xs, ys) = match xs with [] -> ys | x :: r -> x :: mix(ys, r) end",
            "def home(n) = if n == 0 then 0 else if n > 0 then home(n - 1) else home(n + 1)",
            "data Box = Box(lo, hi) def shut(b) = let Box(lo, hi) = b in if lo >= hi then 0 else shut(Box(lo + 1, hi))",
            "def flat(xs) = match xs with (a :: b) :: c -> flat(a :: b :: c) end",
            "def walk(k, g, seen) = if member(k, seen) then seen else walk(lookup(k, g), g, k :: seen)"]
        pasted = 0
        for text in texts:
            for function in self.answer(self.program(text))["functions"]:
                if len(function.get("measures", [])) != 1:
                    continue
                hinted = re.sub(rf"(def {function['name']}\((?:[^()]|\([^()]*\))*\))", lambda head: f"{head[1]} decreases {function['measures'][0]} ", text)
                with self.subTest(function["measures"][0]):
                    (again,) = (each for each in self.answer(self.program(hinted))["functions"] if each["name"] == function["name"])
                    self.assertEqual(again["hints"][0]["status"], "proved")
                pasted += 1
        self.assertGreater(pasted, 10)

    def test_a_named_measure_is_judged_by_its_meaning(self):
        text = "data T = L | N(a, b) def f(t) decreases %s = match t with N(N(a, b), c) -> f(N(a, N(b, c))) | N(L, c) -> f(c) | _ -> 0 end"
        for measure, status in ("(nodes(t), nodes(t.N.1))", "proved"), ("depth(t)", "false"), ("nodes(t)", "false"), ("unseen(t, t)", "unknown"):
            with self.subTest(measure):
                self.assertEqual(self.answer(self.program(text % measure))["functions"][0]["hints"][0]["status"], status)

    def test_hints_test_shapes(self):
        text = "data T = L | N(a, b) def f(x) ensures %s = ([x], N(x, x), (x, x), true)"
        claim = "result.1 is _ :: _ and result.1 is not [] and result.2 is N(_, _) and result.3 is (_, _) and result.4 is true"
        for each, status in (claim, "proved"), ("result.2 is L", "false"), ("result.4 is false", "false"):
            self.assertEqual(self.answer(self.program(text % each))["functions"][0]["hints"][0]["status"], status)

    def test_a_function_with_the_name_of_a_measure_keeps_its_meaning(self):
        text = "def flat(xs) decreases weight(xs) + 1 = match xs with (a :: b) :: c -> flat(a :: b :: c) end"
        for own, status in ("", "proved"), (" def weight(xs) = weight(xs)", "unknown"):
            self.assertEqual(self.answer(self.program(text + own), status=None)["functions"][0]["hints"][0]["status"], status)

    def test_one_run_reports_the_errors_of_all_definitions_and_no_others(self):
        path = self.program("""def a(n) = (n
def b(n) = a(n, n) + lenght(n) + lenght(n)
-- a comment
data Maybe x = Nothing | Just x
def c(m: Maybe) = Just(m)
def d(n) =
  let def go(i) = i +
      def stop(i) = 0
  in go(n)
def e(n) = 0 < n < 9
fact 0 = 1
def f(n) = fact(d(e(n))) + m
lemma wrong(x) = nothing(x)""")
        answer = self.answer(path, status=2)
        self.assertEqual([each["line"] for each in answer["errors"]], [2, 2, 3, 4, 8, 10, 11, 12, 13])
        self.assertEqual(answer["message"], answer["errors"][0]["message"])
        self.assertEqual(self.descent(path, status=2).stderr.count(": error: "), 9)

    def test_the_errors_have_an_end(self):
        errors = self.answer(self.program("def f(x) = let def\n" * 3000), status=2)["errors"]
        self.assertLessEqual(len(errors), 101)
        errors = self.answer(self.program("def f(x) = (\n" * 3000), status=2)["errors"]
        self.assertIn("too many errors", errors[-1]["message"])


if __name__ == "__main__":
    unittest.main()
