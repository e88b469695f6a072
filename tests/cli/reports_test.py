import csv
import json
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from harness import SAMPLES, CommandTest, sample, shuffle_problem

AWKWARD = r'''function "f</script>&"("x_1'", "a\"b\\N", "$%#^~{}é")
call "=c": "f</script>&" -> "f</script>&" { "x_1'" > "x_1'"', "a\"b\\N" >= "$%#^~{}é"' }'''


class Graphs(CommandTest):
    def test_printed_graphs_have_the_programs_verdict(self):
        for name in ("quicksort.fun", "binary_search.fun", "ladder/mcs.fun", "ladder/mcs-implied.fun", "formats/quotient.ari"):
            self.descent("-", "--from", "scg", stdin=self.descent("graphs", sample(name)).stdout)
            self.descent("-", "--from", "json", stdin=self.descent("graphs", sample(name), "--format", "sloped").stdout)
            elaborated = self.descent("graphs", sample(name), "--elaborate").stdout
            self.descent("-", "--from", "scg", "--abstraction", "mcs-direct", stdin=elaborated)

    def test_a_private_recursion_that_nothing_calls_is_listed_too(self):
        file = self.write("unused.fun", "private def f(xs) = f(tl(xs)) def g(x) = x")
        self.assertIn("call c1: f -> f { xs > xs' }", self.descent("graphs", file).stdout)

    def test_json_has_positions_and_reverse_determinism(self):
        graphs = json.loads(self.descent("graphs", sample("gcd.fun"), "--format", "json", "--abstraction", "mcs-implied").stdout)
        self.assertEqual((graphs["calls"][0]["line"], graphs["calls"][0]["column"]), (4, 22))
        self.assertIn({"from": "y", "to": "x", "strict": True}, graphs["calls"][0]["arcs"])
        self.assertFalse(graphs["components"][0]["reverse_deterministic"])

    def test_names_survive_svg_and_dot(self):
        file = self.write("awkward.scg", AWKWARD)
        by_dot = subprocess.run(["dot", "-Tsvg"], input=self.descent("graphs", file, "--format", "dot").stdout,
                                capture_output=True, encoding="utf-8", check=True).stdout
        for svg in (self.descent("graphs", file, "--format", "svg").stdout, by_dot):
            texts = {node.text.strip() for node in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")}
            self.assertLessEqual({"x_1'", 'a"b\\N', "$%#^~{}é"}, texts)

    @unittest.skipUnless(shutil.which("pdflatex") and shutil.which("pdftotext"), "needs pdflatex and pdftotext")
    def test_tikz_compiles_with_names_intact(self):
        self.descent("graphs", self.write("awkward.scg", AWKWARD), "--format", "tikz", "-o", "figure.tex")
        subprocess.run(["pdflatex", "-halt-on-error", "figure.tex"], cwd=self.folder, capture_output=True, check=True)
        text = subprocess.run(["pdftotext", "figure.pdf", "-"], cwd=self.folder, capture_output=True, encoding="utf-8", check=True).stdout
        for name in ("x_1'", 'a"b\\N', "$%#^~{}"):
            self.assertIn(name, text)


class Compare(CommandTest):
    def test_one_file_names_what_made_the_difference(self):
        functions = {f["name"]: f for f in self.answer("compare", sample("quicksort.fun"))["functions"]}
        self.assertEqual(functions["below"]["first_success"], "structural")
        self.assertEqual(functions["sort"]["first_success"], "sizes")
        self.assertIn("size(below(pivot, items)) <= size(items)", functions["sort"]["reasons"])

    def test_a_folder_gets_a_row_per_file_and_totals(self):
        self.assertRegex(self.descent("compare", sample("ladder")).stdout, r"proved, of 8 +1 +2 +3 +4 +5 +6 +7 +8 +8\n")

    def test_solvers_and_csv(self):
        file = self.write('=a,"b".scg', shuffle_problem(3))
        rows = list(csv.DictReader(self.descent("compare", '=a,"b".scg', "--solvers", "--csv").stdout.splitlines()))
        self.assertEqual({(row["file"], row["verdict"]) for row in rows}, {("'=a,\"b\".scg", "terminates")})
        explored = {row["method"]: int(row["explored"]) for row in rows}
        self.assertGreater(explored["ljb-plain"], explored["ljb"])
        self.assertEqual(len(self.answer("compare", file, "--solvers")["results"]), 8)


class Explain(CommandTest):
    def explain(self, program, *arguments):
        return self.descent("explain", self.write("p.fun", program), *arguments, status=None).stdout

    def test_the_three_reasons_are_told_apart(self):
        text = self.explain("def f(a, b, c) = if c == 0 then 0 else f(a + 1, b - 1, c * c - b)", "--abstraction", "mcs")
        self.assertRegex(text, r"a := a \+ 1 +a grows\n")
        self.assertRegex(text, r"b := b - 1 +b falls without a bound\n")
        self.assertRegex(text, r"c := c \* c - b +c grows in some calls\n")

    def test_an_argument_is_compared_with_its_namesake_or_says_with_what(self):
        text = self.explain("def f(a, b) = if b == 0 then 0 else g(a * b - b, a * a - a) def g(b, c) = f(c * c - b, b + c)", "--abstraction", "mcs")
        self.assertRegex(text, r"b := a \* b - b +b grows in some calls\n")
        self.assertRegex(text, r"a := c \* c - b +a grows in some calls, against the old [bc]\n")

    def test_a_stronger_rung_is_named(self):
        self.assertIn("use --abstraction measures", self.explain("def f(n) = if n < 9 then f(n + 1) else 0", "--abstraction", "structural"))

    def test_cases_are_given_with_their_conditions(self):
        self.assertRegex(self.descent("explain", SAMPLES / "hints" / "unification.fun").stdout, r"case 1: c\d+, when eqs is ")

    def test_without_a_ranking_function_the_loops_are_shown(self):
        problem = "function f(x, y, z) call a: f -> f { x > z', y >= x', z >= y' } call b: f -> f { x > x', z >= y', z > z' }"
        text = self.descent("explain", self.write("p.scg", problem)).stdout
        self.assertIn("No ranking function", text)
        self.assertRegex(text, r"\n +a +\{.*\} +thread x > z >= y >= x, over 3 turns\n")

    def test_long_traces_are_cut_with_a_count(self):
        text = self.descent("explain", self.write("p.scg", shuffle_problem(4)), "--steps", "--max-steps", 5).stdout
        self.assertRegex(text, r"  5\. .*\n.*\n  \.\.\. and \d+ more steps")

    def test_the_page_is_self_contained_and_keeps_text_as_text(self):
        self.descent("explain", self.write("awkward.scg", AWKWARD), "--html", "page.html")
        page = (self.folder / "page.html").read_text()
        self.assertEqual(page.count("</script>"), 2)
        self.assertNotRegex(page, r'(src|href)="[^#]')


class Automata(CommandTest):
    def test_exported_automata_have_the_problems_verdict(self):
        for name, status in (("permuted.fun", 0), ("late_start.fun", 0), ("formats/once.scg", 0), ("exercises/6_fan_in.scg", 1)):
            for extension in ("ba", "hoa"):
                for reduction in ("ljb", "compact"):
                    flow, descent = f"flow.{extension}", f"desc.{extension}"
                    self.descent("automata", sample(name), "--flow", flow, "--desc", descent, "--reduction", reduction)
                    self.descent("contains", flow, descent, status=status)
                    self.descent("contains", flow, descent, "--solver", "single-graph", "--assume-suffix-closed", status=status)

    def test_a_no_comes_with_a_word(self):
        rare, often = sample("formats/finitely_many_a.ba"), sample("formats/infinitely_many_b.ba")
        self.assertEqual(self.answer("contains", rare, often)["verdict"], "contained")
        self.assertEqual(set(self.answer("contains", often, rare, status=1)["word"]["cycle"]), {"a", "b"})
        self.assertEqual(set(self.answer("universal", often, status=1)["word"]["cycle"]), {"a"})
        self.assertIn("strongly suffix closed", self.descent("contains", rare, often, "--solver", "single-graph", status=2).stderr)

    def test_complementing_twice_changes_nothing(self):
        for name in ("formats/finitely_many_a.ba", "formats/both_infinitely_often.hoa"):
            once, twice = (f"{stem}.{name.rsplit('.', 1)[1]}" for stem in ("once", "twice"))
            self.descent("complement", sample(name), "-o", once)
            self.descent("contains", once, sample(name), status=1)
            if name.endswith(".ba"):
                self.descent("complement", once, "-o", twice)
                self.descent("contains", twice, sample(name))
                self.descent("contains", sample(name), twice)

    def test_generators_are_seeded(self):
        for kind in ("problem", "automaton"):
            first, again, other = (self.descent("generate", kind, "--seed", seed).stdout for seed in (7, 7, 8))
            self.assertEqual(first, again)
            self.assertNotEqual(first, other)


if __name__ == "__main__":
    unittest.main()
