"""Findings that are used again after an edit, against fresh ones."""

import json
import random
import unittest

from harness import CommandTest

BODIES = ["if n <= 0 then 0 else {me}(n - 1) + {other}(n)",
          "if n == 0 then 0 else {me}(n - 1)",
          "if n <= 0 then 0 else {me}({other}(n))",
          "{other}(n * n)",
          "{other}(3)",
          "n - 1",
          "n + 1",
          "apply({other}, n)",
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
                text = "private def apply(f, x) = f(x)" + "".join(choices.choice([" ", "\n", "\n# 😀\n"]) + parts[n] for n in order)
                previous = self.findings(text, previous)
                fresh = self.findings(text)
                self.assertEqual(previous["verdict"], fresh["verdict"], text)
                for kept, anew in zip(previous["functions"], fresh["functions"], strict=True):
                    self.assertEqual(kept, anew, text)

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
