"""A function that takes a function is judged as if that always ended. This compares the verdict with real runs."""

import random
import sys
import unittest

from harness import CommandTest

PROGRAMS = 40
DEPTH = 60
sys.setrecursionlimit(100 * DEPTH)


class Failed(Exception):
    """The run has ended in an error, or has not come back from the argument."""


class Endless(Exception):
    pass


class Run:
    def __init__(self):
        self.stack = []
        self.fuel = 2000

    def call(self, callee, *arguments):
        self.fuel -= 1
        if not isinstance(callee, tuple) or callee[0] != len(arguments) or self.fuel < 0:
            raise Failed
        if len(self.stack) == DEPTH:
            raise Failed if any(self.stack[:DEPTH - 10]) else Endless
        self.stack.append(callee[2])
        result = callee[1](*arguments)
        self.stack.pop()
        return result

    def value(self, term, scope):
        match term:
            case ("variable", name):
                return scope[name]
            case ("lambda", names, body):
                return len(names), lambda *arguments: self.value(body, scope | dict(zip(names, arguments))), False
            case ("call", *parts):
                return self.call(*[self.value(part, scope) for part in parts])
            case ("list", item):
                return [self.value(item, scope)]
        whole = self.value(term[1], scope)
        if not isinstance(whole, list):
            raise Failed
        return whole[0]

    def arguments(self):
        def foreign(body):
            return 1, body, True

        return [foreign(body) for body in (
            lambda a: a, lambda a: [a], lambda a: self.call(a, a), lambda a: self.call(a), lambda a: self.call(a, [a]),
            lambda a: self.call(self.call(a, a), a), lambda a: foreign(lambda b: self.call(a, b)), lambda a: foreign(lambda b: a))]


def random_term(rng, names, size):
    if size <= 1:
        return "variable", rng.choice(names[1:] or names)
    kind = rng.choice(["hand over"] * 3 + ["lambda"] * 3 + ["call"] * 2 + ["thunk", "force", "list", "hd"])
    if kind == "lambda":
        name = f"x{len(names)}"
        return "lambda", [name], random_term(rng, names + [name], size - 1)
    if kind == "call":
        left = rng.randrange(size)
        return "call", random_term(rng, names, left), random_term(rng, names, size - 1 - left)
    head = {"hand over": ("call", ("variable", "f")), "thunk": ("lambda", []), "force": ("call",)}.get(kind, (kind,))
    return *head, random_term(rng, names, size - 1)


def text(term):
    match term:
        case ("variable", name):
            return name
        case ("lambda", names, body):
            return f"(\\{names[0] if names else '()'} -> {text(body)})"
        case ("call", callee, *arguments):
            return f"{text(callee)}({', '.join(map(text, arguments))})"
    return f"[{text(term[1])}]" if term[0] == "list" else f"hd({text(term[1])})"


def is_endless(term, argument):
    run = Run()
    try:
        run.value(term, {"f": run.arguments()[argument]})
    except Endless:
        return True
    except Failed:
        pass
    return False


class FunctionArguments(CommandTest):
    def test_nothing_is_proved_that_goes_on_although_each_call_of_the_argument_ends(self):
        rng = random.Random(1)
        programs = set()
        while len(programs) < PROGRAMS:
            term = ("call", random_term(rng, ["f"], rng.randrange(4, 9)), *[random_term(rng, ["f"], 4)] * rng.randrange(2))
            if {is_endless(term, argument) for argument in range(len(Run().arguments()))} == {True, False}:
                programs.add("def main(f) = " + text(term))
        files = [self.write(f"{n}.fun", program) for n, program in enumerate(sorted(programs))]
        answers = self.objects(*files, status=1)
        self.assertEqual([program for program, answer in zip(sorted(programs), answers) if answer["verdict"] == "terminates"], [])


if __name__ == "__main__":
    unittest.main()
