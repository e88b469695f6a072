#!/usr/bin/env python3
"""Times descent on a folder of `.fun` modules: afresh, after an edit, checking a certificate, and joined into one file."""

import argparse
import json
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from measure import Run, measure

DESCENT = str(Path(__file__).resolve().parents[1] / "build" / "descent")
TIMEOUT = 60


def check(program: str, path: Path, *flags: str, timeout: int = TIMEOUT) -> Run:
    return measure([program, "check", str(path), "--json", "--timeout", str(timeout), *flags], timeout + 5, with_memory=False)


def time_check(path: Path, scratch: Path) -> float:
    proof = str(scratch / "proof.json")
    check(DESCENT, path, "--certificate", proof)
    start = time.perf_counter()
    subprocess.run([DESCENT + "-verify", str(path), proof], capture_output=True, check=True)
    return time.perf_counter() - start


def time_edits(text: str, scratch: Path) -> list[float]:
    """As the language server asks it. Each function in turn gets a `let` that nothing uses at the start of its body."""
    def findings(source: str, *flags: str) -> str:
        done = subprocess.run([DESCENT, "findings", "-", "--from", "fun", *flags], input=source, capture_output=True, text=True, check=True)
        return done.stdout.splitlines()[-1]

    (scratch / "previous.json").write_text(findings(text))
    times = []
    for head in re.finditer(r"^(?:private )?def [^#]*?\s=\s", text, re.MULTILINE):
        start = time.perf_counter()
        answer = findings(text[:head.end()] + "let edited = 0 in " + text[head.end():], "--previous", str(scratch / "previous.json"))
        times.append(time.perf_counter() - start)
        assert json.loads(answer)["verdict"] != "error", head.group()
    return times


def joined(texts: list[str]) -> str:
    """Each gets its own names for functions, types and constructors."""
    def renamed(text: str, number: int) -> str:
        own = set(re.findall(r"\bdef (\w+)", text))
        return re.sub(r'"(?:\\.|[^"\\])*"|#.*|\w+', lambda word: word[0] + f"_{number}" * (word[0] in own or word[0][0].isupper()), text)

    return "\n".join(renamed(text, number) for number, text in enumerate(texts))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--before", metavar="PROGRAM", help="an earlier build, which runs in turn")
    options = parser.parse_args()
    paths = sorted(options.folder.glob("*.fun"))
    columns = ["CPU", "wall clock", "median edit", "slowest edit", "checking"] + (["earlier build, CPU"] if options.before else [])
    print(f"| module | {' | '.join(columns)} |\n|---|" + "--:|" * len(columns))
    rows, all_edits = [], []
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for path in paths:
            earlier = [check(options.before, path).cpu_seconds] if options.before else []
            now, edits = check(DESCENT, path), time_edits(path.read_text(), scratch)
            rows.append([now.cpu_seconds, now.wall_seconds, statistics.median(edits), max(edits), time_check(path, scratch), *earlier])
            all_edits += edits
            print(f"| {path.stem} | {' | '.join(f'{each:.2f} s' for each in rows[-1])} |", flush=True)
        cpu, wall, _, _, checking, *earlier_cpu = zip(*rows)
        beside = f", beside {sum(earlier_cpu[0]):.1f} s" if options.before else ""
        print(f"\nCPU time in all: {sum(cpu):.1f} s{beside}. Medians: {statistics.median(wall):.2f} s for a module, "
              f"{statistics.median(all_edits):.2f} s for each of {len(all_edits)} edits, and {statistics.median(checking):.2f} s to check.")
        for copies in (1, 10):
            (scratch / "joined.fun").write_text(joined([path.read_text() for path in paths] * copies))
            run = check(DESCENT, scratch / "joined.fun", timeout=10 * TIMEOUT)
            assert run.answers, "the joined modules are refused"
            print(f"All joined, {copies} of each: {run.cpu_seconds:.1f} s of CPU time, {run.wall_seconds:.1f} s by the clock.", flush=True)


if __name__ == "__main__":
    main()
