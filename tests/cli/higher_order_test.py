"""Function arguments, lambdas, local functions and strings."""

import random
import unittest

from harness import CommandTest, sample

LIBRARY = """
def map(f, xs) = match xs with | [] -> [] | x :: rest -> f(x) :: map(f, rest) end
def filter(p, xs) = match xs with | [] -> [] | x :: rest -> if p(x) then x :: filter(p, rest) else filter(p, rest) end
def fold(f, a, xs) = match xs with | [] -> a | x :: rest -> fold(f, f(a, x), rest) end
def any(p, xs) = match xs with | [] -> false | x :: rest -> p(x) or any(p, rest) end
def twice(f, x) = f(f(x))
def both(pair, x) = let (f, g) = pair in f(x) - g(x)
def double(x) = 2 * x
"""


def fold(f, a, xs):
    for x in xs:
        a = f(a, x)
    return a


class Generator:
    """Each method gives a text, and its meaning as a Python function of the variables. So no translation is involved.

    There are few names, so that inner ones often hide outer ones.
    """

    def __init__(self, seed):
        self.random = random.Random(seed)

    def name(self):
        return self.random.choice("abc")

    def function(self, scope, depth):
        kind = self.random.randrange(6)
        if kind == 0:
            return "double", lambda env: lambda x: 2 * x
        if kind == 1:
            return "abs", lambda env: abs
        if kind < 4 and "g" in scope:
            return "g", lambda env: env["g"]
        x = self.name()
        text, body = self.number(scope | {x}, depth - 1)
        return f"(\\{x} -> {text})", lambda env: lambda value: body({**env, x: value})

    def items(self, scope, depth):
        kind = self.random.randrange(4) if depth > 0 else 0
        if kind == 0:
            return self.random.choice([("[3, -1, 4]", lambda env: [3, -1, 4]), ('"é\\n"', lambda env: [233, 10])])
        text, items = self.items(scope, depth - 1)
        if kind == 1:
            x = self.name()
            limit_text, limit = self.number(scope | {x}, depth - 1)
            return (f"filter(\\{x} -> {x} < {limit_text}, {text})",
                    lambda env: [item for item in items(env) if item < limit({**env, x: item})])
        f_text, f = self.function(scope, depth)
        return f"map({f_text}, {text})", lambda env: [f(env)(item) for item in items(env)]

    def local(self, scope, depth):
        x = self.name()
        base_text, base = self.number(scope - {"g"} | {x}, depth - 1)
        rest_text, rest = self.number(scope | {"g"}, depth - 1)

        def meaning(env):
            def g(value):
                return g(value // 2) + 1 if value > 1 else base({**env, x: value})
            return rest({**env, "g": g})
        return f"(let def g({x}) = if {x} > 1 then g({x} / 2) + 1 else {base_text} in {rest_text})", meaning

    def number(self, scope, depth):
        kind = self.random.randrange(9) if depth > 0 else -1
        if kind < 0:
            leaf = self.random.choice([*sorted(scope - {"g"}), self.random.randrange(5)])
            return str(leaf), lambda env: env.get(leaf, leaf)
        if kind == 0:
            return self.local(scope, depth)
        text, value = self.number(scope, depth - 1)
        if kind == 1:
            x = self.name()
            rest_text, rest = self.number(scope | {x}, depth - 1)
            return f"(let {x} = {text} in {rest_text})", lambda env: rest({**env, x: value(env)})
        if kind == 2:
            other_text, other = self.number(scope, depth - 1)
            return f"({text} - {other_text})", lambda env: value(env) - other(env)
        if kind == 3:
            x, y = self.random.sample("abc", 2)
            step_text, step = self.number(scope | {x, y}, depth - 1)
            items_text, items = self.items(scope, depth - 1)
            return (f"fold(\\({x}, {y}) -> {x} + {step_text}, {text}, {items_text})",
                    lambda env: fold(lambda a, b: a + step({**env, x: a, y: b}), value(env), items(env)))
        f_text, f = self.function(scope, depth)
        if kind == 4:
            return f"twice({f_text}, {text})", lambda env: f(env)(f(env)(value(env)))
        if kind == 5:
            h_text, h = self.function(scope, depth)
            return f"both(({f_text}, {h_text}), {text})", lambda env: f(env)(value(env)) - h(env)(value(env))
        if kind == 6 and "g" in scope:
            return f"g({text})", lambda env: env["g"](value(env))
        rest_text, rest = self.number(scope | {"g"}, depth - 1)
        return f"({text} + (let g = {f_text} in {rest_text}))", lambda env: value(env) + rest({**env, "g": f(env)})


class HigherOrder(CommandTest):
    def program(self, text):
        return self.write("program.fun", LIBRARY + text)

    def test_translations_give_the_values_of_closures(self):
        for seed in range(150):
            text, meaning = Generator(seed).number({"a", "b"}, 4)
            path = self.program(f"def main(a, b) = {text}")
            with self.subTest(text):
                self.assertEqual(self.descent("run", path, "main(7, -2)").stdout, f"{meaning({'a': 7, 'b': -2})}\n")
                if seed % 10 == 0:
                    self.assertTrue(self.answer(path, "--verify")["confirmed"])

    def test_recursion_through_a_function_argument_is_proved(self):
        for text in ["def size(t) = match t with | Rose(_, kids) -> fold(\\(a, k) -> a + size(k), 1, kids) end",
                     "def copy(t) = match t with | Rose(x, kids) -> Rose(x, map(copy, kids)) end",
                     "def has(x, t) = match t with | Rose(y, kids) -> x == y or any(\\k -> has(x, k), kids) end",
                     "def sort(xs) = match xs with | [] -> [] | p :: r ->\n"
                     "  [sort(filter(\\x -> x < p, r)), p, sort(filter(\\x -> x >= p, r))] end",
                     "def sum(n) = let def go(i) = if i >= n then 0 else i + go(i + 1) in go(0)",
                     "def count(n) = if n <= 0 then 1 else fold(\\(a, d) -> a + count(n - d), 0, [1, 2])",
                     'def skip(s) = match s with | "" -> 0 | "ab" -> 1 | _ :: rest -> skip(rest) end']:
            with self.subTest(text):
                answer = self.answer(self.program("data Tree = Rose(label, kids)\n" + text), "--verify")
                self.assertTrue(answer["confirmed"])
                self.assertEqual([f["name"] for f in answer["functions"] if " " in f["name"]], [])

    def test_a_loop_through_a_function_argument_is_found_and_reads_back(self):
        for text in ["def f(x) = map(f, [x])",
                     "def f(xs) = any(\\x -> f(xs), xs)",
                     "def f(n) = let def go(i) = if i == n then 0 else go(i + 1) in go(0)",
                     "def until(p, step, x) = if p(x) then x else until(p, step, step(x))"]:
            with self.subTest(text):
                path = self.program(text)
                answer = self.answer(path, "--verify", status=1)
                self.assertEqual((answer["verdict"], answer["confirmed"]), ("loops", True))
                self.descent("run", path, answer["looping_call"], "--fuel", 5000, status=3)

    def test_a_private_function_is_judged_with_the_functions_that_it_is_passed(self):
        answer = self.answer(self.write("p.fun", "private def apply(f, x) = f(x) def g(x) = apply(g, x)"), status=1)
        self.assertEqual([(f["name"], f["verdict"]) for f in answer["functions"]], [("apply", "loops"), ("g", "loops")])

    def test_reports_use_the_names_of_the_source(self):
        self.assertIn("map(f, [", self.descent(self.program("def f(x) = map(f, [x])"), status=1).stdout)
        graphs = self.descent("graphs", sample("rose_tree.fun")).stdout
        self.assertEqual(self.answer("-", "--from", "scg", stdin=graphs)["verdict"], "terminates")


if __name__ == "__main__":
    unittest.main()
