"""What is said beside a verdict: the status of hints and contracts, warnings, and limits."""

import ctypes.util
import json
import os
import re
import subprocess
import unittest
from pathlib import Path

from harness import DESCENT, SANITIZED, CommandTest, fault

DOWN = "def down(n: nat) = if n == 0 then 0 else down(n - 1)\n"
REPEAT = "def repeat(step, n) {} = if n <= 0 then 0 else repeat(step, step(n))\n"


class Statements(CommandTest):
    def hints(self, path, *flags):
        return [hint["status"] for function in self.answer(path, *flags, status=None)["functions"]
                for hint in function.get("hints", [])]

    def contracts(self, text, *flags):
        functions = self.answer(self.write("p.fun", text), *flags, status=None)["functions"]
        return {each["name"]: each.get("breaking_call", each["contracts"]) for each in functions if "contracts" in each}

    def test_a_hint_is_judged_on_the_functions_that_are_passed(self):
        self.assertEqual(self.hints(fault("hint_on_copied.fun")), ["false"])
        for clause, mains, status in [
                ("decreases n", ["x - 1"], "proved"), ("decreases n", ["x - 1", "x"], "false"),
                ("ensures result == 0", ["x - 1"], "proved"), ("ensures result == 1", ["x - 1"], "false")]:
            callers = "".join(f"def main{i}(n) = repeat(\\x -> {step}, n)\n" for i, step in enumerate(mains))
            self.assertEqual(self.hints(self.write("p.fun", "private " + REPEAT.format(clause) + callers)), [status], clause)

    def test_a_hint_is_not_proved_for_want_of_calls(self):
        for text in ["private def f(n) decreases n = f(n + 1) def main() = 0",
                     *(f"{scope} def with_it(g, n) decreases n = g(n) def main(n) = if n > 9 then 0 else with_it(main, n + 1)"
                       for scope in ["private", ""])]:
            self.assertIn(self.hints(self.write("p.fun", text)), [["false"], ["unknown"]], text)

    def test_a_hint_may_hold_through_a_recursion_that_a_function_joins(self):
        self.assertEqual(self.hints(self.write("p.fun", """data Tree = Node(children)
            def total(f, xs) decreases xs ensures result == result = match xs with | [] -> 0 | x :: r -> f(x) + total(f, r) end
            def size(t) = match t with Node(children) -> 1 + total(size, children) end""")), ["proved", "proved"])

    def test_each_set_is_judged_by_itself(self):
        self.assertEqual(self.hints(fault("second_shrinks.fun")), ["proved", "unknown"])

    def test_each_hint_that_is_reached_gets_a_status(self):
        self.assertEqual(self.hints(fault("hint_vanishes.fun"), "--entry", "main"), ["false"])
        self.assertIn("This hint is false", self.descent(fault("hint_vanishes.fun"), "--entry", "main").stdout)
        looping = "private " + REPEAT.format("decreases n") + "def main(n) = repeat(\\x -> x, n)"
        self.assertEqual(self.hints(self.write("p.fun", looping)), ["false"])

    def test_printed_measures_are_hints(self):
        for name in ["decreases_tuple.fun", "decreases_size.fun"]:
            self.assertEqual(self.hints(fault(name), "--verify"), ["proved"])
        swap = "def g(xs, ys) {} = if xs == [] then ys else g(ys, tl(xs))"
        for text, status in [(swap.format("decreases length(xs) + length(ys)"), "proved"),
                             (swap.format("decreases (xs, ys)"), "proved"),
                             ("def f(xs) decreases xs = match xs with | [] -> 0 | _ :: r -> f(r) end", "proved"),
                             (swap.format("decreases size(xs)"), "false"),
                             (swap.format("ensures size(result) <= size(xs) + size(ys)"), "proved"),
                             (swap.format("decreases size(xs) + size(ys)") + " def size(x) = 0", "false"),
                             ("def f(m: nat, n: nat) decreases (n, m) = if m == 0 then 0 else f(m - 1, n + 2)", "false")]:
            self.assertEqual(self.hints(self.write("p.fun", text), "--verify"), [status], text)
        self.assertIn("unknown function 'size'", self.answer(self.write("p.fun", "def f(x) = size(x)"), status=2)["message"])

    def test_a_hidden_function_is_blamed_only_for_calls_that_can_happen(self):
        self.assertEqual({each["contracts"] for each in self.answer(fault("private_blamed.fun"))["functions"]}, {"kept"})
        helper = DOWN + "{} def helper(n) = down(n) def main(n: nat) = helper({})"
        self.assertEqual(self.contracts(helper.format("", "n"))["helper"], "helper(-1)")
        self.assertEqual(self.contracts(helper.format("", "n"), "--entry", "main")["helper"], "kept")
        self.assertEqual(self.contracts(helper.format("private", "n - 7")), {"down": "kept", "helper": "helper(-7)", "main": "main(0)"})

    def test_a_misleading_nat_gets_a_warning(self):
        for name, place in [("data_nat.fun", "3:14"), ("field_named_nat.fun", "1:14")]:
            self.assertRegex(self.descent(fault(name), status=None).stderr, place + ": warning: .*'nat'")
        self.assertEqual(self.descent(self.write("p.fun", "data nat = Z | S(nat) data T = N(int) def f(n) = n")).stderr, "")

    def test_a_function_that_always_fails_gets_a_warning(self):
        texts = ["def f(n) requires n > 0 and n < 0 = f(n)", "def f(xs: list, ys: list) = f(xs + ys, ys)",
                 "def f(n) = g(n) + 1 def g(n) = f(n / 0)"]
        for path in [fault("plus_on_list.fun"), fault("requires_false.fun"),
                     *(self.write(f"{i}.fun", text) for i, text in enumerate(texts))]:
            done = self.descent(path, "--json")
            self.assertIn("warning: every call of f ends in an error", done.stderr)
            self.assertIn("ends in an error", json.loads(done.stdout)["functions"][0]["warning"])
            self.assertIn("ends in an error", self.descent(path, "--format", "sarif").stdout)
        for text in ["def f(n) requires n * 3 == 123456 = n", "def fail() = error()", "def f(xs) = f(tl(xs))", "def f(xs) = hd(tl(tl(tl(tl(xs)))))"]:
            self.assertEqual(self.descent(self.write("p.fun", text)).stderr, "", text)

    def test_a_limit_is_reported_whatever_it_cuts_short(self):
        # The proofs are done at once, and the lemmas take minutes.
        lemmas = "".join(f"lemma l{i}(a, b, c) = wide(a + {i}) + wide(b) + wide(c) == 0\n" for i in range(3000))
        path = self.write("p.fun", "def wide(n) = if n <= 0 then 0 else wide(n - 1) + wide(n - 1)\n" + lemmas)
        answer = self.answer(path, "--timeout", 60 if SANITIZED else 1.5, status=3)
        self.assertEqual((answer["verdict"], answer["limit"]), ("terminates", "time"))

    def test_sarif_doubles_braces(self):
        (result,) = json.loads(self.descent(fault("sarif_braces.smt2"), "--format", "sarif", status=1).stdout)["runs"][0]["results"]
        self.assertEqual(result["message"]["text"], "(|f{{0}}| 0) never ends")

    @unittest.skipIf(SANITIZED, "the sanitizers load libraries in their own way")
    def test_without_z3_the_other_verdicts_stand(self):
        path = self.write("p.fun", Path(fault("needs_z3.fun")).read_text() + DOWN)
        real = ctypes.CDLL(ctypes.util.find_library("z3"))
        (real_path,) = set(re.findall(r"/\S*libz3\S*", Path("/proc/self/maps").read_text()))
        self.write(real._name, "This is no library, and hides the one that is.")

        def check():
            done = subprocess.run([DESCENT, path, "--json"], capture_output=True, text=True,
                                  env={**os.environ, "LD_LIBRARY_PATH": str(self.folder)})
            return [each["verdict"] for each in json.loads(done.stdout)["functions"]], done.stderr
        verdicts, said = check()
        self.assertEqual(verdicts[1], "terminates")
        self.assertRegex(said, "warning: Z3 cannot be loaded.*install")
        for name in ["libz3.so.4.15", "libz3.so.5.1"]:
            (self.folder / name).symlink_to(real_path)
            self.assertEqual(check(), (["terminates", "terminates"], ""))
            (self.folder / name).unlink()

    def test_what_holds_of_a_list_is_not_told_as_of_a_number(self):
        text = """private def same(x) = x
                  private def go(xs, w) = match xs with | [] -> (if w == 2 then same(0) else go(xs, w - 1)) | _ :: r -> go(same(r), w) end
                  private def start(text, w) = go(text, w)
                  def main(text: list(int), w: nat) requires w >= 2 = start(text, w)"""
        said = self.descent(self.write("p.fun", text), "--entry", "main").stdout
        self.assertRegex(said, "start +terminates +as main calls it, .*w >= 2")
        self.assertIsNone(re.search(r"text (==|<=|>=) \d", said), said)


if __name__ == "__main__":
    unittest.main()
