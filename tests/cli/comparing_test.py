"""The bench for abstractions: `calls`, external abstractions, results for a paper, `separate` and `generate program`."""

import csv
import os
import shlex
import shutil
import statistics
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from harness import DESCENT, ROOT, SAMPLES, CommandTest, fault, sample

RUNGS = ["structural", "mcs-direct", "mcs-equal", "mcs-implied", "mcs", "sizes", "measures", "norms"]
EXAMPLE = "mine=" + shlex.join([sys.executable, str(ROOT / "examples" / "distances.py")])
UP = "def up(i, n) = if i < n then up(i + 1, n) else 0\n"


def evaluate(terms, number, arguments):
    term = terms[number]
    values = [evaluate(terms, operand, arguments) for operand in term["operands"]]
    return {"argument": lambda: arguments[term["position"]], "integer": lambda: term["value"], "truth": lambda: term["value"],
            "is-integer": lambda: True, "and": lambda: all(values), "or": lambda: any(values), "not": lambda: not values[0],
            "<=": lambda: values[0] <= values[1], "+": lambda: sum(values), "-": lambda: values[0] - values[1]}[term["op"]]()


class Calls(CommandTest):
    def test_conditions_and_arguments_say_what_the_program_does(self):
        program = self.answer("calls", sample("gcd.fun"))
        for x in range(-1, 5):
            for y in range(-1, 5):
                made = [[evaluate(program["terms"], argument["term"], [x, y]) for argument in call["arguments"]]
                        for call in program["calls"] if evaluate(program["terms"], call["condition"]["term"], [x, y])]
                self.assertEqual(made, [] if min(x, y) <= 0 or x == y else [[x, y - x]] if x < y else [[x - y, y]])

    def test_its_names_are_those_of_the_graphs(self):
        files = [*SAMPLES.glob("*.fun"), *SAMPLES.glob("closures/*.fun"), *SAMPLES.glob("formats/*.smt2"), *SAMPLES.glob("formats/*.trs")]
        for file in files:
            calls, graphs = self.answer("calls", file), self.answer("graphs", file, "--abstraction", "structural")
            for key, fields in (("functions", ["name", "parameters"]), ("calls", ["name", "from", "to", "line", "text"])):
                self.assertEqual(*[[[each[field] for field in fields] for each in side[key]] for side in (calls, graphs)], file)
            self.assertTrue(all(operand < number for number, term in enumerate(calls["terms"]) for operand in term["operands"]))

    def test_shared_terms_are_listed_once(self):
        lets = "".join(f"let x{i + 1} = (x{i}, x{i}) in " for i in range(60))
        self.assertLess(len(self.answer("calls", self.write("p.fun", f"def f(x0) = {lets} f(x60)"))["terms"]), 100)

    def test_graphs_have_no_calls(self):
        self.assertIn("is an abstraction already", self.descent("calls", sample("exercises/6_fan_in.scg"), status=2).stderr)


