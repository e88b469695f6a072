"""Budgets hold even inside a library call that never returns."""

import json
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import DESCENT, SANITIZED, CommandTest, fault, sample

STUCK = Path(DESCENT).parent / "tests" / "libdescent_stuck_z3.so"
# The number is too large for the small solver.
NEEDS_Z3 = "def easy(xs) = easy(tl(xs)) def hard(x, y) = if x > y + 100000000000000000000 then hard(easy(x), y * y) else 0"


@unittest.skipIf(SANITIZED, "a sanitizer must be the first library to load")
class StuckLibrary(CommandTest):
    def start(self, *arguments, mode="time"):
        self.write("stuck.fun", NEEDS_Z3)
        return subprocess.Popen([DESCENT, *map(str, arguments)], cwd=self.folder, stdout=subprocess.PIPE, encoding="utf-8",
                                env={**os.environ, "LD_PRELOAD": str(STUCK), "STUCK_Z3": mode},
                                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))

    def answers(self, process, status):
        lines = process.communicate(timeout=120)[0].splitlines()
        self.assertEqual(process.returncode, status)
        return [json.loads(line) for line in lines]

    def test_the_other_functions_and_files_keep_their_verdicts(self):
        easy = sample("formats/ackermann.scg")
        for jobs in (1, 3):
            process = self.start(easy, "stuck.fun", "missing.fun", "stuck.fun", easy, "--timeout", 0.3, "--jobs", jobs, "--json")
            answers = self.answers(process, 2)
            self.assertEqual([a.get("limit", a["verdict"]) for a in answers], ["terminates", "time", "error", "time", "terminates"])
            self.assertEqual([f["verdict"] for f in answers[1]["functions"]], ["terminates", "unknown"])

    def test_one_document_outlasts_a_fresh_start(self):
        (log,) = self.answers(self.start("missing.fun", "stuck.fun", "absent.fun", "--timeout", 0.3, "--format", "sarif"), 2)
        self.assertEqual([result["ruleId"] for result in log["runs"][0]["results"]], ["error", "unknown", "unknown", "error"])
        self.assertIn("time limit", log["runs"][0]["results"][1]["message"]["text"])

    def test_a_grade_book_outlasts_a_fresh_start(self):
        for name, ranking in [("a", "xs"), ("b", "100000000000000000000000 * xs"), ("c", "0")]:
            self.write(f"{name}.txt", f"easy: {ranking}")
        process = self.start("mark", "stuck.fun", "a.txt", "b.txt", "c.txt", "--kind", "ranking", "--recursion", "easy", "--timeout", 0.5, "--json", "--grades", "grades.csv")
        self.assertEqual([each.get("limit", each["mark"]) for each in self.answers(process, 3)], ["right", "time", "wrong"])
        self.assertEqual((self.folder / "grades.csv").read_text().splitlines()[1:], ["a,1,1,0", "b,,0,1", "c,0,0,0"])

    def test_memory_is_given_back(self):
        answers = self.answers(self.start("stuck.fun", sample("formats/ackermann.scg"), "--memory", 150, "--json", mode="memory"), 3)
        self.assertEqual([a.get("limit", a["verdict"]) for a in answers], ["memory", "terminates"])

    def test_every_command_ends(self):
        for command in ("explain", "graphs", "compare"):
            self.assertEqual(self.answers(self.start(command, "stuck.fun", "--timeout", 0.2, "--json"), 3)[0]["limit"], "time")

    def test_signals_print_what_is_known(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start("stuck.fun", "--json")
            while len(os.listdir(f"/proc/{process.pid}/task")) < 3:  # The third thread starts with Z3.
                time.sleep(0.01)
            time.sleep(0.2)
            process.send_signal(number)
            (answer,) = self.answers(process, 128 + number)
            self.assertEqual((answer["limit"], answer["functions"][0]["verdict"]), ("interrupt", "terminates"))


class Caps(CommandTest):
    def test_an_untaken_branch_is_not_evaluated(self):
        self.assertEqual(self.answer(fault("squares_not_taken.fun"), status=1)["verdict"], "loops")

    def test_huge_literals_are_kept_from_z3(self):
        a, b = "7" * 90000, "3" * 89999
        file = self.write("huge.fun", f"def f(x) = if x % {a} > 0 and x > 0 then f(min(x - 1, x * {b} / {a})) else 0")
        self.assertEqual(self.answer(file)["verdict"], "terminates")

    def test_labels_get_a_better_order_of_variables(self):
        for name in ("large_label.hoa", "paired_propositions.hoa"):
            self.assertEqual(self.answer("universal", fault(name), status=1)["verdict"], "not-universal")


class Streams(CommandTest):
    def test_standard_output_is_appended_to(self):
        for name in ("/dev/stdout", "/dev/fd/1", "/dev/stderr"):
            log = self.write("log", "before\n")
            with open(log, "a") as stream:
                subprocess.run([DESCENT, "graphs", sample("gcd.fun"), "-o", name], stdout=stream, stderr=stream, check=True)
                stream.write("after\n")
            self.assertRegex(Path(log).read_text(), r"(?s)^before\nfunction gcd.*after\n$")

    def test_a_pipe_is_written_to_but_not_waited_for(self):
        os.mkfifo(self.folder / "pipe")
        self.descent("graphs", sample("gcd.fun"), "-o", "pipe", "--timeout", 0.3, status=3)
        with subprocess.Popen([DESCENT, "graphs", sample("gcd.fun"), "-o", self.folder / "pipe"]):
            self.assertIn("function gcd", (self.folder / "pipe").read_text())
        self.assertTrue((self.folder / "pipe").is_fifo())

    def test_a_device_may_take_both_outputs(self):
        self.descent("automata", sample("gcd.fun"), "--flow", os.devnull, "--desc", os.devnull, "--format", "ba")


if __name__ == "__main__":
    unittest.main()
