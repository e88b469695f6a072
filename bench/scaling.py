#!/usr/bin/env python3
"""Times descent on ever larger programs and certificates, on an edit to one, and on one thread and two."""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Callable

from measure import Run, measure

DESCENT = str(Path(__file__).resolve().parents[1] / "build" / "descent")
Definition = Callable[[int, int], str]


def separate(i: int, count: int) -> str:
    step = f"f{i + 1}([], n + x)" if i + 1 < count else "n"
    return f"def f{i}(xs, n) = match xs with [] -> n | x :: rest -> f{i}(rest, {step}) end"


def arithmetic(i: int, count: int) -> str:
    return f"def f{i}(n) = if n <= {i % count} then 0 else 1 + f{i}(n - 1)"


def one_component(i: int, count: int) -> str:
    return f"def f{i}(xs, n) = match xs with [] -> n | x :: rest -> f{(i + 1) % count}(rest, n) + f{7 * i % count}(rest, x) end"


def in_phases(i: int, count: int) -> str:
    """Each needs the top rung."""
    return f"def f{i}(x, y) = if x > {i % count} then f{i}(x + y, y - 1) else 0"


def as_called(i: int, _count: int) -> str:
    """Each helper ends only in the context of its caller."""
    return (f"def f{i}(n) = if n > {i} then down{i}(n) else 0\n"
            f"private def down{i}(n) = if n == {i} then 0 else down{i}(n - 1)")


def wrappers(i: int, count: int) -> str:
    """What the first knows must reach the last."""
    if i == 0:
        return "def f0(n) = if n >= 0 then f1(n) else 0"
    return f"private def f{i}(n) = " + (f"f{i + 1}(n)" if i + 1 < count else f"if n == 0 then 0 else f{i}(n - 1)")


def ackermann(i: int, count: int) -> str:
    """Each keeps its contract only by what the next one returns."""
    onwards = f"f{i + 1}(n, n)" if i + 1 < count else "0"
    return f"def f{i}(m: nat, n: nat) = if m == 0 then {onwards} else if n == 0 then f{i}(m - 1, 1) else f{i}(m - 1, f{i}(m, n - 1))"


def chain(head: str, link: str, end: str, i: int, count: int) -> str:
    return (head if i == 0 else "") + link + (end if i + 1 == count else "")


def ifs_with_calls(i: int, count: int) -> str:
    return chain("def f(n: nat, k) = if n == 0 then 0 else ", f"if k == {i} then f(n - 1, k + {i}) else", " 1", i, count)


def ifs_before_a_call(i: int, count: int) -> str:
    return chain("def f(n) = ", f"if n == {i} then {i} else", " if n < 0 then 0 else f(n - 1)", i, count)


def ifs_in_a_helper(i: int, count: int) -> str:
    return chain("def f(n) = if n <= 0 then 0 else f(n - g(n)) def g(k) = ", f"if k == {i} then {i % 7 + 1} else", " 1", i, count)


def lets(i: int, count: int) -> str:
    return chain("def f(x0) = if x0 <= 0 then 0 else ", f"let x{i + 1} = x{i} - 1 in", f" f(x{count})", i, count)


def lets_of_ifs(i: int, count: int) -> str:
    return chain("def f(x0) = if x0 <= 0 then 0 else ", f"let x{i + 1} = if x{i} > {i} then x{i} - 1 else x{i} in", f" f(x{count} - 1)", i, count)


def ring(i: int, count: int) -> str:
    """No two calls have the same condition."""
    return f"def f{i}(n) = if n <= {i} then 0 else f{(i + 1) % count}(n - 1)"


def program(definition: Definition, count: int) -> str:
    return "".join(definition(i, count) + "\n" for i in range(count))


def fastest(command: list[str]) -> Run:
    runs = [measure([DESCENT, *command, "--json", "--timeout", "600"], 600, with_memory=True) for _ in range(3)]
    assert all(run.solved for run in runs), command
    return min(runs, key=lambda run: run.wall_seconds)


def time_sizes(scratch: Path, count: int) -> None:
    print("| program | smaller | ten times as large | ratio |\n|---|--:|--:|--:|")
    path = scratch / "large.fun"
    for definition, smaller in ((separate, count), (arithmetic, count), (one_component, count), (wrappers, count // 10),
                                (as_called, count // 10), (in_phases, count // 10), (ackermann, 2 * count),
                                *((each, count // 10) for each in (ifs_with_calls, ifs_before_a_call, ifs_in_a_helper, lets, lets_of_ifs))):
        runs = []
        for size in (smaller, 10 * smaller):
            path.write_text(program(definition, size))
            runs.append(fastest([str(path), "--certificate", str(scratch / "proof.json")]))
        cells = " | ".join(f"{run.wall_seconds:.2f} s, {run.peak_mib:.0f} MiB" for run in runs)
        print(f"| {definition.__name__}, {smaller:,} | {cells} | {runs[1].wall_seconds / runs[0].wall_seconds:.1f} |", flush=True)


def time_check(scratch: Path, count: int) -> None:
    path, proof = scratch / "ring.fun", str(scratch / "proof.json")
    for size in (count // 10, count, 10 * count):
        path.write_text(program(ring, size))
        fastest([str(path), "--certificate", proof])
        runs = [measure([DESCENT + "-verify", "--json", str(path), proof], 600, with_memory=False) for _ in range(3)]
        assert all(run.solved for run in runs)
        print(f"Checking a ring of {size:,}: {min(run.wall_seconds for run in runs):.2f} s.")


def time_edit(scratch: Path) -> None:
    """As the language server and the playground ask it."""
    def findings(text: str, *flags: str) -> tuple[float, str]:
        start = time.perf_counter()
        done = subprocess.run([DESCENT, "findings", "-", "--from", "fun", *flags], input=text, capture_output=True, text=True, check=True)
        return time.perf_counter() - start, done.stdout.splitlines()[-1]

    kinds = (arithmetic, as_called, in_phases)
    text = "".join(kinds[i % 3](i, 750) + "\n" for i in range(750))
    (scratch / "previous.json").write_text(findings(text)[1])
    edited = text.replace("x > 302 ", "x > 7 ")
    fresh = min(findings(edited)[0] for _ in range(3))
    kept = min(findings(edited, "--previous", str(scratch / "previous.json"))[0] for _ in range(3))
    print(f"\nAn edit to one of 1,000 functions: {kept:.3f} s, beside {fresh:.3f} s afresh, which is {fresh / kept:.1f} times as long.")


def time_threads(scratch: Path) -> None:
    subprocess.run([DESCENT, "generate", "problem", "--count", "100000", "--calls", "6", "-o", scratch / "batch.jsonl"], check=True)
    (scratch / "phases.fun").write_text(program(in_phases, 200))
    for what, name in (("100,000 random problems", "batch.jsonl"), ("One file of 200 recursions at the top rung", "phases.fun")):
        one, two = (fastest([str(scratch / name), "--jobs", jobs]).wall_seconds for jobs in "12")
        print(f"{what}: {one:.2f} s with one job, {two:.2f} s with two, which is {one / two:.2f} times as fast.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--functions", type=int, default=1000, help="in the smaller of the plain programs")
    count = parser.parse_args().functions
    with tempfile.TemporaryDirectory() as scratch:
        time_sizes(Path(scratch), count)
        time_check(Path(scratch), count)
        time_edit(Path(scratch))
        time_threads(Path(scratch))


if __name__ == "__main__":
    main()
