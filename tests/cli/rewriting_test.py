import unittest

from harness import SAMPLES, CommandTest, fault


class Techniques(CommandTest):
    def verdict(self, text):
        answer = self.answer(self.write("system.trs", text), "--verify", status=None)
        self.assertEqual(answer["certificate"], "valid")
        return answer["verdict"]

    def test_removing_an_item_shrinks_a_list_only_if_it_is_found(self):
        text = (SAMPLES / "formats" / "selection_sort.trs").read_text()
        self.assertEqual(self.verdict(text), "terminates")
        self.assertEqual(self.verdict(text.replace("below(x, zero) -> no", "below(x, zero) -> yes")), "loops")
        self.assertNotEqual(self.verdict(text.replace("least(cons(x, nil)) -> x", "least(cons(x, nil)) -> zero")), "terminates")

    def test_a_cycle_loops_even_if_no_run_gets_past_its_helper(self):
        self.assertEqual(self.verdict("""(VAR x y) (RULES again(x) -> again(ack(s(s(s(s(s(z))))), s(s(z))))
            ack(z, y) -> s(y)  ack(s(x), z) -> ack(x, s(z))  ack(s(x), s(y)) -> ack(x, ack(s(x), y)))"""), "loops")

    def test_a_guard_some_calls_before_the_fall(self):
        self.assertEqual(self.verdict("""(VAR x y) (RULES turn(x, y, one) -> turn(empty(x), x, two)  turn(no, x, two) -> turn(rest(x), x, three)
            turn(x, y, three) -> turn(x, x, one)  empty(z) -> yes  empty(s(x)) -> no  rest(z) -> z  rest(s(x)) -> x)"""), "terminates")


class Competition(CommandTest):
    def test_the_competition_format(self):
        def first_line(name, text, status):
            return self.descent(self.write(name, text), "--termcomp", status=status).stdout.splitlines()[0]

        self.assertEqual(first_line("a.trs", "(VAR x) (RULES f(s(x)) -> f(x))", 0), "YES")
        self.assertEqual(first_line("b.trs", "(VAR x) (RULES f(x) -> f(s(x)))", 1), "NO")
        self.assertEqual(first_line("c.trs", "(VAR x) (RULES f(x) ->= f(x)  g -> a)", 1), "MAYBE")
        self.assertEqual(first_line("d.trs", "(VAR x) (RULES f(x) ->= f(x)  g(x) -> g(x))", 1), "NO")
        toyama = "(VAR x y) (RULES f(a, b, x) -> f(x, x, x)  g(x, y) -> x  g(x, y) -> y)"
        self.assertEqual(first_line("e.trs", "(STRATEGY INNERMOST)" + toyama, 0), "YES")
        self.assertEqual(first_line("f.trs", toyama, 0), "MAYBE")
        self.assertFalse(self.answer("f.trs")["carries_over"])
        self.assertTrue(self.answer("a.trs")["carries_over"])

    def first_line(self, *arguments, status):
        return self.descent(*arguments, status=status).stdout.splitlines()[0]

    def test_a_counter_that_gets_stuck_is_no_loop(self):
        self.assertNotEqual(self.answer(fault("counter_gets_stuck.trs"), status=None)["verdict"], "loops")

    def test_a_helper_may_loop_for_free(self):
        self.assertEqual(self.first_line(fault("free_loop_in_helper.trs"), "--termcomp", status=1), "MAYBE")

    def test_the_strategy_is_the_one_that_is_asked_about(self):
        toyama = fault("toyama.ari")
        self.assertEqual(self.first_line(toyama, "--termcomp", status=0), "MAYBE")
        self.assertEqual(self.first_line(toyama, "--termcomp", "--strategy", "innermost", status=0), "YES")
        self.assertEqual(self.first_line("--timeout=60", "--category=TRS_Innermost", toyama, status=0), "YES")
        self.assertEqual(self.first_line("--timeout=60", "--category=TRS_Standard", toyama, status=1), "MAYBE")
        self.assertEqual(self.first_line("--category=TRS_Standard", fault("minus.ari"), status=1), "NO")
        answer = self.answer(toyama, "--strategy", "full", status=1)
        self.assertEqual((answer["verdict"], answer["strategy"]), ("unknown", "full"))
        self.descent(fault("other_sections.trs"), "--strategy", "full")
        self.descent(toyama, "--category=TRS_Standard", "--strategy=innermost", status=2)

    def test_what_is_not_decided_is_maybe(self):
        self.assertEqual(self.descent("--name").stdout, "descent\n")
        self.assertEqual(self.first_line("--category=TRS_Outermost", fault("minus.ari"), status=1), "MAYBE")
        self.assertEqual(self.first_line("--category=TRS_Standard", self.write("c.ari", "(format CTRS)"), status=2), "MAYBE")
        self.assertEqual(self.first_line(fault("other_function_loops.trs"), "--termcomp", "--entry", "f", status=2), "MAYBE")
        stuck_start = "(VAR x) (RULES f(x) -> f(x)) (STARTTERM (AUTOMATON))"
        self.assertEqual(self.first_line(self.write("s.trs", stuck_start), "--termcomp", status=1), "MAYBE")


