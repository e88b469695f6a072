"""descent mark and descent exercise, as a lecturer uses them."""

import csv
import html.parser
import io
import re
import shutil
import subprocess
import unittest

from harness import DATA, SAMPLES, CommandTest, sample

ACKERMANN = sample("ackermann.fun")
GRAPHS = "call c1: ack -> ack { m > m' } call c2: ack -> ack { m > m' } call c3: ack -> ack { m >= m', n > n' }"
KINDS = ("graphs", "closure", "ranking", "loop")
HOSTILE = r"\input{/none} \end{document} <script>alert(1)</script> $%#^~&_"
NEEDS_TEX = unittest.skipUnless(shutil.which("pdflatex") and shutil.which("pdftotext"), "needs pdflatex and pdftotext")


class Page(html.parser.HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


class CourseTest(CommandTest):
    def mark(self, file, *arguments, mark):
        answer = self.answer("mark", file, *arguments, "--verify", status=None)
        self.assertEqual((answer["mark"], answer.get("error")), (mark, None), answer)
        self.assertEqual(answer.get("confirmed"), True if mark == "right" else None, answer)
        return answer["remarks"]

    def put(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        return self.write(name, content)

    def typeset(self, name):
        done = subprocess.run(["pdflatex", "-halt-on-error", "-jobname", "out", name], cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stdout[-1500:])
        self.assertNotRegex(done.stdout, r"Overfull \\hbox \(\d\d")
        return subprocess.run(["pdftotext", "out.pdf", "-"], cwd=self.folder, capture_output=True, encoding="utf-8", check=True).stdout


class Graphs(CourseTest):
    def graphs(self, file, text, *flags, mark):
        return self.mark(file, self.write("answer.scg", text), *flags, mark=mark)

    def test_what_descent_prints_is_right(self):
        for path in sorted(SAMPLES.rglob("*")):
            if path.suffix in (".fun", ".scg", ".smt2", ".ari"):
                with self.subTest(path.name):
                    self.graphs(path, self.descent("graphs", path).stdout, mark="right")

    def test_names_and_order_of_nodes_are_free(self):
        self.graphs(ACKERMANN, "function ack(n, m)\n" + GRAPHS, mark="right")
        up = self.write("up.fun", "def up(i, n) = if i < n then up(i + 1, n) else 0")
        for node, mark in [("2*(n-i) + 7", "right"), ("n + i", "wrong")]:
            self.graphs(up, f'function up("{node}") call c1: up -> up {{ "{node}" > "{node}"\' }}', mark=mark)

    def test_each_fault_has_its_evidence(self):
        (false,) = self.graphs(ACKERMANN, GRAPHS.replace("m >= m'", "m > m'"), mark="wrong")
        self.assertEqual((false["call"], false["arc"], false["counterexample"]), ("c3", "m > m'", "ack(1, 1)"))
        weak, missing = self.graphs(ACKERMANN, GRAPHS.replace("m >= m', ", ""), mark="wrong")
        self.assertEqual((set(weak["cycle"]) - {"c1", "c2"}, missing["missing_arc"]), ({"c3"}, "m >= m'"))
        self.assertEqual([each["call"] for each in self.graphs(ACKERMANN, GRAPHS.replace("c2", "c7"), mark="wrong")], ["c7", "c2"])

    def test_a_false_arc_that_no_small_call_shows(self):
        rare = self.write("rare.fun", "def f(n: nat) = if n == 0 then 0 else f(if 3 * n == 37035 then n else n - 1)")
        self.assertEqual(self.graphs(rare, "call c1: f -> f { n > n' }", mark="wrong")[0]["counterexample"], "f(12345)")

    def test_graphs_that_prove_nothing_need_all_arcs_of_the_abstraction(self):
        weak = self.descent("graphs", sample("gcd.fun"), "--abstraction", "structural").stdout
        self.graphs(sample("gcd.fun"), weak, "--abstraction", "structural", mark="right")
        self.graphs(sample("gcd.fun"), weak, mark="wrong")

    def test_a_call_that_cannot_happen_needs_no_graph(self):
        dead = self.write("dead.fun", "def f(n: nat) = if n < 0 then f(n) else if n > 0 then f(n - 1) else 0")
        for rest in ("", "call c1: f -> f { }"):
            self.graphs(dead, "call c2: f -> f { n > n' }" + rest, mark="right")

    def test_what_is_neither_proved_nor_refuted_is_unknown(self):
        cubes = self.write("cubes.fun", "def f(x: nat, y: nat, z: nat) = if x * y > 0 and x*x*x + y*y*y == z*z*z then f(x + 1, y, z) else 0")
        self.graphs(cubes, "call c1: f -> f { x > x' }", mark="unknown")


class OtherAnswers(CourseTest):
    def ranking(self, program, *rankings, mark):
        file = program if program.startswith("/") else self.write("program.fun", program)
        return self.mark(file, *[word for each in rankings for word in ("--ranking", each)], mark=mark)

    def test_rankings_are_judged_by_meaning(self):
        for text in ("ack: (m, n)", "m, n", "ack(m,n): m, n", "ack: (2 * m + 1, 0, n + m)"):
            self.ranking(ACKERMANN, text, mark="right")
        for text in ("xs + ys", "length(xs) + length(ys)", "multiset(xs, ys)", "sorted(xs, ys)"):
            self.ranking(sample("interleave.fun"), text, mark="right")
        for text in ("(xs, ys)", "max(xs, ys)"):
            self.ranking(sample("interleave.fun"), text, mark="wrong")
        self.ranking(sample("ladder/norms.fun"), "weight(xs)", mark="unknown")

    def test_a_number_must_not_fall_without_end(self):
        down = "def f(n) = if n > -5 then f(n - 1) else 0"
        self.assertIn("negative", self.ranking(down, "n", mark="wrong")[0]["message"])
        self.ranking(down, "n + 5", mark="right")

    def test_every_function_of_the_file_needs_one_unless_a_recursion_is_named(self):
        self.assertEqual(len(self.ranking(sample("quicksort.fun"), "sort: items", mark="wrong")), 2)
        self.mark(sample("quicksort.fun"), "--ranking", "sort: items", "--recursion", "sort", mark="right")
        self.ranking("def f(xs: list(int)) = if xs == [] then 0 else sum(xs) + f(tl(xs))", "xs", mark="right")

    def test_through_map_local_functions_and_the_files_own_helpers(self):
        self.ranking(sample("rose_tree.fun"), "size: tree", mark="right")
        self.ranking(sample("rose_tree.fun"), "size: 1", mark="wrong")
        self.ranking("def f(n, k) = let def go(i) = if i < n then go(i + 1) else i in go(0)", "go: (k, n - i)", mark="right")
        self.ranking("def len(xs) = if xs == [] then 0 else 1 + len(tl(xs))\ndef f(xs) = if xs == [] then 0 else f(tl(xs))", "len: xs", "f: len(xs)", mark="right")
        self.ranking("def f(n) = (\\x -> x(x))(\\x -> x(x))", "f: n", mark="unknown")

    def test_a_private_function_is_judged_as_it_is_called(self):
        go = "def go(i, n) = if i == n then 0 else go(i + 1, n)\ndef count(n: nat) = go(0, n)"
        self.ranking(go, "go: n - i", mark="wrong")
        self.ranking("private " + go, "go: n - i", mark="right")
        self.assertRegex(self.ranking("private " + go, "go: n", mark="wrong")[0]["counterexample"], r"^count\(")

    def test_a_ranking_cannot_change_the_program(self):
        for text in ("n) = 0 def g(n) decreases (n", "n) requires (false", "')') requires (false and '('", "n #)"):
            self.assertNotEqual(self.answer("mark", sample("factorial.fun"), "--ranking", text, status=None)["mark"], "right")

    def test_rankings_in_other_languages(self):
        awkward = self.write("awkward.scg", """function "F g"(X, "n - i", 0) call c: "F g" -> "F g" { X >= X', "n - i" > 0', 0 > "n - i"' }""")
        self.ranking(awkward, '"F g": (X, max("n - i", "0"), 0)', mark="right")
        self.assertIn("X' = ", self.ranking(awkward, '"F g": X', mark="wrong")[0]["counterexample"])
        self.ranking(sample("formats/quotient.ari"), "minus: x2", "quot: x1", mark="right")
        self.ranking(sample("formats/quotient.ari"), "minus: x2", "quot: x2", mark="wrong")
        self.ranking(self.write("up.smt2", "(define-fun-rec up ((a-b Int)) Int (ite (< a-b 9) (up (+ a-b 1)) 0))"), "up: 9 - a-b", mark="right")

    def test_cycles(self):
        for cycle, mark in [("c1 c2", "right"), ("(c2, c1)", "right"), ("c1", "wrong"), ("none", "wrong")]:
            self.mark(sample("seesaw.fun"), "--cycle", cycle, mark=mark)
        self.assertIn("no cycle", self.mark(sample("exercises/1_evens.fun"), "--cycle", "c1", mark="wrong")[0]["message"])
        self.mark(sample("gcd.fun"), "--cycle", "c1", "--abstraction", "structural", mark="right")
        self.mark(sample("gcd.fun"), "--cycle", "c1", mark="wrong")
        self.mark(sample("formats/once.scg"), "--cycle", "c", "--abstraction", "mcs-implied", mark="right")
        self.mark(sample("formats/once.scg"), "--cycle", "c", mark="wrong")

    def test_calls(self):
        program = self.write("calls.fun", """def fact(n) = if n == 0 then 1 else n * fact(n - 1)
            def late(n) = if n < 50000 then late(n + 1) else late(n)
            def outer(n) = 1 + fact(n - 9)
            def collatz(n) = if n == 1 then 0 else collatz(if n % 2 == 0 then n / 2 else 3 * n + 1)
            def climb(n) = if n < 0 or collatz(n) > 0 then 0 else climb(n + 1)""")
        for call, mark in [("fact(-3)", "right"), ("late(0)", "right"), ("outer(2)", "right"), ("outer(12)", "wrong"),
                           ("fact(1000000000)", "wrong"), ("fact([])", "wrong"), ("collatz(27)", "wrong"), ("collatz(0)", "right")]:
            self.mark(program, "--loop", call, mark=mark)
        self.assertNotEqual(self.answer("mark", program, "--loop", "climb(1)", status=None)["mark"], "wrong")
        overlapping = self.write("choice.trs", "(VAR x) (RULES f(x) -> a  f(x) -> f(x))")
        self.mark(overlapping, "--loop", self.answer(overlapping, status=1)["looping_call"], mark="right")
        self.assertNotEqual(self.answer("mark", overlapping, "--loop", "f(f(a))", status=None)["mark"], "wrong")

    def test_a_call_cannot_bring_its_own_loop(self):
        program = self.write("until.fun", "def until(done, x) = if done(x) then x else until(done, x + 1)  def twice(f) = f(f(0))")
        for call in ("let def g(x) = g(x) in g(0)", r"(\x -> x(x))(\x -> x(x))", r"twice(\n -> let def g(x) = g(x) in g(n))"):
            self.assertIn("answer's own", self.mark(program, "--loop", call, mark="wrong")[0]["message"])
        self.mark(program, "--loop", r"until(\x -> x < 0, 0)", mark="right")

    def test_status_and_errors(self):
        self.descent("mark", ACKERMANN, "--ranking", "m, n", "--cycle", "none")
        self.assertEqual([each["mark"] for each in self.objects("mark", ACKERMANN, "--ranking", "m, n", "--cycle", "c1", status=1)], ["right", "wrong"])
        error = self.answer("mark", ACKERMANN, "--ranking", "ack: (m, k)", status=2)["error"]
        self.assertEqual((error["message"], error["line"], error["column"]), ("unknown variable 'k'", 1, 10))
        for arguments, words in [([], "no answer"), (["--cycle", "c1", "--recursion", "nobody"], "no recursive function")]:
            self.assertIn(words, self.descent("mark", ACKERMANN, *arguments, status=2).stderr)


class AClass(CourseTest):
    def test_a_folder_survives_its_bad_files(self):
        for name, content in [("a.scg", GRAPHS), ("b.scg", b"%PDF\0\1\2\xff"), ("c.scg", "call {"), ("d.scg", ""), ("e/notes.scg", GRAPHS.encode("utf-16")), (".DS_Store", "")]:
            self.put("in/" + name, content)
        for jobs in ("1", "3"):
            done = self.descent("mark", ACKERMANN, "in", "--csv", "--jobs", jobs, status=2)
            rows = [(row["student"], row["mark"], row["points"]) for row in csv.DictReader(io.StringIO(done.stdout))]
            self.assertEqual(rows, [("a", "right", "1"), ("b", "unknown", ""), ("c", "unknown", ""), ("d", "wrong", "0"), ("e", "right", "1")])
            self.assertIn(".DS_Store", done.stderr)

    def test_a_sheet_gets_a_grade_book(self):
        self.descent("exercise", "--kind", "ranking", "--count", "2", "-o", "week")
        keys = [(self.folder / f"week/key/key-0{n}.txt").read_text() for n in (1, 2)]
        graphs = self.descent("graphs", "week/01.fun").stdout
        for name, content in [("s1/01.txt", keys[0]), ("s1/exercise 2.txt", keys[1]), ("s2-01.txt", keys[0]), ("s3/01.scg", graphs), ("s3/02.txt", "0"), ("s3/photo.jpg", "x")]:
            self.put("in/" + name, content)
        (self.folder / "in/s4").mkdir()
        self.descent("mark", "week", "in", "--grades", "grades.csv", status=2)
        self.assertEqual((self.folder / "grades.csv").read_text(), "student,01,02,total,to look at\ns1,1,1,2,0\ns2,1,0,1,0\ns3,,0,0,2\ns4,0,0,0,0\n")

    def hand_in_hostile_answers(self):
        self.put('in/=1+1,"x"<b>$\\y.scg', f"# {HOSTILE} é 漢 \x1b[2J {'w' * 900}\n" + GRAPHS)
        self.put("in/@second.scg", GRAPHS + ' call "=cmd|<script>\\\\end{document}": ack -> ack { }')

    def test_students_text_stays_text_in_csv_and_html(self):
        self.hand_in_hostile_answers()
        done = self.descent("mark", ACKERMANN, "in", "--csv", "--grades", "grades.csv", "--report", "marked.html", status=1)
        for table in (done.stdout, (self.folder / "grades.csv").read_text()):
            rows = list(csv.reader(io.StringIO(table)))
            self.assertEqual([row[0] for row in rows[1:]], ['\'=1+1,"x"<b>$\\y', "'@second"])
            self.assertEqual([cell for row in rows for cell in row if cell[:1] in ("=", "+", "-", "@")], [])
        page = Page((self.folder / "marked.html").read_text())
        self.assertEqual(page.tags & {"script", "b"}, set())
        self.assertIn(HOSTILE, page.text)

    @NEEDS_TEX
    def test_students_text_stays_text_in_tex(self):
        self.hand_in_hostile_answers()
        self.descent("mark", ACKERMANN, "in", "--report", "marked.tex", status=1)
        text = re.sub(r"\s", "", self.typeset("marked.tex"))
        for part in (HOSTILE.replace(" ", ""), '=1+1,"x"<b>$\\y', "=cmd|<script>\\end{document}:thereisnosuchcall"):
            self.assertIn(part, text)


class Exercises(CourseTest):
    def make(self, kind, level, seed, count, folder):
        self.descent("exercise", "--kind", kind, "--level", level, "--seed", seed, "--count", count, "-o", folder)
        return [path.read_text() for path in sorted((self.folder / folder).glob("[0-9][0-9].*"))]

    def test_every_key_is_right_and_no_two_exercises_are_alike(self):
        for kind in KINDS:
            for level in (1, 2, 3):
                with self.subTest(f"{kind} {level}"):
                    texts = self.make(kind, level, 5, 6, f"{kind}{level}")
                    marks = self.objects("mark", f"{kind}{level}", f"{kind}{level}/key", "--verify")
                    self.assertEqual([(each["kind"], each["confirmed"]) for each in marks], [(kind, True)] * 6)
                    self.assertEqual(len({text if kind == "closure" else re.sub(r"\w+", "w", text) for text in texts}), 6)

    def test_a_seed_repeats_and_a_longer_series_goes_on(self):
        first = self.make("ranking", 2, 9, 3, "a")
        self.assertEqual(self.make("ranking", 2, 9, 4, "b")[:3], first)
        self.assertEqual(set(self.make("ranking", 2, 10, 3, "c")) & set(first), set())

    def test_the_sheet_has_no_answers_and_another_is_not_overwritten(self):
        self.make("loop", 1, 1, 2, "week")
        key = (self.folder / "week/key/key-01.txt").read_text().strip()
        self.assertEqual([key in Page((self.folder / f"week/{name}.html").read_text()).text for name in ("sheet", "key")], [False, True])
        before = self.make("loop", 1, 1, 2, "week")
        self.assertIn("already", self.descent("exercise", "--kind", "loop", "--seed", "2", "-o", "week", status=2).stderr)
        self.assertEqual([path.read_text() for path in sorted((self.folder / "week").glob("0*"))], before)

    def test_a_sheet_of_version_1_is_still_marked(self):
        self.assertEqual([each["kind"] for each in self.objects("mark", DATA / "sheet", DATA / "sheet" / "key")], list(KINDS))

    @NEEDS_TEX
    def test_the_latex_compiles(self):
        for kind in KINDS:
            self.make(kind, 3, 2, 3, kind)
            self.assertIn("Exercise 03", self.typeset(f"{kind}/sheet.tex"))
            self.assertEqual(self.typeset(f"{kind}/key.tex").count("The way to it"), 3)


class Figures(CourseTest):
    def test_a_closure_and_a_composition_read_back(self):
        closure = self.descent("graphs", sample("exercises/2_rotate.fun"), "--closure").stdout
        self.assertEqual(closure.count("call "), 5)
        self.descent("-", "--from", "scg", stdin=closure)
        self.assertIn("{ xs > xs', ys > ys' }", self.descent("graphs", sample("interleave.fun"), "--compose", "c1 c1").stdout)
        self.assertIn("leads to odds", self.descent("graphs", sample("exercises/1_evens.fun"), "--compose", "c1 c1", status=2).stderr)
        self.assertEqual(self.descent("graphs", sample("quicksort.fun"), "--recursion", "sort").stdout.count("call "), 2)

    def test_a_multipath_repeats_until_its_thread_comes_round(self):
        svg = self.descent("graphs", sample("exercises/2_rotate.fun"), "--multipath", "c1", "--format", "svg").stdout
        thread = [[float(n) for n in found] for found in re.findall(r'class="thread".* y1="(.*?)".* y2="(.*?)"', svg)]
        self.assertEqual(len(thread), 3)
        self.assertEqual([start for start, _ in thread], [end for _, end in thread[-1:] + thread[:-1]])

    @NEEDS_TEX
    def test_each_figure_compiles(self):
        for flags, words in [(["--closure"], "idempotent, descends"), (["--compose", "c1 c3"], "c1 c3"), (["--multipath", "c3 " * 70], "descends")]:
            self.descent("graphs", ACKERMANN, *flags, "--format", "tikz", "-o", "figure.tex")
            self.assertIn(words, self.typeset("figure.tex"))
        awkward = self.write("awkward.scg", 'function "$f"("a_%") call "#c": "$f" -> "$f" { "a_%" > "a_%"\' }')
        self.descent("automata", awkward, "--flow", "flow.tex", "--desc", "desc.tex")
        self.assertIn("$f", self.typeset("flow.tex"))
        self.assertIn(">= a_%", self.typeset("desc.tex"))
        self.descent("complement", sample("formats/finitely_many_a.ba"), "-o", "complement.tex")
        self.assertIn("b", self.typeset("complement.tex"))


if __name__ == "__main__":
    unittest.main()
