"""Findings that are used again after an edit, against fresh ones."""

import json
import random
import re
import unittest

from harness import DATA, CommandTest

HALVING = """def odds(xs) = match xs with x :: _ :: r -> x :: odds(r) | _ -> xs end
def rounds(xs) = match xs with [] -> 0 | _ :: r -> 1 + rounds(odds(r)) end
"""
BODIES = ["if n <= 0 then 0 else {me}(n - 1) + {other}(n)",
          "if n == 0 then 0 else {me}(n - 1)",
          "if n <= 0 then 0 else {me}({other}(n))",
          "{other}(n * n)",
          "{other}(3)",
          "n - 1",
          "n + 1",
          "apply({other}, n)",
          "shift(n)(1)",
          "if n <= 0 then 0 else {me}(shift(n)(0))",
          "sum(map({other}, range(0, n)))",
          "n + (",
          "missing(n)",
          "let def go(i) = if i >= n then 0 else go(i + 1) in go({other}(0))"]


def definition(number, count, pick):
    other = pick([*range(number)] * 4 + [number, min(number + 1, count - 1)])
    head = f"{pick(['', '', '', 'private '])}def f{number}({pick(['n', 'n', 'n: nat'])}){pick([''] * 5 + [' ensures result >= 0'])}"
    return f"{head} = " + pick(BODIES).format(me=f"f{number}", other=f"f{other}")


class Memo(CommandTest):
    def findings(self, text, previous=None):
        flags = ["--previous", self.write("previous.json", json.dumps(previous))] if previous else []
        return json.loads(self.descent("findings", "-", "--from", "fun", *flags, stdin=text).stdout.splitlines()[-1])

    def test_random_edits(self):
        for seed in range(6):
            choices = random.Random(seed)
            count = 7
            parts = {number: definition(number, count, choices.choice) for number in range(count)}
            previous = None
            for _ in range(8):
                number = choices.randrange(count)
                parts[number] = definition(number, count, choices.choice)
                order = choices.sample(sorted(parts), count) if choices.random() < 0.3 else sorted(parts)
                shift = f"def shift(n) = \\x -> n {choices.choice('--+')} 1 "
                text = shift + "private def apply(f, x) = f(x)" + "".join(choices.choice([" ", "\n", "\n# 😀\n"]) + parts[n] for n in order)
                previous = self.findings(text, previous)
                fresh = self.findings(text)
                self.assertEqual(previous["verdict"], fresh["verdict"], text)
                for kept, anew in zip(previous["functions"], fresh["functions"], strict=True):
                    self.assertEqual(kept, anew, text)

    def test_saved_work_is_used_just_where_nothing_that_it_speaks_of_has_changed(self):
        previous = self.findings(HALVING)
        self.assertEqual(previous["verdict"], "terminates")
        # The same function, with no facts.
        emptied = {**previous, "work": [re.sub(r"('' 0 0 0) .*", r"\1 0 0", line) for line in previous["work"]]}
        self.assertNotEqual(emptied["work"], previous["work"])
        for old, new, has_facts in (("1 + rounds", "2 + rounds", False), ("-> xs end", "-> [] end", True)):
            rounds = self.findings(HALVING.replace(old, new), emptied)["functions"][1]
            self.assertEqual("by sizes" in rounds["details"][0], has_facts, rounds)
        again = self.findings(HALVING.replace("1 + rounds", "2 + rounds"), previous)
        self.assertEqual((again["verdict"], again["work"]), ("terminates", previous["work"]))

    def test_the_facts_of_a_copy_are_not_those_of_its_text(self):
        text = "def same(x) = x def twice(x) = (x, x) def each(f, xs) = match xs with [] -> [] | x :: r -> f(x) :: each(f, r) end\n" \
               "def flat(xs) = match xs with [] -> 0 | (a, b) :: r -> flat(a :: b :: each(%s, r)) | _ :: r -> flat(r) end"
        previous = self.findings(text % "same")
        self.assertEqual(previous["verdict"], "terminates")
        self.assertEqual(self.findings(text % "twice", previous)["functions"], self.findings(text % "twice")["functions"])

    def test_a_search_that_has_failed_is_not_made_again(self):
        text = "def collatz(n: nat) = if n <= 1 then 0 else collatz(if n %% 2 == 0 then n / 2 else 3 * n + 1) def main(n: nat) = collatz(n) + %d"
        previous = self.findings(text % 1)
        (shortfall,) = [line for line in previous["work"] if line.startswith("1 ")]
        self.assertEqual(self.findings(text % 2, previous)["functions"], self.findings(text % 2)["functions"])
        previous["work"] = [re.sub(r"' \d", "' 1", shortfall)]
        self.assertNotIn("--effort", json.dumps(previous))
        self.assertIn("--effort", json.dumps(self.findings(text % 2, previous)))

    def test_damaged_work_does_no_harm(self):
        text = (DATA / "stable" / "walk_with_own_set.fun").read_text() + HALVING
        lines = self.findings(text)["work"]
        words = [word for line in lines for word in line.split()] + ["-1", "4294967295", "'", "'-'"]
        for seed in range(25):
            choices = random.Random(seed)
            damaged = [[choices.choice(words) if choices.random() < 0.02 else word for word in line.split()] for line in lines * 3]
            self.assertEqual(len(self.findings(text, {"work": [" ".join(line) for line in damaged]})["functions"]), 8)

    def test_only_what_an_edit_can_reach_is_analysed_again(self):
        text = "data T = A\ndef low(n) = n - 1\ndef high(n) = if n > 0 then high(low(n)) else 0\ndef aside(xs) = aside(tl(xs))"
        previous = self.findings(text)
        for function in previous["functions"]:
            function["details"] = ["kept"]
        for old, new, kept in [("n - 1", "n + 1", ["aside"]), ("else 0", "else 1", ["low", "aside"]), ("= A", "= B", []),
                               ("def low", "# moved\n\ndef low", ["low", "high", "aside"])]:
            functions = self.findings(text.replace(old, new), previous)["functions"]
            self.assertEqual([function["text"] for function in functions if function["details"] == ["kept"]], kept)


if __name__ == "__main__":
    unittest.main()
