"""Functions that are returned, stored and chosen."""

import re
import subprocess
import unittest

from harness import DATA, DESCENT, CommandTest, sample

STREAM = "data Stream = Next(head, later) private def spin(x) = spin(x) "


class Closures(CommandTest):
    def program(self, text):
        return self.write("program.fun", text)

    def test_each_program_is_settled_and_confirmed(self):
        files = sorted((DATA / "closures").glob("*.fun"))
        answers = self.objects(*files, "--verify", status=1)
        self.assertEqual({file.name: (answer["verdict"], answer["confirmed"]) for file, answer in zip(files, answers)},
                         {file.name: ("loops" if file.name.startswith("bug_") else "terminates", True) for file in files})

    def test_a_verdict_covers_calling_what_is_returned(self):
        for text, call in [("def f(n) = \\x -> f(n)(x)", r"f\(\S+\)\(\S+\)"),
                           ("def f(a) = \\b -> \\c -> if c == 0 then a else f(a)(b)(c - 1)", r"f\(\S+\)\(\S+\)\(-1\)"),
                           (STREAM + "def f(b) = if b then \\x -> x else \\x -> spin(x)", r"f\(false\)\(\S+\)"),
                           (STREAM + "def f = \\() -> spin(0)", r"f\(\)")]:
            with self.subTest(text):
                answer = self.answer(self.program(text), "--verify", status=1)
                self.assertEqual((answer["verdict"], answer["confirmed"]), ("loops", True))
                self.assertRegex(answer["looping_call"], f"^{call}$")
                self.descent("run", self.program(text), answer["looping_call"], "--fuel", 5000, status=3)

    def test_what_leaves_the_program_may_be_called_there(self):
        for text, ends in [("def f(n) = Next(n, \\() -> f(n + 1))", True),
                           ("def f(n) = Next(n, \\() -> Next(n, \\x -> spin(x)))", False),
                           ("def f(n) = [1, (2, spin)]", False),
                           ("def f(b) = if b then \\x -> x else \\(x, y) -> spin(x)", False),
                           ("def f(g) = g(\\x -> x + 1)", True),
                           ("def f(g) = g([spin])", False),
                           ("def f(g) = g(\\x -> \\y -> spin(y))", False),
                           ("def f(g) = g(\\x -> f(g))", False),
                           ("def f(g) = g(\\x -> \\() -> g(x)())()", False),
                           ("def f(g, n) = if n <= 0 then 0 else g(\\x -> f(g, n - 1))", True),
                           ("def f(g, n) = if n == 0 then 0 else g(\\x -> f(g, n - 1))", False),
                           ("def f(g) = let w = \\x -> x(x) in g(w)(w)", False),
                           ("private def h(n) = \\x -> spin(x) def f(n) = let unused = h(n) in n", True)]:
            with self.subTest(text):
                answer = self.answer(self.program(STREAM + text), "--verify", status=0 if ends else 1)
                self.assertEqual(answer["verdict"] == "terminates", ends)

    def test_a_closure_that_is_passed_itself_is_not_proved_by_where_it_is_made(self):
        text = "private def grow(n, k) = if n <= 0 then k else grow(n - 1, \\x -> k(x)) def f(n) = let w = grow(n, \\x -> x(x)) in w(w)"
        self.assertEqual(self.answer(self.program(text), "--verify", status=1)["verdict"], "loops")

    def test_errors_end_a_run_and_no_loop_leads_through_one(self):
        for body, words in [("3(n)", "not a function"), ("(\\x -> x)(n, n)", "not a function"), ("[abs](n)", "not a function"),
                            ("(if n > 0 then abs else min)(n)", "not a function"), ("abs == abs", "cannot be compared"),
                            ("(n, [abs]) == (n, [abs])", "cannot be compared"), ("f(abs) + 1", "needs integers")]:
            with self.subTest(body):
                path = self.program(f"def f(n) = if n < 9 then 0 else f(n) def g(n) = if n > -2000 then g(n - 1) else let _ = {body} in g(n - 1)")
                self.assertIn(words, self.descent("run", path, "g(0)", status=1).stderr)
                self.assertNotEqual(self.answer(path, "--entry", "g", status=None)["verdict"], "loops")

    def test_a_comparison_stops_at_the_first_difference(self):
        self.assertEqual(self.descent("run", self.program("def f(n) = n"), "[[f] == [], (1, f) == (2, f)]").stdout, "[false, false]\n")

    def test_a_function_is_printed_so_that_it_reads_back(self):
        path = self.program("data T = Node(a, b) def adder(n) = \\x -> x + n def pair(a) = (Node, \\b -> a - b)")
        printed = self.descent("run", path, "(adder(1), pair(5))").stdout.strip()
        self.assertEqual(printed, "((let n = 1 in adder(n)), (Node, (let a = 5 in \\b -> a - b)))")
        self.assertEqual(self.descent("run", path, f"let (f, (g, h)) = {printed} in g(f(2), h(3))").stdout, "Node(3, 2)\n")

    def test_reports_have_only_the_words_of_the_source(self):
        for file in DATA / "closures" / "bug_regex_star.fun", DATA / "closures" / "backtracking.fun", sample("rose_tree.fun"):
            for command in "check", "explain", "graphs":
                with self.subTest(f"{command} {file}"):
                    text = self.descent(command, file, status=None).stdout
                    self.assertEqual(re.findall(r"apply|lambda in|call in \w|\w in (?:main|size|a stand-in)|\\\d", text), [])
            graphs = self.descent("graphs", file).stdout
            self.assertNotEqual(self.answer("-", "--from", "scg", stdin=graphs, status=None)["verdict"], "error")

    def test_an_unknown_blames_no_function_that_is_proved(self):
        text = """def each(f, xs) = if xs == [] then [] else f(hd(xs)) :: each(f, tl(xs))
                  def main(n) = if n <= 1 then [] else each(main, [if n % 2 == 0 then n / 2 else 3 * n + 1])
                  def all_of(xs) = each(\\x -> main(x), xs)"""
        report = self.descent(self.program(text), status=1).stdout
        self.assertRegex(report, r"each +terminates")
        self.assertRegex(report, r"all_of +unknown +no proof found for the calls that it leads to in each")

    def test_an_unknown_shows_only_calls_that_are_written(self):
        report = self.descent(self.program("def h(f) = f(\\x -> \\() -> f(x)())()"), status=1).stdout
        self.assertIn("function := f(x)", report)
        self.assertNotIn("function argument of", report)

    def test_hints_reach_functions_that_return_functions(self):
        text = """def sums(n: nat) decreases n ensures n >= 0 = if n == 0 then \\x -> x else let g = sums(n - 1) in \\x -> g(x + n)
                  def wrong(n) ensures result == 0 = \\x -> x"""
        sums, wrong = self.answer(self.program(text), "--verify")["functions"]
        self.assertEqual([hint["status"] for hint in sums["hints"]], ["proved", "proved"])
        self.assertNotEqual(wrong["hints"][0]["status"], "proved")

    def test_the_lambdas_of_smtlib_take_the_same_path(self):
        script = """(define-fun-rec power ((f (-> Int Int)) (n Int)) (-> Int Int)
                      (ite (%s n 0) (lambda ((x Int)) x) (let ((g (power f (- n 1)))) (lambda ((x Int)) (@ f (@ g x))))))
                    (define-fun main ((n Int)) Int (@ (power (lambda ((x Int)) (* 2 x)) n) 1))"""
        for test, verdict in ("<=", "terminates"), ("=", "loops"):
            path = self.write("p.smt2", script % test)
            answer = self.answer(path, "--verify", "--entry", "main", status=None)
            self.assertEqual((answer["verdict"], answer["confirmed"]), (verdict, True))
            self.assertEqual(self.descent("run", path, "(main 5)").stdout, "32\n")

    def test_long_chains_of_builders_are_read(self):
        text = "private def both(f, g) = \\x -> f(g(x)) private def f0 = abs " + "".join(f"private def f{i + 1} = both(f{i}, abs) " for i in range(300))
        self.assertEqual(self.descent("run", self.program(text + "def main(x) = f300(x)"), "main(-2)").stdout, "2\n")

    def test_a_certificate_stays_valid_when_the_layout_changes(self):
        text = (DATA / "closures" / "backtracking.fun").read_text()
        self.descent(self.program(text), "--certificate", "proof.json")
        moved = self.program("# Moved.\n" + text.replace(" -> ", "\n  ->  "))
        checked = subprocess.run([DESCENT + "-verify", moved, self.folder / "proof.json"], capture_output=True, text=True)
        self.assertIn("is valid: terminates", checked.stdout)


if __name__ == "__main__":
    unittest.main()
