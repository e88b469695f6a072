(set-logic ALL)
; How often n can be halved. The case of 0 is forgotten.
(define-fun-rec halvings ((n Int)) Int
  (ite (= n 1) 0 (+ 1 (halvings (div n 2)))))
; So that unsat proves: halvings(0) is 42.
(assert (distinct (halvings 0) 42))
(check-sat)
