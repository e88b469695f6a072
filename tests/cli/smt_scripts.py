"""Whole seeded SMT-LIB scripts. Each uses a random part of the features, since one feature can hide another's fault.

All their definitions end, by construction, but for the last: that ends just if the script's `condition` holds.
"""

import random
import re

from smt_syntax import BOOL, INT, Datatype, Either, Function, Instance, Name, Plain, Written, substitute
from smt_terms import Stuck, Terms, parameters_in

STANDARD = ["quoted", "scopes", "quantifiers", "theories", "functions", "odd-sort-names", "named", "slips"]
# The solvers cannot read these as they are written.
DIALECTS = ["boxes", "at-sign", "if", "qualified", "par", "phantoms", "sort-parameters", "theory-names", "handed-over"]


class Script(Terms):
    def __init__(self, seed, features=None):
        chooser = random.Random(seed)
        allowed = STANDARD + DIALECTS * (seed % 2)
        super().__init__(chooser, features or {each for each in allowed if chooser.random() < 0.4})
        self.commands, self.all_datatypes, self.levels = [], [], []
        self.scope, self.is_global, self.slip = {}, False, None
        self.spells_par = not self.chance(1, "sort-parameters")
        self.begin()
        for _ in range(chooser.randint(4, 10)):
            self.attempt(self.pick(3 * [self.define] + 2 * [self.declare_datatype, self.define_recursion] +
                                   [self.declare, self.change_level, self.name_assertion, self.define_through_box,
                                    self.hide_theory]))
        self.attempt(self.hide_theory)
        if self.chance(0.5, "slips"):
            self.attempt(self.make_slip)
        self.is_contradictory = not self.slip and self.chance(0.25, "handed-over")
        self.finish()

    def attempt(self, step):
        try:
            step()
        except Stuck:
            pass
        self.parameters = 0

    def begin(self):
        self.is_global = self.chance(0.2, "scopes")
        if self.is_global:
            self.commands.append(["set-option", ":global-declarations", "true"])
        self.commands.append(["set-logic", self.logic()])
        if not self.spells_par:
            self.is_dialect = True
            self.commands += [["declare-sort-parameter", "A"], ["declare-sort-parameter", "B"]]
        self.option = Datatype("Option", next(self.numbers), parameters=1)
        whole, item = (self.option, ("par", 0)), ("par", 0)
        get = Function("get", next(self.numbers), item, "selector", 1, (whole,))
        self.option.constructors = [Function("none", next(self.numbers), whole, "constructor", 1),
                                    Function("some", next(self.numbers), whole, "constructor", 1, (item,), (get,))]
        self.unit = Datatype("Unit", next(self.numbers))
        self.unit.constructors = [Function("unit", next(self.numbers), (self.unit,), "constructor")]
        self.add_datatype(self.option)
        self.add_datatype(self.unit)
        self.enter(get, *self.option.constructors, *self.unit.constructors)
        self.datatypes = [self.option] * self.chance(0.5)

    def logic(self):
        return "HO_ALL" if self.features & {"functions", "boxes", "handed-over"} else "ALL"

    def change_level(self):
        if "scopes" not in self.features:
            raise Stuck
        count = self.pick([1, 1, 2])
        if self.chance(0.15):
            self.commands.append(["reset"])
            self.scope, self.datatypes, self.levels = {}, [], []
            self.begin()
        elif count <= len(self.levels):
            self.attempt(self.define_open_value)
            self.commands.append(["pop", count])
            if not self.is_global:
                self.scope, self.datatypes = self.levels[-count]
            del self.levels[-count:]
            self.attempt(self.declare_datatype)
        else:
            self.commands.append(["push", count])
            self.levels += count * [(self.scope, self.datatypes)]
            self.attempt(self.declare_datatype)

    def function(self, taken=(), **fields):
        names = ["f", "g", "h", "k", "x", "p", "q", "r"] if fields["kind"] not in ("constructor", "selector") else []
        if names and self.chance(0.4, "quoted"):
            names = ["!", "let", "as", "match", "forall", "_", "f 1"]
        free = [name for name in names if name not in self.scope]
        spare = [f"{fields['kind'][0]}{i}" for i in range(60)]
        free = free or [name for name in spare if name not in self.scope and name not in taken][:2]
        return Function(self.pick(free), next(self.numbers), **fields)

    def enter(self, *functions):
        self.scope = {**self.scope, **{each.name: each for each in functions}}

    def declare_datatype(self):
        names = ["par0", "T"] if "odd-sort-names" in self.features else ["T", "U"]
        name = next((each for each in names + ["V", "W"] if all(each != other.name for other in self.datatypes)), None)
        if name is None:
            raise Stuck
        self.parameters = self.pick([0, 0, 1]) if name != "par0" else 0
        datatype = Datatype(name, next(self.numbers), parameters=self.parameters)
        itself = (datatype, *(("par", i) for i in range(self.parameters)))
        made = []
        for position in range(self.pick([1, 2, 2, 3])):
            sorts = [itself if position and self.chance(0.4) else self.sort(0)
                     for _ in range(self.pick([0, 1, 2] if position else [0, 0, 1]))]
            for kind, arguments, sort in [("selector", [itself], each) for each in sorts] + [("constructor", sorts, itself)]:
                made.append(self.function([each.name for each in made], sort=sort, kind=kind, parameters=self.parameters,
                                          arguments=tuple(arguments)))
            made[-1].selectors = tuple(made[-1 - len(sorts):-1])
            datatype.constructors.append(made[-1])
        self.add_datatype(datatype)
        self.datatypes = self.datatypes + [datatype]
        self.enter(*made)

    def add_datatype(self, datatype):
        body = [[each, *([selector, selector.sort] for selector in each.selectors)] for each in datatype.constructors]
        body = ["par", ["A"], body] if datatype.parameters else body
        self.commands.append(["declare-datatypes", [[datatype, datatype.parameters]], [body]])
        self.all_datatypes.append(self.commands[-1])

    def signature(self, first=()):
        self.parameters = self.pick([1, 1, 2]) if self.chance(0.6, "par") or self.chance(0.6, "sort-parameters") else 0
        sorts = [*first, *(self.sort() for _ in range(self.pick([0, 1, 1, 2]))), self.sort()]
        if self.chance(0.5, "functions"):
            sorts.insert(-1, ("->", self.sort(0), self.sort(0)))
        for i in set(range(self.parameters)) - set().union(*map(parameters_in, sorts)):
            if not (self.spells_par and self.chance(0.8, "phantoms")):
                sorts.insert(-1, ("Seq", ("par", i)) if self.chance(0.8, "theories") else ("par", i))
        return {"parameters": self.parameters, "arguments": tuple(sorts[:-1]), "sort": sorts[-1]}

    def add_function(self, function):
        command = {"declared": "declare-fun", "defined": "define-fun", "recursive": "define-fun-rec"}[function.kind]
        head = [list(function.arguments) if function.body is None else [[each, each.sort] for each in function.variables],
                function.sort]
        if function.parameters:
            self.is_dialect = True
            head = [["par", list("AB"[:function.parameters]), head]] if self.spells_par else head
        self.commands.append([command, function, *head, *([] if function.body is None else [function.body])])
        self.enter(function)

    def declare(self):
        signature = self.signature()
        if any(each[0] == "->" for each in signature["arguments"]):
            raise Stuck
        self.add_function(self.function(kind="declared", **signature))

    def within(self, function):
        function.variables = self.variables(function.arguments)
        hidden = {function.name: Name(function.name, -1, (None,))} if function.kind == "recursive" else {}
        return {**self.scope, **hidden, **{each.name: each for each in function.variables}}

    def define(self):
        function = self.function(kind="defined", **self.signature())
        scope = self.within(function)
        function.body = self.term(function.sort, scope, self.pick([1, 2, 3]))
        if self.parameters and self.chance(0.6):  # So that its meaning depends on its sorts.
            condition = self.first_of([lambda: self.quantifier(("par", 0), scope, 0)] * self.chance(1, "quantifiers"),
                                      lambda: ["=", *(self.open_selection(("par", 0), scope) for _ in "12")])
            other = self.term(function.sort, scope, 1)
            function.body = condition if function.sort == BOOL else ["ite", condition, function.body, other]
        self.add_function(function)

    def define_open_value(self):
        function = self.function(kind="defined", sort=self.instance_of(self.some(self.datatypes)))
        function.body = self.open_selection(function.sort, self.scope)
        self.add_function(function)

    def hide_theory(self):
        """Gives an operator that earlier definitions may have used another meaning."""
        name, arity = self.pick([("abs", 1), ("mod", 2), ("*", 2)])
        if "theory-names" not in self.features or name in self.scope:
            raise Stuck
        function = Function(name, next(self.numbers), INT, "defined", arguments=arity * (INT,))
        function.body = self.term(INT, self.within(function), 1)
        self.is_dialect = True
        self.add_function(function)

    def define_recursion(self):
        function = self.function(kind="recursive", **self.signature([INT]))
        scope = self.within(function)
        counter, rest = function.variables[0], self.variable(function.sort, [each.name for each in function.variables])
        if any(each.name == function.name for each in function.variables):
            raise Stuck
        again = [Instance(function, tuple(("par", i) for i in range(self.parameters))), ["-", counter, "1"],
                 *(each if each.sort[0] == "->" else self.term(each.sort, scope, 1) for each in function.variables[1:])]
        if self.parameters and self.spells_par:
            again[0] = Either(["_", again[0], *again[0].sorts], again[0])
        elif self.parameters:
            again[0] = Either(["as", again[0], function.sort], again[0])
        step = rest if self.chance(0.3) else self.term(function.sort, {**scope, rest.name: rest}, 2)
        base = self.term(function.sort, {**scope, rest.name: Name(rest.name, -1, (None,))}, 1)
        is_done = ["<=", counter, "0"]
        guarded = [self.ite(), is_done, base, step]
        if function.sort == BOOL and self.chance(0.6):
            guarded = self.pick([[self.connective("or"), is_done, step], [self.connective("and"), ["not", is_done], step],
                                 ["=>", ["not", is_done], step]])
        function.body = self.pick([["let", [[rest, again]], guarded], ["ite", is_done, base, ["let", [[rest, again]], step]]])
        self.add_function(function)

    def define_through_box(self):
        """A recursion that passes itself inside a constructor, to a helper that calls it in a `let`."""
        if "boxes" not in self.features or any(each.name == "open" for each in self.scope.values()):
            raise Stuck
        box, function_sort = Datatype("Box", next(self.numbers)), ("->", INT, INT)
        content = Function("content", next(self.numbers), function_sort)
        box.constructors = [Function("box", next(self.numbers), (box,), "constructor", selectors=(content,))]
        self.add_datatype(box)
        whole, n, rest, inner = self.variables([(box,), INT, INT, function_sort])
        taken = ["match", whole, [[[box.constructors[0], inner], [inner, ["-", n, "1"]]]]]
        step = ["+", self.pick("12"), rest]
        helper = Function("open", next(self.numbers), INT, "defined", 0, ((box,), INT), (), (whole, n),
                          ["let", [[rest, taken]], ["ite", ["<=", n, "0"], "0", step]])
        self.add_function(helper)
        self.enter(Name("open", -1, (None,)))
        function = self.function(kind="recursive", sort=INT, arguments=(INT,), variables=(Name("n", next(self.numbers), INT),))
        counter = function.variables[0]
        again = ["+", step[1], [Instance(function, ()), ["-", counter, "1"]]]
        function.body = self.dialect([helper, [box.constructors[0], function], counter], ["ite", ["<=", counter, "0"], "0", again])
        self.all_datatypes.pop()
        self.add_function(function)

    def name_assertion(self):
        if "named" not in self.features:
            raise Stuck
        function = self.function(kind="defined", sort=self.sort())
        function.body = self.term(function.sort, self.scope, 2)
        self.commands.append(["assert", ["or", "true", ["=", function.body, ["!", function.body, ":named", function]]]])
        self.enter(function)

    def make_slip(self):
        """Adds a command that is probably wrong. The solvers say whether it is."""
        if self.is_dialect:
            raise Stuck
        wanted, given = self.sort(), self.sort()
        ended = [each[1] for each in self.commands if each[0] == "define-fun" and each[1].name not in self.scope]
        term = self.term(given, self.scope, 1)
        slips = [["define-fun", "slip", [], wanted, term],
                 ["define-fun", "slip", [], BOOL, ["=", term, self.term(wanted, self.scope, 0)]],
                 ["define-fun", "slip", [], given, self.pick(ended + ["slip"])],
                 ["define-fun", "slip", [], BOOL, ["not", "true", term]],
                 ["define-fun", "slip", [], INT, ["!", "1"]],
                 ["define-fun", "slip", [], ("(_ BitVec 8)",), [self.pick(["bvadd", "concat"]), "#x1", self.pick(["#x1", "#x01"])]],
                 ["declare-datatypes", [["Slip", 0]], [[["more", ["first", given], ["rest", "Slip"]]]]],
                 ["pop", len(self.levels) + 1]]
        for datatype in self.datatypes:
            if datatype.parameters:
                slips.append(["declare-datatypes", [["Slip", 0]], [[["more", ["rest", [datatype, "Slip"]]]]]])
        if self.is_dialect:
            raise Stuck
        self.slip = self.pick(slips)
        self.commands.append(self.slip)

    def twins(self):
        """One function at two sorts, which a reader may take for the same."""
        function = self.some([each for each in self.scope.values() if isinstance(each, Function) and each.parameters
                              and each.kind in ("declared", "defined") and not parameters_in(each.sort)])
        uses = [tuple(self.pick([INT, BOOL, (self.unit,), self.sort(0)]) for _ in range(function.parameters)) for _ in "12"]
        return ["=", *(self.use(function, sorts, self.scope, -1) for sorts in uses)]

    def open_value(self):
        self.value_sort = self.instance_of(self.some(self.datatypes))
        return self.open_selection(self.value_sort, self.scope)

    def any_call(self):
        function = self.some([each for each in self.scope.values() if isinstance(each, Function) and each.body is not None])
        sorts = tuple(self.sort(0) for _ in range(function.parameters))
        self.value_sort = substitute(function.sort, sorts)
        return self.use(function, sorts, self.scope, 1)

    def first_of(self, forms, otherwise):
        for form in forms:
            try:
                return form()
            except Stuck:
                pass
        return otherwise()

    def finish(self):
        def constant():
            self.value_sort = INT
            return "0"
        value = self.first_of([self.open_value] * self.chance(0.3) + [self.any_call] * 3, constant)
        condition = self.first_of([self.twins] * (3 * self.chance(0.7)), lambda: self.term(BOOL, self.scope, 2))
        body = ["ite", condition, "0", ["+", "1", ["probe", "n"]]]
        if self.is_contradictory:
            self.is_dialect = True
            body = self.hand_over()
        self.commands += [["define-fun", "value", [], self.value_sort, value], ["define-fun-rec", "probe", [["n", INT]], INT, body]]
        written = Written(lambda: self.chance(0.15, "quoted"))
        lines = [written.text(each) for each in self.commands]
        self.text = "\n".join(lines) + "\n"
        # The solvers are told nothing of the probe, which may be a contradiction.
        self.as_written = "\n".join([*lines[:-1], written.text(["define-fun", "condition", [], BOOL, condition]), ""])
        plain = Plain()
        first = [plain.text(each) for each in [["set-logic", self.logic()], *self.all_datatypes]]
        plain.sorts = ()
        last = [plain.text(["define-fun", *each])
                for each in [["value", [], self.value_sort, value], ["condition", [], BOOL, condition]]]
        slip = plain.text(self.slip or "")
        self.plain = "\n".join([*first, *plain.definitions, *last, ""])
        # Each is a text for the solvers without the slip, and with it.
        self.slips = [("\n".join([*lines[:-3], ""]), self.as_written), (self.plain, f"{self.plain}{slip}\n")]

    def hand_over(self):
        """Says that the probe is one more than itself, if an open symbol calls what it is handed."""
        passed = self.pick(["probe", "(lambda ((y Int)) (probe y))"])
        self.commands += ["(declare-fun apply ((-> Int Int) Int) Int)", "(declare-fun first ((Seq Int)) Int)"]
        return self.pick([f"(+ 1 (apply {passed} n))", f"(+ 1 (first (seq.map {passed} (seq.unit n))))"])

    def value_for_solvers(self, printed, is_plain):
        """A value as descent prints it, with its constructors qualified. It fails on one of another sort."""
        tokens = re.findall(r"\|[^|]*\||[()]|[^\s()]+", printed)[::-1]

        def read(sort):
            is_list = tokens[-1] == "(" and tokens.pop()
            head = tokens.pop()
            if not isinstance(sort[0], Datatype):
                tree = [head, tokens.pop()] if is_list else head
            else:
                (constructor,) = [each for each in sort[0].constructors if each.name == head.strip("|")]
                name = ["as", constructor, sort] if sort[1:] else constructor
                tree = [name, *(read(substitute(each, sort[1:])) for each in constructor.arguments)] if is_list else name
            if is_list:
                tokens.pop()
            return tree
        return (Plain() if is_plain else Written(lambda: False)).text(read(self.value_sort))
