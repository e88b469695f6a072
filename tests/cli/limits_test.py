import json
import os
import signal
import subprocess
import time
import unittest

from harness import DESCENT, SANITIZED, CommandTest, sample, shuffle_problem


class LargeInputs(CommandTest):
    def test_real_use_is_within_the_limits(self):
        items = ", ".join(map(str, range(20000)))
        self.descent(self.write("list.fun", f"def f(n) = if n > 0 then f(n - 1) else [{items}]"))
        self.descent(self.write("passed.fun", f"def f(n, xs) = if n > 0 then f(n - 1, [{items}]) else xs"))
        self.assertEqual(self.descent("run", "list.fun", "f(1)").stdout, f"[{items}]\n")
        chain = "".join(f"if n == {i} then f(n - 1) else " for i in range(1, 501))
        self.descent(self.write("chain.fun", f"def f(n) = {chain} 0"))
        self.descent(self.write("sum.fun", "def f(n) = if n > 0 then f(n - 1) else " + " + ".join(["n"] * 50000)))
        self.descent(self.write("cons.fun", "def f(n) = " + "n :: " * 20000 + "[]"))

    def test_past_a_limit_the_refusal_names_it(self):
        deep = 200000
        cases = {
            "brackets.fun": ("def f(x) = " + "(" * deep + "x" + ")" * deep, "nesting"),
            "minus.fun": ("def f(x) = " + "-" * deep + "x", "nesting"),
            "cons.fun": ("def f(x) = " + "x :: " * deep + "x", "nesting"),
            "pattern.fun": ("def f(x) = let " + "[" * deep + "]" * deep + " = x in x", "nesting"),
            "wide.fun": ("def f(x) = [x" + ",-x" * deep + "]", "parts in one function"),
            "digits.fun": ("def f(x) = " + "9" * deep, "digits"),
            "arity.fun": ("def f(" + ", ".join(f"x{i}" for i in range(5000)) + ") = 0", "parameters"),
            "deep.ari": ("(fun s 1) (rule (s x) " + "(s " * deep + "x" + ")" * deep + ")", "nesting"),
            "deep.trs": ("(RULES a -> " + "s(" * deep + "b" + ")" * deep + ")", "nesting"),
            "deep.xml": ("<problem><trs><rules><rule><rhs/><lhs>" + "<funapp><name>s</name><arg>" * 30000 + "</arg></funapp>" * 30000
                         + "</lhs></rule></rules></trs></problem>", "nesting"),
            "deep.json": ('{"Node": ' + "[" * deep + "]" * deep + "}", "expected a node"),
        }
        # This one is refused from deep in the stack, and ASan loses track when an exception unwinds more than 64 MiB.
        if not SANITIZED:
            cases["sum.fun"] = ("def f(x) = x" + "+x" * deep, "parts in one function")
        for name, (text, limit) in cases.items():
            with self.subTest(name):
                refusal = self.descent(self.write(name, text), status=2).stderr
                self.assertIn(limit, refusal)
                self.assertLess(len(refusal), 1000)
        hoa = "HOA: v1 Acceptance: 0 t --BODY-- State: 0 [" + "!" * deep + "t] 0 --END--"
        self.assertIn("nesting", self.descent("universal", self.write("deep.hoa", hoa), status=2).stderr)
        self.assertIn("the limit is", self.descent("universal", self.write("big.hoa", "HOA: v1 States: 4000000000"), status=2).stderr)


