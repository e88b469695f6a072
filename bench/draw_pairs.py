#!/usr/bin/env python3
"""Draws containment pairs from a checkout of ondrik/automata-benchmarks, as a set for `bench/run`.

All of AutoHyper's pairs are taken. The rest are Pecan's: an automaton beside its reduced form, either way round, or
beside the next automaton of the same proof. Most of Pecan's automata are tiny, so each range of sizes gets an equal share.
"""

import argparse
import random
import re
from collections import defaultdict
from pathlib import Path

Problem = tuple[Path, Path, str]


def autohyper(omega: Path) -> list[Problem]:
    pairs = [(a, a.with_name(a.name.replace("_A.hoa", "_B.hoa"))) for a in sorted(omega.glob("autohyper/*/*_A.hoa"))]
    return [(a, b, "open") for a, b in pairs if b.exists()]


def pecan(omega: Path) -> list[Problem]:
    problems: list[Problem] = []
    for folder in ("examples", "sturmian_words"):
        for original in sorted((omega / "pecan" / folder).glob("*.hoa")):
            reduced = omega / "pecan" / f"{folder}-autfilt" / f"{original.stem}-autfilt.hoa"
            following = original.with_name(re.sub(r"\d+(?=\.hoa$)", lambda n: str(int(n[0]) + 1), original.name))
            problems += [(original, reduced, "contained"), (reduced, original, "contained"), (original, following, "open")]
    return [(a, b, truth) for a, b, truth in problems if a.exists() and b.exists()]


def by_size(problems: list[Problem], count: int, chance: random.Random) -> list[Problem]:
    """Takes turns among the pairs of under 1 kB, under 10 kB, and so on."""
    ranges: dict[int, list[Problem]] = defaultdict(list)
    for problem in problems:
        ranges[len(str((problem[0].stat().st_size + problem[1].stat().st_size) // 100))].append(problem)
    shuffled = [chance.sample(members, len(members)) for _, members in sorted(ranges.items())]
    return [members[turn] for turn in range(count) for members in shuffled if turn < len(members)][:count]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("set", type=Path, help="the folder to write")
    parser.add_argument("--count", type=int, default=80)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    omega = (options.checkout / "omega").resolve()
    problems = autohyper(omega)
    problems += by_size(pecan(omega), options.count - len(problems), random.Random(options.seed))
    if not problems:
        parser.error(f"{omega} has no automata of AutoHyper or Pecan")
    options.set.mkdir(parents=True)
    rows = ["file\ttruth"]
    for number, (a, b, truth) in enumerate(problems):
        names = [f"{number:03}-{a.stem}.hoa", f"{number:03}-in-{b.stem}.hoa"]
        for name, target in zip(names, (a, b)):
            (options.set / name).symlink_to(target)
        rows.append(f"{' '.join(names)}\t{truth}")
    (options.set / "expected.tsv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main()