class Externals(CommandTest):
    def cell(self, program, command, *flags):
        row = self.answer("compare", self.write("p.fun", program), "--abstraction", "measures", "--external", f"mine={command}", *flags, status=None)
        own, mine = row["results"]
        self.assertEqual((own["abstraction"], mine["abstraction"]), ("measures", "mine"))
        if mine["verdict"] != "terminates":
            self.assertNotIn("terminates", [function["results"][1]["verdict"] for function in row["functions"][:1]])
        return mine

    def printing(self, graphs, program=UP):
        return self.cell(program, "cat " + shlex.quote(self.write("the graphs.scg", graphs)))

    def script(self, code, *flags):
        return self.cell(UP, shlex.join([sys.executable, "-c", code]), *flags)

    def test_the_example_is_sound_and_proves_its_share(self):
        rows = self.objects("compare", self.write("up.fun", UP), *SAMPLES.glob("*.fun"), "--abstraction", "mine", "--external", EXAMPLE, status=1)
        verdicts = [row["results"][0]["verdict"] for row in rows]
        self.assertEqual((verdicts[0], set(verdicts)), ("terminates", {"terminates", "unknown"}))
        self.assertGreater(verdicts.count("terminates"), 8)

    def test_a_rung_fares_as_an_external_as_it_does_itself(self):
        for file in sorted(SAMPLES.glob("ladder/*.fun")):
            for rung in ("structural", "mcs", "measures"):
                command = "copy=" + shlex.join([DESCENT, "graphs", str(file), "--abstraction", rung])
                own, copy = self.answer("compare", file, "--abstraction", rung, "--external", command, status=None)["results"]
                self.assertEqual(own["verdict"], copy["verdict"], (file, rung, copy))

    def test_a_false_arc_is_unsound_even_if_the_true_ones_would_do(self):
        cell = self.printing('function up(n, "n - i") call c1: up -> up { "n - i" > "n - i"\', n > n\' }')
        self.assertEqual((cell["verdict"], cell["call"], cell["arc"]), ("unsound", "c1", "n > n'"))
        self.assertIn("up(", self.descent("run", "p.fun", cell["counterexample"], "--chain").stdout)

    def test_a_false_arc_outside_the_recursion_is_unsound(self):
        cell = self.printing("call c1: main -> f { n > n' } call c2: f -> f { n > n' }", "def main(n) = f(n)\ndef f(n: nat) = f(n - 1)")
        self.assertEqual((cell["verdict"], cell["call"]), ("unsound", "c1"))

    def test_an_open_arc_is_no_proof(self):
        cubes = "def f(n: nat, x: nat, y: nat, z: nat) = if x > 0 and y > 0 and x*x*x + y*y*y == z*z*z then f(n, x, y, z) else 0"
        cell = self.printing("call c1: f -> f { n > n' }", cubes)
        self.assertEqual((cell["verdict"], cell["arc"], "counterexample" in cell), ("unknown", "n > n'", False))

    def test_leaving_things_out_proves_nothing(self):
        loop = "def f(n) = f(n)"
        self.assertIn("c1 has no graph", self.printing("function f(n)", loop)["message"])
        self.assertEqual(self.printing("", loop)["verdict"], "error")
        self.assertIn("declared twice", self.printing('function f(n) function "f(n)"(n) call c1: f -> "f(n)" { }', loop)["message"])
        self.assertIn("it goes from f to f", self.printing("call c1: f -> g { }", loop + "\ndef g(n) = 0")["message"])
        self.assertIn("no such call", self.printing("call c7: f -> f { }", loop)["message"])
        self.assertEqual(self.printing("call c1: f -> f { n > n' }", "def f(n: nat) = f(n - 1) + g(n)\ndef g(n) = g(n)")["verdict"], "unknown")

    def test_a_command_that_fails_gets_a_clear_cell(self):
        for code, message in [("raise KeyError('oops')", "status 1: KeyError: 'oops'"), ("import os; os.abort()", "signal 6"),
                              ("print('hello')", "cannot be read at line 1, column 1"), ("print('a\\0\\0\\0\\0b')", "cannot be read"),
                              ("while True: print('x' * 99999)", "prints too much"),
                              ("import sys\nwhile True: sys.stderr.write('x' * 99999)", "prints too much")]:
            cell = self.script(code)
            self.assertEqual(cell["verdict"], "error")
            self.assertIn(message, cell["message"])
        self.assertIn("cannot start './missing'", self.cell(UP, "./missing")["message"])

    def test_a_command_that_hangs_is_killed(self):
        for start in ("", "os.close(1); "):
            cell = self.script(f"import os, time; open('pid', 'w').write(str(os.getpid())); {start}time.sleep(600)", "--timeout", 2)
            self.assertEqual((cell["verdict"], cell["limit"]), ("unknown", "time"))
            self.assertRaises(ProcessLookupError, os.kill, int((self.folder / "pid").read_text()), 0)

    def test_no_shell_runs_the_command(self):
        cell = self.cell(UP, shlex.join([sys.executable, "-c", "import sys; sys.exit(repr(sys.argv[1:]))"]) + r""" $HOME >out "a b" c\ d '' """)
        self.assertIn("['$HOME', '>out', 'a b', 'c d', '']", cell["message"])

    def test_a_later_run_is_audited_too(self):
        code = "import os; print('call c1: up -> up { n %s n\\' }' % ('>' if os.path.exists('ran') else '>=')); open('ran', 'w')"
        self.assertEqual(self.script(code, "--repeat", 2)["verdict"], "unsound")

    def test_bad_flags_are_refused(self):
        for flags, message in [(["--external", "mine"], "NAME=COMMAND"), (["--external", "mcs=true"], "already"),
                               (["--external", "a='b"], "not closed"), (["--abstraction", "mcs,sises"], "did you mean 'sizes'"),
                               (["--abstraction", "mcs,mcs"], "twice"), (["--abstraction", "mcs,sizes", "--solvers"], "no list"),
                               (["--abstraction", "mcs", "--scatter", "s.svg"], "two columns"), (["--cactus", "c.png"], "'.svg'")]:
            self.assertIn(message, self.descent("compare", sample("gcd.fun"), *flags, status=2).stderr)


