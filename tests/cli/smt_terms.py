"""Random well-sorted terms of SMT-LIB, over few names, so that they often hide one another."""

import itertools

from smt_syntax import BOOL, BYTE, INT, REAL, STRING, Either, Function, Instance, Name, substitute


class Stuck(Exception):
    """There is no term of that form here."""


def unify(pattern, sort, found):
    if pattern[0] == "par":
        return found.setdefault(pattern[1], sort) == sort
    return pattern[0] == sort[0] and all(unify(*pair, found) for pair in zip(pattern[1:], sort[1:]))


def parameters_in(sort):
    return {sort[1]} if sort[0] == "par" else set().union(*map(parameters_in, sort[1:]))


class Terms:
    """A scope is a dictionary from names to variables and functions."""

    def __init__(self, random, features):
        self.random, self.features = random, features
        self.pick = random.choice
        self.numbers = itertools.count()
        self.datatypes, self.option = [], None
        self.parameters = 0
        self.is_dialect = False

    def chance(self, odds, feature=None):
        return (feature is None or feature in self.features) and self.random.random() < odds

    def dialect(self, written, plain):
        self.is_dialect = True
        return Either(written, plain)

    def variable(self, sort, taken=()):
        names = ["x", "y", "z", "w", "f", "g", "k"] + (["a b", "let", "_", "!"] if "quoted" in self.features else [])
        return Name(self.pick([name for name in names if name not in taken]), next(self.numbers), sort)

    def variables(self, sorts):
        made = []
        for sort in sorts:
            made.append(self.variable(sort, [each.name for each in made]))
        return made

    def sort(self, depth=1):
        options = [INT, INT, BOOL] + 2 * [("par", i) for i in range(self.parameters)]
        if self.chance(0.2, "theories"):
            options = [REAL, STRING, BYTE] + ([("Seq", self.sort(0)), ("Array", INT, self.sort(0))] if depth else [])
        data = [each for each in self.datatypes if depth or not each.parameters]
        return self.instance_of(self.pick(data), depth) if data and self.chance(0.45) else self.pick(options)

    def instance_of(self, datatype, depth=1):
        return (datatype, *(self.sort(depth - 1) for _ in range(datatype.parameters)))

    def term(self, sort, scope, depth):
        forms = [self.local, self.local, self.constant]
        if depth > 0:
            forms = [self.local, self.choice, self.let, self.match, self.quantified, self.applied]
            forms += [self.open_selection] * self.chance(0.3)
            forms += 3 * [self.operator] + 4 * [self.call]
        self.random.shuffle(forms)
        for form in dict.fromkeys(forms + [self.constant]):
            try:
                return form(sort, scope, depth - 1)
            except Stuck:
                pass
        raise Stuck

    def some(self, options):
        if not options:
            raise Stuck
        return self.pick(options)

    def local(self, sort, scope, _depth):
        return self.some([each for each in scope.values() if type(each) is Name and each.sort == sort])

    def constant(self, sort, scope, depth):
        literals = {INT: ["0", "1", "2", "5", ["-", "3"]], BOOL: ["true", "false"], REAL: ["0.5", "2.0"],
                    STRING: ['""', '"a;("'], BYTE: ["#x01", "#b00000001", ["_", "bv7", "8"]]}
        if sort in literals:
            return self.pick(literals[sort])
        if sort[0] == "Seq":
            return ["as", "seq.empty", sort]
        if sort[0] == "Array" and sort[2] in (INT, BOOL):
            return [["as", "const", sort], self.pick(literals[sort[2]][:2])]
        if sort[0] == "->":
            return self.function_value(sort, scope, depth)
        if sort[0] in ("par", "Array") or depth < -5:
            return self.open_selection(sort, scope)
        return self.use(sort[0].constructors[0 if depth < -1 else self.pick([0, -1])], sort[1:], scope, depth)

    def function_value(self, sort, scope, depth):
        named = [each for each in scope.values() if isinstance(each, Function) and each.kind == "defined"
                 and not each.parameters and (*each.arguments, each.sort) == sort[1:]]
        if named and self.chance(0.5):
            return Instance(self.pick(named), ())
        bound = self.variable(sort[1])
        return ["lambda", [[bound, bound.sort]], self.term(sort[2], {**scope, bound.name: bound}, depth + 1)]

    def applied(self, sort, scope, depth):
        function = self.some([each for each in scope.values()
                              if type(each) is Name and each.sort[0] == "->" and each.sort[2] == sort])
        call = [function, self.term(function.sort[1], scope, depth)]
        return self.dialect(["@", *call], call) if self.chance(0.3, "at-sign") else call

    def ite(self):
        return self.dialect("if", "ite") if self.chance(0.4, "if") else "ite"

    def connective(self, name):
        return self.dialect(["as", name, BOOL], name) if self.chance(0.4, "qualified") else name

    def choice(self, sort, scope, depth):
        if sort[0] == "->":
            raise Stuck
        return [self.ite(), *(self.term(each, scope, depth) for each in (BOOL, sort, sort))]

    def let(self, sort, scope, depth):
        if sort[0] == "->":
            raise Stuck
        bound = self.variables([self.sort() for _ in range(self.pick([1, 1, 2]))])
        return ["let", [[each, self.term(each.sort, scope, depth)] for each in bound],
                self.term(sort, {**scope, **{each.name: each for each in bound}}, depth)]

    def match(self, sort, scope, depth):
        if sort[0] == "->":
            raise Stuck
        whole = self.instance_of(self.some(self.datatypes))
        constructors = self.random.sample(whole[0].constructors, len(whole[0].constructors))
        arms = []
        for constructor in constructors:
            if scope.get(constructor.name) is not constructor:
                raise Stuck
            takes_rest = constructor is constructors[-1] and self.chance(0.3)
            bound = self.variables([whole] if takes_rest else [substitute(each, whole[1:]) for each in constructor.arguments])
            if takes_rest and bound[0].name in scope:
                raise Stuck
            pattern = bound[0] if takes_rest else [constructor, *bound] if bound else constructor
            arms.append([pattern, self.term(sort, {**scope, **{each.name: each for each in bound}}, depth)])
        return ["match", self.term(whole, scope, depth), arms]

    def open_selection(self, sort, _scope, _depth=0):
        """A selector on another constructor, whose value must still be of its sort."""
        if sort[0] == "->":
            raise Stuck
        none, some = self.option.constructors
        return [some.selectors[0], ["as", none, (self.option, sort)]]

    def quantified(self, sort, scope, depth):
        if sort != BOOL or not self.chance(0.5, "quantifiers"):
            raise Stuck
        return self.quantifier(self.sort(), scope, depth)

    def quantifier(self, over, scope, depth):
        bound = self.variables([over, over])
        body = ["=", *bound] if self.chance(0.6) else self.term(BOOL, {**scope, **{each.name: each for each in bound}}, depth)
        return [self.pick(["forall", "exists"]), [[each, each.sort] for each in bound],
                ["!", body, ":qid", "q"] if self.chance(0.2) else body]

    def operator(self, sort, scope, depth):
        some = self.sort()
        forms = {INT: [("+", INT, INT, INT), ("-", INT, INT, INT), ("-", INT), ("*", INT, INT), ("div", INT, INT),
                       ("mod", INT, INT), ("abs", INT), ("abs", INT)],
                 BOOL: [("and", BOOL, BOOL), ("or", BOOL, BOOL, BOOL), ("=>", BOOL, BOOL, BOOL), ("xor", BOOL, BOOL, BOOL),
                        ("not", BOOL), ("=", some, some), ("=", some, some, some), ("distinct", some, some, some),
                        ("<", INT, INT, INT), ("<=", INT, INT), (">", INT, INT), (">=", INT, INT, INT)],
                 REAL: [("+", REAL, REAL), ("to_real", INT)], STRING: [("str.++", STRING, STRING)],
                 BYTE: [("bvadd", BYTE, BYTE), (["_", "rotate_left", "1"], BYTE)]}.get(sort, [])
        if self.chance(0.2, "theories"):
            forms = {INT: [("str.len", STRING), ("seq.len", ("Seq", some)), ("to_int", REAL)],
                     BOOL: [("bvult", BYTE, BYTE), ("<", REAL, REAL)]}.get(sort, [("select", ("Array", INT, sort), INT)])
        if sort == BOOL and self.datatypes and self.chance(0.2):
            whole = self.instance_of(self.pick(self.datatypes))
            constructor = self.pick(whole[0].constructors)
            forms = [(["_", "is", constructor], whole)] if scope.get(constructor.name) is constructor else []
        name, *sorts = self.some(forms)
        if sort[0] == "->" or (isinstance(name, str) and name in scope):
            raise Stuck
        return [self.connective(name) if name in ("and", "or") else name, *(self.term(each, scope, depth) for each in sorts)]

    def call(self, sort, scope, depth):
        function = self.some([each for each in scope.values() if isinstance(each, Function) and unify(each.sort, sort, {})])
        found = {}
        unify(function.sort, sort, found)
        if function.parameters and sort[0] == "->":
            raise Stuck
        return self.use(function, tuple(found.get(i) or self.sort(0) for i in range(function.parameters)), scope, depth)

    def use(self, function, sorts, scope, depth):
        if scope.get(function.name) is not function:
            raise Stuck
        arguments = [self.term(substitute(each, sorts), scope, depth) for each in function.arguments]
        if function.kind == "recursive":
            arguments[0] = self.pick("0123")
        head = function if function.kind in ("constructor", "selector") else Instance(function, sorts)
        given = set().union(*map(parameters_in, function.arguments))
        if len(given | parameters_in(function.sort)) < function.parameters:
            head = Either(["_", head, *sorts], head)
        elif len(given) < function.parameters:
            qualified = ["as", head, substitute(function.sort, sorts)]
            head = qualified if function.kind == "constructor" else Either(qualified, head)
        elif function.kind == "constructor" and sorts:  # Z3 often cannot infer its sorts.
            qualified = ["as", head, substitute(function.sort, sorts)]
            head = Either(self.pick([head, qualified]), qualified)
        return [head, *arguments] if arguments else head
