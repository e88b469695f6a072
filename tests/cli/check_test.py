import os
import pty
import subprocess
import unittest

from harness import DESCENT, SAMPLES, CommandTest, sample


class Check(CommandTest):
    def test_each_verdict_has_its_status_and_fields(self):
        proved = self.answer(sample("ackermann.fun"))
        self.assertEqual(proved["functions"],
                         [{"name": "ack", "verdict": "terminates", "abstraction": "structural", "ranking": "(m, n)",
                           "techniques": ["size-change graphs"], "measures": ["(m, n)"], "contracts": "kept"}])
        self.assertEqual(self.answer("check", sample("collatz.fun"), status=1)["components"][0]["cycle"], ["c2"])
        self.assertEqual(self.answer(sample("exercises/6_fan_in.scg"), status=1)["verdict"], "no-descent")
        error = self.answer(self.write("typo.fun", "def ack(m) =\n  akc(m)"), status=2)
        self.assertEqual([error[key] for key in ("verdict", "message", "line", "column")],
                         ["error", "unknown function 'akc'", 2, 3])

    def test_looping_calls_are_valid_input_to_run(self):
        odd_names = self.write("odd.ari", "(fun |f, g| 1) (fun s 1) (rule (|f, g| x) x) (rule (|f, g| x) (|f, g| (s x)))")
        for file in (sample("factorial.fun"), sample("seesaw.fun"), sample("exercises/3_keep.fun"), odd_names):
            call = self.answer(file, status=1)["looping_call"]
            self.assertIn("out of fuel", self.descent("run", file, call, "--fuel", 1000, status=3).stderr)

    def test_a_bad_file_does_not_stop_the_others(self):
        files = [sample("factorial.fun"), "missing.fun", self.write("empty.fun", ""), sample("formats/two.jsonl"), sample("gcd.fun")]
        self.assertEqual([answer["verdict"] for answer in self.objects(*files, status=2)],
                         ["loops", "error", "error", "terminates", "no-descent", "terminates"])

    def test_a_bad_line_does_not_stop_the_others(self):
        good = (SAMPLES / "formats/two.jsonl").read_text().splitlines()[0]
        answers = self.objects(self.write("lines.jsonl", f'{good}\n\n{{"Node": 3}}\n{good}'), status=2)
        self.assertEqual([(a["name"], a["verdict"]) for a in answers],
                         [("falls", "terminates"), ("line 3", "error"), ("falls", "terminates")])
        self.assertEqual(answers[1]["line"], 3)

    def test_entry_limits_the_question(self):
        program = self.write("two.fun", "def good(x) = x def bad(x) = bad(x)")
        self.assertEqual([f["name"] for f in self.answer(program, "--entry", "good")["functions"]], ["good"])
        self.assertIn("did you mean 'good'", self.descent(program, "--entry", "goof", status=2).stderr)
        self.descent(self.write("two.scg", "function good() function bad() call c: bad -> bad { }"), "--entry", "good")

    def test_a_failed_projection_is_unknown(self):
        self.assertEqual(self.answer(sample("formats/once.scg"), "--abstraction", "mcs-implied", status=1)["verdict"], "unknown")
        for solver in ("auto", "ljb-plain", "ljb", "rank2", "rank", "single-graph", "double-graph", "scp"):
            self.descent(sample("formats/once.scg"), "--solver", solver)

    def test_rank2_names_the_arcs_that_stop_it(self):
        text = self.descent(sample("exercises/6_fan_in.scg"), "--solver", "rank2", status=1).stdout
        self.assertIn("x > y' and y >= y' in c", text)

    def test_files_as_people_save_them(self):
        for name in ("ackermann.fun", "formats/ackermann.scg", "formats/quotient.ari", "formats/quotient.trs",
                     "formats/half.xml", "formats/swap.json"):
            text = (SAMPLES / name).read_text()
            extension = name.rsplit(".", 1)[1]
            for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
                self.descent(self.write(f"my file.{extension.upper()}", text.rstrip().replace("\n", "\r\n").encode(encoding)))
            self.descent("-", "--from", extension, stdin=text)
        self.assertIn("--from", self.descent("-", status=2).stderr)

    def test_a_doubtful_code_page_gets_a_warning_and_names_stay_apart(self):
        rules = "(VAR x) (RULES %s(x) -> x)"
        self.assertEqual(self.descent(self.write("west.trs", (rules % "größe").encode("cp1252"))).stderr, "")
        self.assertIn("save it as UTF-8", self.descent(self.write("east.trs", (rules % "длина").encode("cp1251"))).stderr)
        self.descent(self.write("unassigned.trs", b"(VAR x) (RULES f\x81(x) -> f\x8d(x))"))

    def test_an_invisible_character_is_named(self):
        self.assertIn("control character U+001B", self.descent(self.write("p.fun", "\x1b[32mdef f() = 1"), status=2).stderr)

    def test_a_problem_may_be_named_by_a_number_but_not_by_a_broken_string(self):
        lines = '{"name": 7 , "Node": [], "Edge": []}\n{"name": "\\q", "Node": [], "Edge": []}\n'
        numbered, broken = self.objects(self.write("p.jsonl", lines), status=2)
        self.assertEqual((numbered["name"], broken["verdict"]), ("7", "error"))

    def test_bad_usage(self):
        for arguments, advice in ((["--solver", "rnak2"], "did you mean 'rank2'"), (["--timeout", "-1"], "--timeout takes"),
                                  (["--timeout", "nan"], "--timeout takes"), (["--jobs", "0"], "--jobs takes"), (["--wat"], "--wat")):
            self.assertIn(advice, self.descent(sample("gcd.fun"), *arguments, status=2).stderr)
        self.assertIn("did you mean 'check'", self.descent("chekc", sample("gcd.fun"), status=2).stderr)
        self.assertIn("descent contains", self.descent(sample("formats/finitely_many_a.ba"), status=2).stderr)
        self.assertRegex(self.descent("--version").stdout, r"^descent \d+\.\d+\.\d+\n$")

    def test_colour_only_on_a_terminal_and_not_against_no_color(self):
        def on_terminal(**environment):
            try:
                reader, writer = pty.openpty()
            except OSError:
                self.skipTest("there are no pseudo-terminals, as in a bare chroot")
            subprocess.run([DESCENT, sample("gcd.fun")], stdout=writer, check=True, env={"TERM": "xterm", **environment})
            text = os.read(reader, 4096)
            os.close(reader)
            os.close(writer)
            return text

        self.assertIn(b"\x1b[", on_terminal())
        self.assertNotIn(b"\x1b[", on_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b[", self.descent(sample("gcd.fun")).stdout)


class Run(CommandTest):
    def test_values_errors_and_fuel(self):
        self.assertEqual(self.descent("run", sample("ackermann.fun"), "ack(2, 3)").stdout, "9\n")
        self.assertEqual(self.answer("run", sample("ackermann.fun"), "ack(2, 3)", "--fuel", 44)["value"], "9")
        self.assertEqual(self.answer("run", sample("ackermann.fun"), "ack(2, 3)", "--fuel", 43, status=3)["result"], "out-of-fuel")
        self.assertIn("<call>:1:1: error: the argument for 'm: nat'", self.descent("run", sample("ackermann.fun"), "ack(-1, 0)", status=1).stderr)
        self.assertIn("reverse.fun:5:", self.descent("run", sample("reverse.fun"), "reverse(3)", status=1).stderr)
        self.assertIn("did you mean 'ack'", self.descent("run", sample("ackermann.fun"), "akc(1, 1)", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
