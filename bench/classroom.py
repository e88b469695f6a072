#!/usr/bin/env python3
"""Starts a playground on loopback, and has a simulated class use it while a few programs run to the limit."""

import argparse
import http.client
import json
import random
import re
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

ROOT = Path(__file__).resolve().parents[1]
SAMPLES = [path.read_text() for path in sorted((ROOT / "samples").glob("**/*.fun"))]
ENDLESS = "".join(f"def f{i}(n) = if n <= 1 then 0 else if n % 2 == 0 then f{i}(n / 2) else f{i}(3 * n + 1) + {i}\n" for i in range(1500))


@dataclass(frozen=True)
class Answer:
    """Seconds from sending the text. The first verdict is that on the whole file."""

    first_verdict: float
    last_verdict: float
    is_stopped: bool


def ask(port: int, text: str) -> Optional[Answer]:
    """None for a request that is refused, or whose answer is cut off."""
    start = time.perf_counter()
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("POST", "/api/findings?format=fun", ("\n" + text).encode())
        response = connection.getresponse()
        timed = [(time.perf_counter() - start, line) for line in response if line.strip()] if response.status == 200 else []
    except (OSError, ValueError, http.client.HTTPException):
        return None
    finally:
        connection.close()
    is_stopped = bool(timed) and timed[-1][1] == b"!the time limit was reached\n"
    findings = [(seconds, json.loads(line)) for seconds, line in timed if line.startswith(b"{") and line.endswith(b"}\n")]
    if not is_stopped and not (findings and findings[-1][1]["final"]):
        return None
    settled = (seconds for seconds, each in findings if each["verdict"] not in ("", "unknown"))
    return Answer(next(settled, timed[-1][0]), timed[-1][0], is_stopped)


def student(port: int, seed: int, start: float, options: argparse.Namespace) -> list[Optional[Answer]]:
    chance = random.Random(seed)
    offset = chance.uniform(0, options.pause)
    answers = []
    for turn in range(int(options.seconds / options.pause)):
        time.sleep(max(0.0, start + offset + turn * options.pause - time.perf_counter()))
        answers.append(ask(port, chance.choice(SAMPLES)))
    return answers


def hog(port: int, end: float) -> list[Optional[Answer]]:
    answers = []
    while time.perf_counter() < end:
        answers.append(ask(port, ENDLESS))
    return answers


def resident_mib(pid: int) -> float:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1024


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=50)
    parser.add_argument("--hogs", type=int, default=2)
    parser.add_argument("--pause", type=float, default=5, help="seconds between a student's requests")
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    with subprocess.Popen([ROOT / "build" / "descent", "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            port = int(re.findall(r":(\d+)/", server.stdout.readline())[0])
            start = time.perf_counter()
            with ThreadPoolExecutor(options.students + options.hogs) as pool:
                students = [pool.submit(student, port, seed, start, options) for seed in range(options.students)]
                hogs = [pool.submit(hog, port, start + options.seconds) for _ in range(options.hogs)]
                memory = []
                for _ in range(6):
                    time.sleep(options.seconds / 6)
                    memory.append(resident_mib(server.pid))
        finally:
            server.terminate()
    lost = 0
    for name, people in (("students", students), ("hogs", hogs)):
        asked = [answer for person in people for answer in person.result()]
        answers = [answer for answer in asked if answer]
        lost += len(asked) - len(answers)
        print(f"{name}: {len(asked)} requests, {len(asked) - len(answers)} lost, {sum(a.is_stopped for a in answers)} stopped by the server")
        if len(answers) > 1:
            for which, times in (("first", [a.first_verdict for a in answers]), ("last", [a.last_verdict for a in answers])):
                print(f"  {which} verdict: median {statistics.median(times):.3f} s, 95% {statistics.quantiles(times, n=20)[-1]:.3f} s")
    print("the server's memory, at each sixth of the time:", ", ".join(f"{mib:.1f}" for mib in memory), "MiB")
    return 1 if lost else 0


if __name__ == "__main__":
    sys.exit(main())
