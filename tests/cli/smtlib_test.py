"""Definitions in SMT-LIB, with its meaning."""

import random
import subprocess
import unittest

from harness import CommandTest

LISTS = "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (head T) (tail (L T)))))))\n"


def random_term(sort, scope, depth, pick):
    def term(wanted, more=()):
        return random_term(wanted, {**scope, **dict(more)}, depth - 1, pick)

    if depth == 0:
        constants = {"Int": ["0", "2", "(- 3)"], "Bool": ["true", "false"], "List": ["(as nil List)"]}[sort]
        return pick(constants + 2 * [name for name in sorted(scope) if scope[name] == sort])
    x, y, bound = pick("uv"), pick("uvw"), pick(["Int", "Bool", "List"])
    forms = [lambda: f"(ite {term('Bool')} {term(sort)} {term(sort)})",
             lambda: f"(let (({x} {term(bound)}) (z {term('Int')})) {term(sort, [(x, bound), ('z', 'Int')])})",
             lambda: f"(match {term('List')} ((nil {term(sort)}) ((cons h {y}) {term(sort, [('h', 'Int'), (y, 'List')])})))"]
    forms += {"Int": [lambda: f"({pick('+-*')} {term('Int')} {term('Int')} {term('Int')})",
                      lambda: f"({pick(['div', 'mod'])} {term('Int')} {term('Int')})",
                      lambda: f"({pick(['abs', '-'])} {term('Int')})",
                      lambda: f"(head (cons {term('Int')} {term('List')}))",
                      lambda: f"(head {term('List')})"],
              "Bool": [lambda: f"({pick(['and', 'or', '=>', 'xor', '='])} {term('Bool')} {term('Bool')} {term('Bool')})",
                       lambda: f"({pick(['<', '<=', '>', '>=', '=', 'distinct'])} {term('Int')} {term('Int')} {term('Int')})",
                       lambda: f"(not (= {term('List')} {term('List')}))",
                       lambda: f"((_ is {pick(['nil', 'cons'])}) {term('List')})"],
              "List": [lambda: f"(cons {term('Int')} {term('List')})"] * 3 + [lambda: f"(tail {term('List')})"]}[sort]
    return pick(forms)()


class SmtLib(CommandTest):
    def verdicts(self, text):
        answer = self.answer(self.write("script.smt2", text), "--verify", status=None)
        self.assertEqual(answer.get("confirmed"), answer["verdict"] != "unknown", answer)
        return " ".join(function["verdict"] for function in answer["functions"])

    def test_ground_calls_have_the_values_that_z3_gives(self):
        fixed = 0
        for seed in range(60):
            pick = random.Random(seed).choice
            scope = {"n": "Int", "xs": "List"}
            script = ("(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))\n"
                      f"(define-fun-rec f ((n Int) (xs List)) Int (ite (<= n 0) {random_term('Int', scope, 2, pick)}\n"
                      f"  (let ((rec (f (- n 1) {random_term('List', scope, 1, pick)})))"
                      f" {random_term('Int', {**scope, 'rec': 'Int'}, 3, pick)})))\n").replace("List", "Ints")
            call = "(f 2 (cons 5 (cons (- 7) nil)))"
            run = self.answer("run", self.write("random.smt2", script), call)
            # Where a value is left open, Z3 must not rule out descent's. It may give up on that.
            is_open = run.get("unspecified", False)
            question = f"{script}(assert ({'=' if is_open else 'distinct'} {call} {run['value']}))(check-sat)"
            said = subprocess.run(["z3", "-in", "rlimit=50000"], input=question, capture_output=True, text=True).stdout
            self.assertIn(said, ["sat\n", "unknown\n"] if is_open else ["unsat\n"], question)
            fixed += not is_open
        self.assertGreater(fixed, 15)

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
            (push 1) (define-fun-rec f ((x Numbers)) Int (ite (is-go x) (f (more x)) 0)) (pop 1)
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
            self.descent(*command, path)

    def test_errors_have_positions(self):
        for text, column, words in [("(define-fun f ((x Int)) Bool x)", 30, "Bool is needed"),
                                    ("(define-fun f ((x Int)) Int (f x))", 30, "unknown function"),
                                    ("(define-fun f ((x Nat)) Int 0)", 19, "unknown sort"),
                                    ("(define-fun-rek f () Int 0)", 2, "unknown command"),
                                    ("(pop 1)", 1, "pops more"),
                                    ("(assert (f x)", 1, "not closed")]:
            with self.subTest(text):
                answer = self.answer(self.write("bad.smt2", text), status=2)
                self.assertIn(words, answer["message"])
                self.assertEqual((answer["line"], answer["column"]), (1, column))


if __name__ == "__main__":
    unittest.main()