class Formats(CommandTest):
    def test_files_mean_what_their_formats_say(self):
        for name, status in (("entity.xml", 1), ("latin2.xml", 1), ("bracket_in_string.trs", 1), ("other_sections.trs", 0), ("dash_ends_name.trs", 0)):
            self.assertEqual(self.answer(fault(name), status=status)["verdict"], ("terminates", "loops")[status])

    def test_what_cannot_be_read_is_refused_by_name(self):
        cases = {"a.xml": ('<!DOCTYPE problem [<!ENTITY e SYSTEM "other.xml">]><problem>&e;</problem>', "not defined in the file"),
                 "b.xml": ('<!DOCTYPE problem SYSTEM "other.dtd"><problem>&e;</problem>', "not defined in the file"),
                 "c.xml": ('<?xml version="1.0" encoding="nonesuch"?><problem/>', "'NONESUCH' is not known"),
                 "d.trs": ("(STRATEGY FULL) (STRATEGY INNERMOST)", "two strategies"),
                 "e.ari": ("(fun f 1)\n(rule (f x) x\n(fun g 1)\n", "2:1: error: this bracket is not closed"),
                 "f.srs": ("(RULES a b -> b a)", "string rewriting")}
        for name, (text, message) in cases.items():
            self.assertIn(message, self.descent(self.write(name, text), status=2).stderr)

    def test_rules_inside_a_string_get_a_warning(self):
        file = self.write("a.trs", '(RULES a -> b) (COMMENT "x) (RULES b -> a) (COMMENT y")')
        self.assertIn("1:25: warning: these rules are inside a string", self.descent(file).stderr)

    def test_every_looping_call_reads_back(self):
        for name in ("-", "--", "-a", "<-", "a->b", "|", "a|b c", '"', "[a,b]", "++", "check", "a\u2003b", "==", "RULES", "\u2192="):
            for argument in ("", "<arg><var>x</var></arg>"):
                term = f"<funapp><name><![CDATA[{name}]]></name>{argument}</funapp>"
                file = self.write("odd.xml", f"<problem><trs><rules><rule><lhs>{term}</lhs><rhs>{term}</rhs></rule></rules></trs></problem>")
                self.descent("run", "--fuel", 9, file, self.answer(file, status=1)["looping_call"], status=3)
        self.descent("run", fault("minus.ari"), "-(x, x)", "--fuel", 9, status=3)

    def test_a_file_may_have_any_name(self):
        for name in ("[a,b]", "++", "run"):
            self.write(name, "def f(x) = x")
            self.assertEqual(self.answer("check", name, "--from", "fun")["file"], name)


if __name__ == "__main__":
    unittest.main()
