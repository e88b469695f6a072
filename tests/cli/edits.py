"""Random edits to a `.fun` program that keep what its functions compute. A program is a list of declarations, each a list of tokens."""

import re

from harness import ROOT

TOKEN = re.compile(r'''#[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|[^\W\d][\w']*|\d+|->|::|\+\+|[=!<>]=|\S''')
KEYWORDS = set("data def let in private lemma requires ensures invariant decreases shrinks and or not if then else match with when end as true false _".split())
BUILT_IN = set("hd tl min max abs error size length result int nat bool list string".split())
PRELUDE = set(re.findall(r"^def (\w+)", (ROOT / "src/read/programs/prelude.fun").read_text(), re.MULTILINE))
UNRELATED = ["def {0}(xs) = match xs with | [] -> 97 | x :: r -> x * 31 + {0}(r) end",
             "def {0}(n) = if n == 12 then 0 else {0}(n - 5)",
             "data T{0} = A{0} | B{0}(l, r) def {0}(t: T{0}) = match t with | B{0}(l, _) -> {0}(l) | _ -> (1, 2, 3) end",
             "def {0}(n: nat) ensures result >= 0 = if n == 0 then 0 else {0}(n - 1) lemma l{0}(n: nat) = {0}(n) == 0"]
LITERALS = ['"a"', '["b"]', "[]", "0", "7", "true", "[(1, [2])]", "(3, 4)", "x"]


def parse(text):
    tokens = [token for token in TOKEN.findall(text) if not token.startswith("#")]
    declarations = []
    for before, token, after in zip([""] + tokens, tokens, tokens[1:] + [""]):
        if token == "data" or (token, after) == ("private", "def") or (token == "def" and before not in ("let", "private")) \
                or (token == "lemma" and is_variable(after)):
            declarations.append([])
        declarations[-1].append(token)
    return declarations


def text_of(program):
    return "".join(" ".join(declaration) + "\n" for declaration in program)


def is_variable(token):
    return (token[:1].isalpha() or token[:1] == "_") and not token[0].isupper() and token not in KEYWORDS


def name_of(declaration):
    return declaration[2 if declaration[0] == "private" else 1]


def operands(tokens, opening):
    """Those in the bracket that opens there, and the position after it."""
    found, depth = [[]], 0
    for position in range(opening + 1, len(tokens)):
        token = tokens[position]
        if depth == 0 and token == ")":
            return [each for each in found if each], position + 1
        depth += (token in ("(", "[")) - (token in (")", "]"))
        found.append([]) if (depth, token) == (0, ",") else found[-1].append(token)


def bracket(parts):
    return ["(", *[token for part in parts for token in [",", *part]][1:], ")"]


def head_of(declaration):
    return operands(declaration, declaration.index("("))


def map_calls(tokens, name, replace):
    """A function's head counts as a call."""
    done, position = [], 0
    while position < len(tokens):
        if tokens[position:position + 2] == [name, "("]:
            is_head = position > 0 and tokens[position - 1] == "def"
            arguments, position = operands(tokens, position + 1)
            done += replace([map_calls(each, name, replace) for each in arguments], is_head)
        else:
            done.append(tokens[position])
            position += 1
    return done


def plain_functions(program):
    """Those that take no function, are never passed, and share their name with nothing."""
    tokens = [token for declaration in program for token in declaration]
    pairs = list(zip(tokens, tokens[1:] + [""]))
    loose = {token for token, after in pairs if after != "("}
    functions = {name_of(each): each for each in program if each[0] in ("def", "private")}
    takers = set()
    for _ in functions:
        for name, declaration in functions.items():
            own = set(zip(declaration, declaration[1:]))
            if any((parameter[0], "(") in own for parameter in head_of(declaration)[0]) or takers & set(declaration):
                takers.add(name)
    return [each for name, each in functions.items() if name not in loose | takers | BUILT_IN and pairs.count(("def", name)) == 1]


def recursive_functions(program):
    return [each for each in plain_functions(program) if each.count(name_of(each)) > 1]


# These must change no verdict and no hint's status.

def add_unrelated(program, random):
    for number, text in enumerate(random.sample(UNRELATED, 2)):
        at = random.randrange(len(program) + 1)
        program = program[:at] + parse(text.format(f"aside{number}")) + program[at:]
    return program


