"""Definitions in SMT-LIB, with its meaning."""

import json
import subprocess
import unittest
from pathlib import Path

from harness import DESCENT, CommandTest, fault

LISTS = "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (head T) (tail (L T)))))))\n"


class SmtLib(CommandTest):
    def verdicts(self, text):
        answer = self.answer(self.write("script.smt2", text), "--verify", status=None)
        self.assertEqual(answer.get("confirmed"), answer["verdict"] != "unknown", answer)
        return " ".join(function["verdict"] for function in answer["functions"])

    def test_scripts_that_were_misread(self):
        for verdict, names in {
                "loops": ["copy_in_later_scope", "quoted_bang"],
                "unknown": ["quantifier_at_two_sorts", "parameter_under_set", "sort_arguments", "lambda_to_theory",
                            "passed_to_declared"],
                "terminates": ["let_under_if", "let_under_as_or", "let_of_matched_function", "sort_after_pop",
                               "sort_named_par0", "named_in_assert", "sort_parameter_2_7"]}.items():
            for name in names:
                with self.subTest(name):
                    answer = self.answer(fault(f"{name}.smt2"), "--verify", status=None)
                    self.assertEqual((answer["verdict"], answer["confirmed"]), (verdict, verdict != "unknown"))

    def verify(self, script, certificate):
        done = subprocess.run([DESCENT + "-verify", script, self.write("proof.json", json.dumps(certificate)), "--json"],
                              capture_output=True, text=True)
        return json.loads(done.stdout)["certificate"]

    def test_what_is_not_understood_leaves_only_its_callers_open(self):
        for head, term, words in [
                ("", "(ff.to_int (ff.neg n))", "'ff.to_int' is of no theory"),
                ("", "((_ iand 4) n (f n))", "(_ iand 4)"),
                ("(declare-fun app ((-> Int Int)) Int)", "(app f)", "handed to 'app'"),
                ("(declare-datatype B ((b (in (-> Int Int))))) (declare-fun use (B) Int)", "(use (b f))", "handed to 'use'"),
                ("(declare-datatype B ((b (in (-> Int Int))) (c (out Int))))", "(out (b f))", "unspecified out"),
                ("", "(seq.len (seq.unit f))", "handed to 'seq.unit'"),
                ("", "(select (lambda ((y Int)) (f y)) n)", "handed to 'select'"),
                ("(define-fun at ((a (Array Int Int))) Int (select a 0))", "(at (lambda ((y Int)) (f y)))", "as an array"),
                ("(declare-fun app ((-> Int Int)) Int) (define-fun-rec wrap ((g (-> Int Int)) (k Int)) (-> Int Int) "
                 "(ite (> k 0) (wrap (lambda ((y Int)) (g y)) (- k 1)) g))", "(app (wrap f n))", "handed to 'app'"),
                ("(declare-sort-parameter A)", "(ite (forall ((x A) (y A)) (= x y)) 0 1)", "not in the rank"),
                ("(declare-datatype T ((a) (b)))", "(let ((a 1)) (match b ((a 0) (c 1))))", "both a constructor")]:
            with self.subTest(term):
                path = self.write("script.smt2", f"""{head} (define-fun-rec f ((n Int)) Int (+ 1 {term}))
                    (define-fun caller () Int (f 1)) (define-fun-rec other ((n Int)) Int (ite (> n 0) (other (- n 1)) 0))""")
                done = self.descent(path, "--verify", "--json", status=1)
                *_, f, caller, other = json.loads(done.stdout)["functions"]
                self.assertEqual([each["verdict"] for each in (f, caller, other)], ["unknown", "unknown", "terminates"])
                self.assertTrue(other["confirmed"])
                self.assertIn(words, caller["not_understood"])
                self.assertRegex(done.stderr, r"script.smt2:1:\d+: warning: not understood")
                self.assertIn("not understood, in line 1", self.descent(path, status=1).stdout)

    def test_no_certificate_proves_what_is_not_understood(self):
        path = self.write("script.smt2", "(define-fun f () Int (ff.zero))")
        claim = {"version": 1, "problem": "program", "verdict": "terminates", "functions": [["f", "terminates"]], "terms": []}
        self.assertEqual(self.verify(self.write("clear.smt2", "(define-fun f () Int 0)"), claim), "valid")
        name = "what is not understood"
        for proofs in [{}, {"recursions": [{"function": name, "steps": []}]},
                       {"contexts": [{"number": 0, "function": "f", "arguments": []}]},
                       {"contexts": [{"number": 0, "function": name, "invariants": [{"function": name, "claims": []}]},
                                     {"number": 1, "function": "f", "invariants": [{"function": "f", "claims": []}],
                                      "callees": [{"call": "f#1", "contexts": [0]}]}]}]:
            self.assertEqual(self.verify(path, {**claim, **proofs}), "invalid", proofs)

    def test_a_copy_loops_only_on_a_call_that_can_happen(self):
        self.assertEqual(self.verify(fault("ill_sorted_copy.smt2"), json.loads(Path(fault("ill_sorted_copy.json")).read_text())),
                         "invalid")
        self.assertIn("has no sorts", self.answer(fault("ill_sorted_copy.smt2"), "--entry", "g in f", status=2)["message"])
        self.assertEqual(self.verdicts("""
            (define-fun-rec until ((k (-> Int Int)) (n Int)) Int (ite (= n 0) 0 (until k (k n))))
            (define-fun f ((n Int)) Int (until (lambda ((x Int)) (+ x 2)) n))"""), "unknown loops")

    def test_names_that_terms_are_given(self):
        loop = "(define-fun-rec f ((n Int)) Int (ite p (f n) 0))"
        for before, verdicts in [("(assert (! (> 1 2) :named p))", "terminates terminates"),
                                 ("(assert (! true :named q))(assert (or true (! (not q) :weight 1 :named |p|)))", "terminates terminates terminates"),
                                 ("(assert (! (= (abs 1) 1) :named p))(define-fun abs ((n Int)) Int 0)", "terminates loops terminates"),
                                 ("(define-fun g () Bool (! false :named p))", "terminates terminates terminates"),
                                 ("(define-const k Bool false)(assert (let ((k true)) (! k :named p)))", "terminates unknown unknown")]:
            self.assertEqual(self.verdicts(before + loop), verdicts, before)
        self.assertIn("unknown constant 'p'", self.answer(self.write("gone.smt2", f"(push)(assert (! true :named p))(pop){loop}"), status=2)["message"])
        self.assertEqual(self.verdicts("(assert (! (not read) :named p))(define-const c Int 0)"), "terminates")

    def test_datatypes_must_have_finite_values(self):
        pair = "(declare-datatype P (par (a b) ((pair (left a) (right b)))))"
        for fields, status in [("(x T)", 2), ("(x (P Int T))", 2), ("(x (Array Int T))", 2), ("(x U)", 2),
                               ("(x (L T))", 0), ("(x (P Int (L T)))", 0), ("(x (Seq T))", 0)]:
            script = f"{LISTS}{pair}(declare-datatypes ((T 0) (U 0)) (((t {fields})) ((u (y T)))))"
            answer = self.answer(self.write("data.smt2", script), status=status)
            self.assertEqual("no finite value" in answer.get("message", ""), status == 2, fields)
        self.answer(fault("not_well_founded.smt2"), status=2)

    def test_operators_of_other_theories_have_the_sorts_that_the_solvers_give(self):
        terms = ["(concat #x1 #b01)", "((_ extract 5 0) #xff)", "((_ zero_extend 2) #xf)", "((_ repeat 3) #b01)",
                 "(bvcomp #x1 #x2)", "((_ int2bv 6) 1)", "(_ bv3 6)", "(bvadd #x1 #b01)", "((_ extract 9 4) #xff)",
                 "(fp #b0 #b11111111 #b00000000000000000000000)", "((_ to_fp 8 24) RNE 0.5)", "(_ NaN 8 24)",
                 "((_ fp.to_ubv 6) RTZ (_ +zero 8 24))", '(str.at "a" 0)', "(str.len 1)", '(re.* (str.to_re "a"))',
                 "(seq.++ (seq.unit 1) (seq.unit 2))", "(seq.++ (seq.unit 1) (seq.unit true))", "(seq.nth (seq.unit 1) 0)",
                 "(store ((as const (Array Int Int)) 0) 1 2)", "(select ((as const (Array Int Int)) 0) #x1)"]
        sorts = ["(_ BitVec 6)", "(_ BitVec 1)", "Float32", "String", "Int", "RegLan", "(Seq Int)", "(Array Int Int)"]
        scripts = [f"(set-logic ALL)(define-fun c () {sort} {term})" for term in terms for sort in sorts]
        answers = self.objects(*(self.write(f"{i}.smt2", each) for i, each in enumerate(scripts)), status=2)
        for script, answer in zip(scripts, answers, strict=True):
            is_refused = subprocess.run(["cvc5"], input=script, capture_output=True, text=True).returncode != 0
            self.assertEqual(answer["verdict"], "error" if is_refused else "terminates", script)

    def test_there_are_no_run_time_errors(self):
        path = self.write("tail.smt2", LISTS + "(define-fun-rec f ((x (L Int))) Int (+ 1 (f (tail x))))")
        answer = self.answer(path, "--verify", status=1)
        self.assertEqual((answer["verdict"], answer["confirmed"]), ("loops", True))
        self.assertIn("tail of another constructor", answer["choices"][0])
        self.descent("run", path, answer["looping_call"], "--fuel", 1000, status=3)
        for body in ["(ite (> x 0) (f (div x 0)) 0)", "(ite (> x 0) (f (g x)) 0)", "(ite (> x 0) (f (head (as nil (L Int)))) 0)"]:
            script = f"{LISTS}(declare-fun g (Int) Int)(define-fun-rec f ((x Int)) Int {body})"
            self.assertNotEqual(self.verdicts(script), "terminates", body)

    def test_guards_and_substitution(self):
        for body, verdict in [("(and (> x 0) (f (- x 1)))", "terminates"),
                              ("(=> (> x 0) (f (- x 1)))", "terminates"),
                              ("(and (f (- x 1)) (> x 0))", "loops"),
                              ("(let ((r (f (- x 1)))) (or (<= x 0) r))", "terminates"),
                              ("(let ((r (f x))) true)", "terminates"),
                              ("(or (<= x 0) (p x) (f (- x 1)))", "terminates"),
                              ("(or (<= x 0) (forall ((y Int)) (=> (< y x) (f y))))", "terminates")]:
            script = f"(declare-fun p (Int) Bool)(define-fun-rec f ((x Int)) Bool {body})"
            self.assertEqual(self.verdicts(script), verdict, body)

    def test_arguments_range_over_their_sorts(self):
        self.assertEqual(self.verdicts(LISTS + "(define-fun-rec f ((x (L Int))) Int (ite (= x (as nil (L Int))) 0 (f (tail x))))"),
                         "terminates")
        self.assertEqual(self.verdicts("(define-fun-rec f ((b Bool)) Int (ite (= b true) 0 (f (not b))))"), "terminates")

    def test_other_theories_leave_only_their_own_functions_open(self):
        self.assertEqual(self.verdicts("""
            (define-fun-rec halve ((r Real)) Int (ite (< r 1.0) 0 (halve (/ r 2.0))))
            (define-fun-rec fill ((a (Array Int Int)) (i Int)) (Array Int Int) (ite (< i 0) a (fill (store a i 0) (- i 1))))
            (define-fun-rec shift ((v (_ BitVec 8)) (i Int)) (_ BitVec 8) (ite (< i 0) v (shift (bvshl v #x01) (- i 1))))
            (define-fun-rec chop ((s String)) Int (ite (= s "") 0 (chop (str.substr s 1 (str.len s)))))"""),
                         "unknown terminates terminates unknown")

    def test_dialects_and_scopes(self):
        self.assertEqual(self.verdicts("""
            (set-logic ALL) (set-info :source |a ) b|) (echo "(")
            (declare-datatypes (T) ((Old stop (go (item T) (more (Old T))))))
            (define-sort Numbers () (Old Int))
            (push 1) (define-fun-rec f ((x Numbers)) Int (ite (is-go x) (f (more x)) (as -3 Int))) (pop 1)
            (define-funs-rec ((f ((x Int)) Int) (g ((x Int)) Int)) ((g x) (f x)))
            (declare-datatype list (par (a) ((nil) (cons (head a) (tail (list a))))))
            (define-fun-rec map (par (a b) (((h (=> a b)) (x (list a))) (list b)))
              (match x ((nil (_ nil b)) ((cons y z) (cons (@ h y) (map h z))))))
            (define-fun all ((x (list Int))) (list Int) (map (lambda ((y Int)) (+ y 1)) x))
            (define-fun-rec top (par (t) (((m t) (x (list t))) t)) (match x ((nil m) ((cons y z) (top (ite (<= m y) y m) z)))))
            (prove (forall ((x Int)) (= x x))) (check-sat)"""), "terminates loops loops terminates terminates terminates")

    def test_a_script_without_definitions_suits_every_command(self):
        path = self.write("empty.smt2", "(declare-const x Int)(assert (> x 0))")
        for command in [["check", "--verify"], ["graphs"], ["compare"], ["explain", "--html", "page.html"]]:
            self.assertIn("warning: the script defines no function", self.descent(*command, path).stderr)
        self.assertIn("defines no function", self.descent(self.write("blank.smt2", "")).stderr)

    def test_errors_have_positions(self):
        for text, column, words in [("(define-fun f ((x Int)) Bool x)", 30, "Bool is needed"),
                                    ("(define-fun f ((x Int)) Int (f x))", 30, "unknown function"),
                                    ("(define-fun f ((x Nat)) Int 0)", 19, "unknown sort"),
                                    ("(define-fun-rek f () Int 0)", 2, "unknown command"),
                                    ("(pop 1)", 1, "pops more"),
                                    ("(assert true (define-fun-rec f () Int f))", 15, "inside another command"),
                                    ("((assert true))", 2, "expected a name"),
                                    ("(push)(set-option :global-declarations true)", 19, "after 'push'"),
                                    ("(define-fun-rec ! ((x Int)) Int (! x))", 33, ":ATTRIBUTE"),
                                    ("(assert (f x)", 1, "not closed")]:
            with self.subTest(text):
                answer = self.answer(self.write("bad.smt2", text), status=2)
                self.assertIn(words, answer["message"])
                self.assertEqual((answer["line"], answer["column"]), (1, column))


if __name__ == "__main__":
    unittest.main()
