#!/usr/bin/env python3
"""An abstraction to copy and change: `descent compare FILE --external 'mine=python3 distances.py'`.

Its nodes are the parameters, and the distance between any two. It sees that a part is smaller than the whole, that a
natural number falls by subtraction, and that a distance shrinks when constants move its ends together.
"""

import json
import sys
from itertools import permutations
from typing import Any, Optional

PROGRAM = json.load(sys.stdin)
TERMS: list[dict[str, Any]] = PROGRAM["terms"]
PARAMETERS: dict[str, list[str]] = {f["name"]: f["parameters"] for f in PROGRAM["functions"]}


def conjuncts(number: int) -> list[dict[str, Any]]:
    term = TERMS[number]
    return [part for operand in term["operands"] for part in conjuncts(operand)] if term["op"] == "and" else [term]


def origin(number: int) -> tuple[Optional[int], int, bool]:
    """The caller's parameter that a term comes from, what is added to it, and whether the term is only a part of it."""
    term, operands = TERMS[number], TERMS[number]["operands"]
    if term["op"] == "field" and origin(operands[0])[1] == 0:
        return origin(operands[0])[0], 0, True
    if term["op"] in ("+", "-") and [TERMS[each]["op"] for each in operands] == ["argument", "integer"]:
        return origin(operands[0])[0], TERMS[operands[1]]["value"] * (1 if term["op"] == "+" else -1), False
    return term["position"] if term["op"] == "argument" else None, 0, False


def arcs(call: dict[str, Any]) -> list[tuple[str, str, str]]:
    old, new = PARAMETERS[call["from"]], PARAMETERS[call["to"]]
    known = conjuncts(call["condition"]["term"])
    naturals = [test["operands"][1] for test in known if test["op"] == "<=" and TERMS[test["operands"][0]].get("value") == 0]
    denied = [TERMS[test["operands"][0]] for test in known if test["op"] == "not"]
    greater = [[origin(side) for side in test["operands"]] for test in denied if test["op"] == "<="]
    found, moved = [], []
    for name, argument in zip(new, call["arguments"]):
        p, step, is_part = origin(argument["term"])
        if p is not None and step <= 0:
            found.append((old[p], ">" if is_part or (step < 0 and argument["term"] in naturals) else ">=", name))
        if p is not None and not is_part:
            moved.append((name, p, step))
    for (high, p, p_step), (low, q, q_step) in permutations(moved, 2):
        if q_step >= p_step and [(p, 0, False), (q, 0, False)] in greater:
            found.append((f"{old[p]} - {old[q]}", ">" if q_step > p_step else ">=", f"{high} - {low}"))
    return found


def quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=False)


CALLS = [(call, arcs(call)) for call in PROGRAM["calls"] if call["recursive"]]
for function, parameters in PARAMETERS.items():
    used = [arc[side] for call, found in CALLS for end, side in (("from", 0), ("to", 2)) if call[end] == function for arc in found]
    print(f"function {quoted(function)}({', '.join(map(quoted, dict.fromkeys(parameters + used)))})")
for call, found in CALLS:
    relations = ", ".join(f"{quoted(before)} {sign} {quoted(after)}'" for before, sign, after in found)
    print(f"call {call['name']}: {quoted(call['from'])} -> {quoted(call['to'])} {{ {relations} }}")
