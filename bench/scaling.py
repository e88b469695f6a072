#!/usr/bin/env python3
"""Times descent on ever larger programs, and on a batch with one job and with two."""

import subprocess
import tempfile
from pathlib import Path
from typing import Callable

from measure import Run, measure

DESCENT = str(Path(__file__).resolve().parents[1] / "build" / "descent")


def separate(i: int, count: int) -> str:
    return f"def f{i}(xs, n) = match xs with [] -> n | x :: rest -> f{i}(rest, f{min(i + 1, count - 1)}([], n + x)) end"


def arithmetic(i: int, count: int) -> str:
    return f"def f{i}(n) = if n <= {i % count} then 0 else 1 + f{i}(n - 1)"


def one_component(i: int, count: int) -> str:
    return f"def f{i}(xs, n) = match xs with [] -> n | x :: rest -> f{(i + 1) % count}(rest, n) + f{7 * i % count}(rest, x) end"


def fastest(command: list[str]) -> Run:
    runs = [measure([DESCENT, *command, "--json", "--timeout", "600"], 600, with_memory=True) for _ in range(3)]
    assert all(run.solved for run in runs), command
    return min(runs, key=lambda run: run.wall_seconds)


def time_program(path: Path, function: Callable[[int, int], str], count: int) -> Run:
    path.write_text("\n".join(function(i, count) for i in range(count)).replace(f"f{count - 1}([], n + x)", "n"))
    return fastest([str(path)])


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        print("| program | 10,000 functions | 100,000 functions | ratio |\n|---|--:|--:|--:|")
        for function in (separate, arithmetic, one_component):
            small, large = (time_program(Path(scratch) / "large.fun", function, count) for count in (10_000, 100_000))
            cells = " | ".join(f"{run.wall_seconds:.2f} s, {run.peak_mib:.0f} MiB" for run in (small, large))
            print(f"| {function.__name__} | {cells} | {large.wall_seconds / small.wall_seconds:.1f} |", flush=True)
        batch = str(Path(scratch) / "batch.jsonl")
        subprocess.run([DESCENT, "generate", "problem", "--count", "100000", "--calls", "6", "-o", batch], check=True)
        one, two = (fastest([batch, "--jobs", jobs]).wall_seconds for jobs in "12")
        print(f"\n100,000 random problems: {one:.2f} s with one job, {two:.2f} s with two, which is {one / two:.2f} times as fast.")


if __name__ == "__main__":
    main()
