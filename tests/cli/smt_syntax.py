"""SMT-LIB scripts as trees, which are written in two ways.

A script in a dialect that the solvers do not read also has a *plain* text: every name is unique, there are no scopes,
and a definition with sort parameters is written out for each use.
"""

import itertools
import re
from dataclasses import dataclass, field

RESERVED = {"!", "_", "as", "let", "match", "forall", "exists", "par"}
INT, BOOL, REAL, STRING, BYTE = ("Int",), ("Bool",), ("Real",), ("String",), ("(_ BitVec 8)",)
# Other sorts are ("Seq", S), ("Array", S, T), ("->", S, T), ("par", i), and (Datatype, S, ...).


@dataclass(eq=False)
class Name:
    """A variable, or anything else that is declared."""
    name: str
    number: int
    sort: tuple = None


@dataclass(eq=False)
class Datatype(Name):
    parameters: int = 0
    constructors: list = field(default_factory=list)


@dataclass(eq=False)
class Function(Name):
    """`kind` is constructor, selector, declared, defined or recursive. `sort` is that of the result."""
    kind: str = "declared"
    parameters: int = 0
    arguments: tuple = ()
    selectors: tuple = ()
    variables: tuple = ()
    body: object = None


@dataclass
class Either:
    """What the dialect writes, and what the plain text has in its place."""
    written: object
    plain: object


@dataclass
class Instance:
    function: Function
    sorts: tuple


def substitute(sort, sorts):
    if sort[0] == "par":
        return sorts[sort[1]]
    return (sort[0], *(substitute(part, sorts) for part in sort[1:]))


def quote(name, anyway=False):
    return f"|{name}|" if anyway or name in RESERVED or not re.fullmatch(r"[a-zA-Z][\w-]*", name) else name


class Written:
    """Writes a tree as descent gets it. `coin` decides on needless bars."""

    def __init__(self, coin):
        self.coin = coin

    def name(self, name):
        return quote(name.name, self.coin())

    def sort(self, sort):
        if sort[0] == "par":
            return "AB"[sort[1]]
        return self.text(list(sort) if sort[1:] else sort[0])

    def choose(self, either):
        return either.written

    def instance(self, instance):
        return self.name(instance.function)

    def text(self, tree):
        if isinstance(tree, list):
            return "(" + " ".join(self.text(part) for part in tree) + ")"
        if isinstance(tree, Either):
            return self.text(self.choose(tree))
        for kind, write in [(tuple, self.sort), (Name, self.name), (Instance, self.instance)]:
            if isinstance(tree, kind):
                return write(tree)
        return str(tree)


class Plain(Written):
    """`definitions` collects the commands that the trees written so far need."""

    def __init__(self):
        super().__init__(None)
        self.sorts, self.owner = None, ""
        self.instances = {}
        self.definitions = []
        self.numbers = itertools.count()

    def name(self, name):
        return f"s{name.number}" + (f"in{self.owner}" if type(name) is Name else "")

    def sort(self, sort):
        if sort[0] != "par" or self.sorts is None:
            return super().sort(sort)
        return Plain().sort(self.sorts[sort[1]])

    def choose(self, either):
        return either.plain

    def instance(self, instance):
        function = instance.function
        key = (function, tuple(substitute(sort, self.sorts) for sort in instance.sorts))
        if key not in self.instances:
            name = self.instances[key] = f"s{function.number}at{next(self.numbers)}"
            outer, self.sorts, self.owner = (self.sorts, self.owner), key[1], name
            if function.kind == "declared":
                command = ["declare-fun", name, list(function.arguments), function.sort]
            else:
                command = ["define-fun-rec" if function.kind == "recursive" else "define-fun", name,
                           [[each, each.sort] for each in function.variables], function.sort, function.body]
            self.definitions.append(self.text(command))
            self.sorts, self.owner = outer
        return self.instances[key]
