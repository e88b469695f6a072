"""Runs one command, and reads its verdicts, time and memory."""

import itertools
import json
import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from typing import Optional

# The words with which descent, RABIT, FORKLIFT and competition tools answer. A no is looked for first.
NO = re.compile(r"no-descent|\bloops\b|not[- ]contained|not[- ]included|output: *false|unsound|^NO$", re.I | re.M)
YES = re.compile(r"terminates|contained|included|output: *true|\bsound|^YES$", re.I | re.M)


@dataclass(frozen=True)
class Run:
    """One answer for each problem of the input: True, False, or None for unknown. No answers means a failure."""

    answers: tuple[Optional[bool], ...]
    wall_seconds: float
    solve_seconds: Optional[float]
    peak_mib: float
    cpu_seconds: float

    @property
    def solved(self) -> bool:
        return bool(self.answers) and None not in self.answers


def answer_in(text: str) -> Optional[bool]:
    return False if NO.search(text) else True if YES.search(text) else None


def read_output(text: str) -> tuple[tuple[Optional[bool], ...], Optional[float]]:
    """JSON lines give a verdict each, and may give `solve_seconds`. Any other output is one answer."""
    try:
        records = [json.loads(line) for line in text.splitlines()]
        answers = tuple(answer_in(record["verdict"]) for record in records)
    except (ValueError, KeyError, TypeError):
        return (answer_in(text),), None
    times = [record.get("stats", record).get("solve_seconds") for record in records]
    return answers, sum(times) if times and None not in times else None


def measure(command: list[str], timeout: float, with_memory: bool, answers_by_status: bool = False) -> Run:
    """A child inherits the peak memory of its parent, so GNU time must stand between. That adds about a millisecond.

    Words like NAME=VALUE before the program set its environment, as in a shell."""
    settings = list(itertools.takewhile(lambda word: re.match(r"\w+=", word), command))
    environment = os.environ | dict(setting.split("=", 1) for setting in settings)
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as peak:
        wrapper = ["time", "--quiet", "--format=%M", f"--output={peak.name}"] if with_memory else []
        start = time.perf_counter()
        with subprocess.Popen(wrapper + command[len(settings):], stdout=output, stderr=subprocess.DEVNULL, start_new_session=True,
                              env=environment) as process:
            killer = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
            killer.start()
            _, code, usage = os.wait4(process.pid, 0)
            status = process.returncode = os.waitstatus_to_exitcode(code)
            wall_seconds = time.perf_counter() - start
            killer.cancel()
        output.seek(0)
        answers, solve_seconds = read_output(output.read().decode(errors="replace")) if 0 <= status < 128 else ((), None)
        if answers_by_status:
            answers = {0: (True,), 1: (False,)}.get(status, ())
        return Run(answers, wall_seconds, solve_seconds, int(peak.read() or 0) / 1024, usage.ru_utime + usage.ru_stime)