class Budgets(CommandTest):
    def test_a_limit_keeps_the_other_verdicts(self):
        hard = self.write("hard.scg", shuffle_problem(14))
        answers = self.objects(hard, sample("formats/ackermann.scg"), "--solver", "ljb-plain", "--timeout", 0.5, status=3)
        self.assertEqual([(a["verdict"], a.get("limit")) for a in answers], [("unknown", "time"), ("terminates", None)])

        names = [f"x{i}" for i in range(14)]
        calls = " + ".join(f"hard({', '.join(order)})".replace("x0", "x0 - 1") for order in (names[1:] + names[:1], names[1::-1] + names[2:]))
        program = self.write("mixed.fun", f"def easy(xs) = easy(tl(xs)) def hard({', '.join(n + ': nat' for n in names)}) = {calls}")
        answer = self.answer(program, "--solver", "ljb-plain", "--timeout", 1, status=3)
        self.assertEqual([f["verdict"] for f in answer["functions"]], ["terminates", "unknown"])

    def test_a_page_has_what_is_known_at_the_limit(self):
        hard = self.write("hard.scg", shuffle_problem(14) + "function g(x) call easy: g -> g { x > x' }")
        steps = "".join(f"def f{i}(n) = if n <= 1 then 0 else if n % 2 == 0 then f{i}(n / 2) else f{i}(3 * n + 1) + {i}\n" for i in range(300))
        for file in (hard, self.write("slow.fun", steps + "def g(xs) = g(tl(xs))")):
            self.assertIn("known so far", self.descent("explain", file, "--solver", "ljb-plain", "--timeout", 1, "--html", "page.html", status=3).stdout)
            data = json.loads((self.folder / "page.html").read_text().split('type="application/json">')[1].split("</script>")[0])
            self.assertEqual((data["limit"], data["recursions"][-1]["name"], data["recursions"][-1]["verdict"]), ("time", "g", "terminates"))

    def test_a_run_at_its_limit_keeps_its_chain(self):
        file = self.write("square.fun", "def f(n, x) = if n == 0 then x else f(n - 1, x * x)")
        run = self.answer("run", file, "f(60, 3)", "--chain", status=3)
        self.assertEqual((run["result"], run["limit"], run["chain"][1]["call"]), ("stopped", "memory", "f(59, 9)"))
        self.assertEqual(self.answer("run", file, "f(60, 3)", "--verdict", status=3)["verdict"], "terminates")
        self.assertIn("never ends", self.descent("run", file, "f(-1, 3)", "--verdict", status=1).stderr)

    def test_z3_is_not_given_what_it_cannot_be_stopped_on(self):
        deep = self.write("deep.trs", f"(VAR x) (RULES g(x) -> x  f({'s(' * 5000}x{')' * 5000}) -> f({'g(s(' * 4000}x{'))' * 4000}))")
        self.assertEqual(self.answer(deep, "--timeout", 2, status=3)["limit"], "time")

    def test_waiting_for_input_counts(self):
        with subprocess.Popen([DESCENT, "-", "--from", "fun", "--timeout", "0.2"], stdin=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            self.assertEqual(process.wait(60), 3)

    @unittest.skipIf(SANITIZED, "sanitizers keep memory of their own")
    def test_memory_stays_near_its_limit(self):
        growing = self.write("grow.fun", "def f(xs) = 1 + f(0 :: xs)")
        for arguments in ([self.write("hard.scg", shuffle_problem(14)), "--solver", "ljb-plain"], ["run", growing, "f([])"],
                          [self.write("long.fun", "def f(x) = [" + "[x, x, x]," * 50000 + "x]")]):
            with subprocess.Popen([DESCENT, *arguments, "--memory", "100", "--json"], stdout=subprocess.PIPE) as process:
                self.assertEqual(json.loads(process.stdout.read())["limit"], "memory")
                _, status, usage = os.wait4(process.pid, 0)
            self.assertEqual(os.waitstatus_to_exitcode(status), 3)
            self.assertLess(usage.ru_maxrss / 1024, 120)

    def test_ctrl_c_ends_cleanly(self):
        command = [DESCENT, sample("gcd.fun"), self.write("hard.scg", shuffle_problem(14)), "--solver", "ljb", "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            self.assertEqual(json.loads(process.stdout.readline())["verdict"], "terminates")
            time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            for line in process.stdout:
                self.assertEqual(json.loads(line)["limit"], "interrupt")
        self.assertEqual(process.returncode, 130)

    def test_a_closed_pipe_ends_quietly(self):
        self.descent("generate", "problem", "--count", 20000, "-o", "many.jsonl")
        with subprocess.Popen([DESCENT, self.folder / "many.jsonl"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.readline()
            process.stdout.close()
            self.assertEqual(process.stderr.read(), b"")
        self.assertEqual(process.returncode, 141)


class OutputFiles(CommandTest):
    def test_an_input_is_never_overwritten(self):
        text = shuffle_problem(3)
        file = self.write("p.scg", text)
        os.symlink(file, self.folder / "link.ba")
        for arguments in (["graphs", file, "-o", "./p.scg"], ["explain", file, "--html", file], ["automata", file, "--flow", "link.ba"]):
            self.assertIn("it is an input", self.descent(*arguments, status=2).stderr)
        self.assertEqual((self.folder / "p.scg").read_text(), text)

    def test_files_are_written_whole_or_not_at_all(self):
        self.write("flow.ba", "old")
        self.descent("automata", sample("gcd.fun"), "--flow", "flow.ba", "--desc", "missing/desc.ba", status=2)
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("flow.ba", "old")])


if __name__ == "__main__":
    unittest.main()
