import subprocess
import unittest

from harness import DATA, CommandTest, fault


class Automata(CommandTest):
    def test_comments_and_empty_letters(self):
        self.descent("contains", fault("comment_first.ba"), fault("only_b.ba"), status=1)
        self.descent("universal", fault("empty_letter.ba"))
        self.assertIn("2:1: warning", self.descent("universal", self.write("a.ba", "a,[0]->[0]\n%b,[0]->[1]\n")).stderr)

    def test_a_complement_keeps_its_letters(self):
        self.write("odd.ba", "[0]\n %a,[0]->[0]\n,[0]->[1]\nb[1],[1]->[1]\nn-1,[1]->[0]\n[1]\n")
        self.descent("complement", "odd.ba", "-o", "once.ba")
        self.descent("complement", "once.ba", "-o", "twice.ba")
        self.descent("contains", "odd.ba", "twice.ba")
        self.descent("contains", "twice.ba", "odd.ba")

    def test_letters_keep_their_language_as_propositions(self):
        for name in ("letters_ab", "letters_ba", "three_letters", "only_b"):
            self.descent("complement", fault(f"{name}.ba"), "-o", f"{name}.hoa")
        self.descent("contains", "letters_ab.hoa", "letters_ba.hoa")
        self.descent("universal", "three_letters.hoa")
        self.descent("contains", "letters_ab.hoa", "three_letters.hoa")
        self.descent("contains", "three_letters.hoa", "letters_ab.hoa", status=1)

    def test_propositions_keep_their_language_as_letters(self):
        for name in ("proposition_a", "propositions_b_a"):
            self.descent("complement", fault(f"{name}.hoa"), "-o", f"{name}.ba")
        self.assertIn("different propositions", self.descent("contains", "proposition_a.ba", "propositions_b_a.ba", status=2).stderr)
        for name, propositions, a in (("ab", '"a" "b"', 0), ("ba", '"b" "a"', 1)):
            self.write(f"{name}.hoa", f"HOA: v1 Start: 0 AP: 2 {propositions} Acceptance: 0 t --BODY-- State: 0 [{a}] 0 --END--")
            self.descent("complement", f"{name}.hoa", "-o", f"{name}.ba")
        self.descent("contains", "ab.ba", "ba.ba")
        self.descent("contains", "ba.ba", "ab.ba")

    def test_letters_suit_other_tools(self):
        self.assertIn("\nn_1,[f]->[f]\n", self.descent("automata", fault("dash_in_call.scg"), "--flow", "-").stdout)

    def test_hoa_versions_and_messages(self):
        self.descent("universal", fault("version_1_1.hoa"))
        self.assertIn('!"x > 0 | y"', self.descent("universal", fault("operator_in_name.hoa"), status=1).stdout)
        file = self.write("a.hoa", "HOA: v1 Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--")
        self.assertIn("none is declared", self.descent("universal", file, status=2).stderr)

    def test_graphviz_takes_a_long_label(self):
        self.descent("generate", "automaton", "--letters", 4000, "--states", 1, "--density", 1, "-o", "x.dot")
        self.assertIn(b"a3999", subprocess.run(["dot", "-Tsvg", self.folder / "x.dot"], capture_output=True, check=True).stdout)


class Graphs(CommandTest):
    def test_cyclists_habits(self):
        self.descent(fault("semicolon.json"))
        self.assertIn("warning: a second edge from 0 to 0", self.descent(fault("parallel_edges.json")).stderr)

    def test_a_sum_of_sizes_says_so(self):
        self.assertEqual(self.answer(fault("sum_of_sizes.fun"))["functions"][0]["ranking"], "size(x) + size(y)")


class VersionOne(CommandTest):
    def test_saved_files_open(self):
        saved = DATA / "version1"
        for name in ("gcd.fun", "gcd.scg", "gcd.json"):
            self.descent(saved / name)
        for extension in ("ba", "hoa"):
            self.descent("contains", saved / f"flow.{extension}", saved / f"desc.{extension}", status=1)
        self.descent("contains", saved / "not_letters_ab.hoa", saved / "not_letters_ba.hoa")
        self.descent("universal", saved / "not_three_letters.hoa")


if __name__ == "__main__":
    unittest.main()