class Results(CommandTest):
    def test_only_the_listed_abstractions_run(self):
        row = self.answer("compare", sample("ladder/mcs.fun"), "--abstraction", "mcs,structural", "--abstraction", "auto")
        self.assertEqual([(cell["abstraction"], cell["verdict"]) for cell in row["results"]],
                         [("mcs", "terminates"), ("structural", "unknown"), ("auto", "terminates")])
        self.descent("compare", sample("ladder/mcs.fun"), "--abstraction", "mcs-implied", status=1)

    def test_a_column_does_not_depend_on_those_before_it(self):
        def without_times(names):
            cells = self.answer("compare", sample("mergesort.fun"), "--abstraction", ",".join(names))["results"]
            return {cell["abstraction"]: {**cell, "seconds": 0} for cell in cells}

        self.assertEqual(without_times(RUNGS), without_times(RUNGS[::-1]))

    def test_repeated_runs_have_their_spread(self):
        for file in ("gcd.fun", "exercises/6_fan_in.scg"):
            (cell,) = self.answer("compare", sample(file), "--abstraction", "mcs", "--repeat", 4, status=None)["results"]
            self.assertEqual(len(cell["runs"]), 4)
            for field, function in [("seconds", statistics.median), ("least_seconds", min), ("most_seconds", max), ("deviation_seconds", statistics.stdev)]:
                self.assertAlmostEqual(cell[field], function(cell["runs"]), 5)
        (row,) = [row for row in csv.DictReader(self.descent("compare", sample("gcd.fun"), "--abstraction", "mcs", "--repeat", 3, "--csv").stdout.splitlines()) if not row["function"]]
        self.assertEqual(row["runs"], "3")

    def test_files_do_not_change_what_is_printed(self):
        arguments = ["compare", sample("ladder"), self.write("bad.fun", "def"), "--abstraction", "structural,mcs", "--csv"]
        plain, with_file = [[row[:8] for row in csv.reader(self.descent(*arguments, *more, status=2).stdout.splitlines())] for more in ([], ["--latex", "t.tex"])]
        self.assertEqual(plain, with_file)
        self.assertIn("8 problems, and 1 left out", (self.folder / "t.tex").read_text())

    def test_tables_and_plots_keep_names_as_text(self):
        name = r"a_b&<c>%\undefined{"
        arguments = ["compare", sample("ladder"), self.write("#$_^.fun", UP), "--abstraction", "structural,measures", "--external", name + "=false", "--repeat", 2]
        self.descent(*arguments, "--latex", "table.tex", "--cactus", "cactus.svg", "--scatter", "scatter.tex", status=1)
        self.descent(*arguments, "--cactus", "cactus.tex", "--scatter", "scatter.svg", status=1)
        self.assertRegex((self.folder / "table.tex").read_text(), r"\\texttt\{measures\} & 8 & 0 &")
        words = {plot: [node.text for node in ElementTree.parse(self.folder / f"{plot}.svg").findall(".//{*}text")] for plot in ("cactus", "scatter")}
        self.assertEqual(words["cactus"][-3:], ["structural (1)", "measures (8)", name + " (0)"])
        self.assertEqual(words["scatter"][-2:], ["measures", name])
        if not shutil.which("pdflatex"):
            self.skipTest("pdflatex is not installed")
        self.write("paper.tex", r"\documentclass{article}\begin{document}\input{table}\end{document}")
        for file in ("paper.tex", "cactus.tex", "scatter.tex"):
            done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", file], cwd=self.folder, capture_output=True, text=True, errors="replace")
            self.assertEqual(done.returncode, 0, done.stdout[-1500:])


