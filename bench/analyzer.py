#!/usr/bin/env python3
"""Times the analyzer as a whole process on sets of programs, in turn with an earlier build if one is given.

A set is a folder with an expected.tsv that has the column `file`, and may have `entry`.
"""

import argparse
import csv
import statistics
import sys
from pathlib import Path

from measure import Run, measure

DESCENT = str(Path(__file__).resolve().parents[1] / "build" / "descent")


def problems_of(folder: Path) -> list[list[str]]:
    with (folder / "expected.tsv").open() as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    return [[str(folder / row["file"]), *(["--entry", row["entry"]] if row.get("entry", "-") not in ("", "-") else [])] for row in rows]


def run(program: str, problem: list[str], timeout: float) -> Run:
    return measure([program, "check", *problem, "--json", "--timeout", str(timeout)], timeout + 5, with_memory=False)


def waiting_times(runs: list[Run]) -> str:
    times = [each.wall_seconds for each in runs]
    unknown = [each.wall_seconds for each in runs if not each.solved]
    return (f"{len(runs) - len(unknown)} of {len(runs)} | {1000 * statistics.median(times):.0f} ms | "
            f"{100 * sum(time <= 1 for time in times) / len(times):.1f}% | {f'{max(unknown):.1f} s' if unknown else '-'}")


def gain(pairs: list[tuple[float, float]]) -> str:
    if not pairs:
        return "0 | - | -"
    before, now = (sum(times) for times in zip(*pairs))
    return f"{len(pairs)} | {statistics.geometric_mean(a / b for a, b in pairs):.2f} | {before:.1f} s / {now:.1f} s = {before / now:.2f}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sets", type=Path, nargs="+")
    parser.add_argument("--before", metavar="PROGRAM", help="the earlier build")
    parser.add_argument("--timeout", type=float, default=10)
    options = parser.parse_args()
    print("| set | settled | median | within 1 s | slowest unknown | both settle | geometric mean | total |\n|---|" + "--:|" * 7)
    all_pairs: list[tuple[float, float]] = []
    lost = []
    for folder in options.sets:
        runs, pairs = [], []
        for problem in problems_of(folder):
            runs.append(run(DESCENT, problem, options.timeout))
            earlier = run(options.before, problem, options.timeout) if options.before else None
            if earlier and earlier.solved and earlier.answers == runs[-1].answers:
                pairs.append((earlier.wall_seconds, runs[-1].wall_seconds))
            elif earlier and earlier.solved:
                lost.append(problem[0])
        print(f"| {folder.name} | {waiting_times(runs)} | {gain(pairs)} |", flush=True)
        all_pairs += pairs
    print(f"| all | | | | | {gain(all_pairs)} |")
    for file in lost:
        print(f"The earlier build's verdict is lost or changed: {file}")
    return 1 if lost else 0


if __name__ == "__main__":
    sys.exit(main())
