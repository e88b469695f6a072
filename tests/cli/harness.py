"""Runs the built program as a user would."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
DATA = ROOT / "tests" / "data"
DESCENT = os.environ.get("DESCENT", str(ROOT / "build" / "descent"))
SANITIZED = bool(os.environ.get("DESCENT_SANITIZERS"))


def sample(name):
    return str(SAMPLES / name)


def fault(name):
    return str(DATA / "faults" / name)


def shuffle_problem(arity):
    """The closure of these two calls has arity! graphs."""
    names = [f"x{i}" for i in range(arity)]

    def arcs(targets):
        return ", ".join(f"{a} {'>' if a == 'x0' else '>='} {b}'" for a, b in zip(names, targets))

    return (f"function f({', '.join(names)})\n"
            f"call rotate: f -> f {{ {arcs(names[1:] + names[:1])} }}\n"
            f"call swap: f -> f {{ {arcs(names[1::-1] + names[2:])} }}\n")


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return str(path)

    def descent(self, *arguments, status=0, stdin=None):
        done = subprocess.run([DESCENT, *map(str, arguments)], capture_output=True, encoding="utf-8",
                              input=stdin or "", cwd=self.folder, timeout=600)
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout[:2000] + done.stderr[:2000])
        return done

    def objects(self, *arguments, **options):
        return [json.loads(line) for line in self.descent(*arguments, "--json", **options).stdout.split("\n")[:-1]]

    def answer(self, *arguments, **options):
        (only,) = self.objects(*arguments, **options)
        return only