class Separations(CommandTest):
    def assert_separates(self, strong, weak, text, extension="fun", *flags):
        cells = self.answer("compare", self.write(f"small.{extension}", text), "--abstraction", f"{strong},{weak}", *flags)["results"]
        self.assertEqual([cell["verdict"] for cell in cells], ["terminates", "unknown"], text)

    def test_each_rung_is_told_from_the_one_before(self):
        for weak, strong in zip(RUNGS, RUNGS[1:]):
            text = self.descent("separate", strong, weak, "--seed", 2027, "--timeout", 500).stdout
            self.assertLessEqual(len(text), 160)
            self.assert_separates(strong, weak, text)

    def test_a_file_is_shrunk(self):
        for file, strong, weak in [("mergesort.fun", "measures", "mcs"), ("quicksort.fun", "sizes", "mcs"), ("formats/selection_sort.trs", "norms", "structural")]:
            text = self.descent("separate", strong, weak, sample(file), "--timeout", 500).stdout
            self.assertLess(len(text), 0.6 * len((SAMPLES / file).read_text()))
            self.assert_separates(strong, weak, text, file.rpartition(".")[2])

    def test_graphs_are_shrunk(self):
        file = self.write("p.scg", "function f(x, y, z)\ncall a: f -> f { z >= z', x > y, y >= x' }\ncall b: f -> f { x > x' }\n")
        self.assertEqual(self.descent("separate", "mcs-implied", "mcs-direct", file).stdout.split(), "function f(x, y) call a: f -> f { x > y, y >= x' }".split())

    def test_an_external_abstraction_may_be_a_side(self):
        text = self.descent("separate", "mine", "structural", self.write("p.fun", UP + "def other(xs) = other(tl(xs))"), "--external", EXAMPLE, "--timeout", 500).stdout
        self.assertEqual(text.count("def"), 1)
        self.assert_separates("mine", "structural", text, "fun", "--external", EXAMPLE)
        self.assertIn("status 1", self.descent("separate", "mcs", "mine", "--external", "mine=false", status=2).stderr)

    def test_finding_none_is_status_1(self):
        for arguments, reason in [(["mcs", "sizes"], "name the stronger one first"), (["norms", "mcs", sample("gcd.fun")], "the second proves it too"),
                                  (["norms", "mcs", sample("collatz.fun")], "the first does not"), (["mcs", "auto", "--timeout", 0.5], "none of")]:
            done = self.descent("separate", *arguments, status=1)
            self.assertEqual(done.stdout, "")
            self.assertIn(reason, done.stderr)
        self.assertFalse(self.answer("separate", "mcs", "mcs", status=1)["found"])

    def test_generated_programs_are_seeded_and_readable(self):
        texts = [self.descent("generate", "program", "--seed", seed).stdout for seed in range(60)]
        self.assertEqual(texts[7], self.descent("generate", "program", "--seed", 7).stdout)
        self.assertGreater(len(set(texts)), 57)
        rows = self.objects("check", *[self.write(f"{seed}.fun", text) for seed, text in enumerate(texts)], "--abstraction", "measures", status=1)
        self.assertEqual({row["verdict"] for row in rows}, {"terminates", "unknown"})

    def test_joining_may_leave_no_call(self):
        self.assertTrue(self.answer(fault("no_joined_call.fun"), "--abstraction", "norms", "--verify")["confirmed"])


if __name__ == "__main__":
    unittest.main()