def add_uses(program, random):
    for declaration in plain_functions(program):
        if declaration[0] == "def" and random.random() < 0.5:
            name, arguments = name_of(declaration), [random.choice(LITERALS) for _ in head_of(declaration)[0]]
            program = program + parse(f"def use_{name}(x) = {name}({', '.join(arguments)})")
    return program


def reorder(program, random):
    return random.sample(program, len(program))


def rename(program, random):
    """Also gives the new names, by the old."""
    kept = BUILT_IN | (PRELUDE - {name_of(each) for each in program})
    old = sorted({token for each in program for token in each if (is_variable(token) or token[0].isupper()) and token not in kept})
    names = {name: f"{'C' if name[0].isupper() else 'v'}{number}" for name, number in zip(old, random.sample(range(10 * len(old)), len(old)))}
    return [[names.get(token, token) for token in each] for each in program], names


# These may lose a proof now and then. Each gives None if the program has no place for it.

def add_parameters(program, random):
    if not recursive_functions(program):
        return None
    chosen = random.choice(recursive_functions(program))
    name = name_of(chosen)
    program = [(each, each is chosen) for each in program]
    for number in range(random.randint(1, 3)):
        at, extra = random.randint(0, len(head_of(chosen)[0])), f"extra{number}"
        start, passed = random.choice([(["0"], [extra]), (["0"], [extra, "+", "1"]), (["[", "]"], ["0", "::", extra])])

        def widened(tokens, is_own):
            return map_calls(tokens, name, lambda arguments, is_head: [
                name, *bracket(arguments[:at] + [[extra] if is_head else passed if is_own else start] + arguments[at:])])
        program = [(widened(each, is_own), is_own) for each, is_own in program]
    return [each for each, _ in program]


def permute_parameters(program, random):
    options = [each for each in plain_functions(program) if len(head_of(each)[0]) > 1]
    for chosen in options:
        name, arity = name_of(chosen), len(head_of(chosen)[0])
        order = random.sample(range(arity), arity)
        program = [map_calls(each, name, lambda arguments, _: [name, *bracket(arguments[i] for i in order)]) for each in program]
    return program if options else None


def extract_helper(program, random):
    """An argument of a recursive call, or a test, becomes the body of a new function."""
    known = {name_of(each) for each in program} | {"hd", "tl", "min", "max", "abs"}
    options = []
    for index, declaration in enumerate(program):
        if declaration not in recursive_functions(program):
            continue
        name, spans = name_of(declaration), []
        for position in range(declaration.index("="), len(declaration)):
            if declaration[position] == "if" and "then" in declaration[position:]:
                spans.append((position + 1, declaration.index("then", position)))
            start = position + 2
            for argument in operands(declaration, position + 1)[0] if declaration[position] == name else []:
                spans.append((start, start + len(argument)))
                start += len(argument) + 1
        for start, end in spans:
            part = declaration[start:end]
            called = {token for token, after in zip(part, part[1:]) if after == "(" and is_variable(token)}
            if len(part) > 1 and called <= known and not {name, "let", "match", "if", "\\"} & set(part):
                options.append((index, start, end, sorted({token for token in part if is_variable(token)} - called)))
    if not options:
        return None
    index, start, end, variables = random.choice(options)
    call, old = ["extracted", *bracket([each] for each in variables)], program[index]
    return program[:index] + [old[:start] + call + old[end:], ["private", "def", *call, "=", *old[start:end]]] + program[index + 1:]


def inline_helper(program, random):
    def can_go(declaration):
        parameters, end = head_of(declaration)
        return (declaration.count(name_of(declaration)) == 1 and declaration[end] == "=" and all(len(each) == 1 for each in parameters)
                and "def" not in declaration[2:] and any(name_of(declaration) in other for other in program if other is not declaration))
    options = [each for each in plain_functions(program) if can_go(each)]
    if not options:
        return None
    chosen = random.choice(options)
    parameters, end = head_of(chosen)

    def inlined(arguments, _):
        bindings = ["let", *bracket(parameters), "=", *bracket(arguments), "in"] if parameters else []
        return ["(", *bindings, *chosen[end + 1:], ")"]
    return [each if each is chosen else map_calls(each, name_of(chosen), inlined) for each in program]
