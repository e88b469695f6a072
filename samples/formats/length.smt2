(set-logic ALL)
(declare-datatypes ((Lst 1)) ((par (T) ((nil) (cons (head T) (tail (Lst T)))))))
(define-fun-rec length ((xs (Lst Int))) Int
  (match xs ((nil 0) ((cons x rest) (+ 1 (length rest))))))
(define-fun-rec range ((from Int) (to Int)) (Lst Int)
  (ite (>= from to) (as nil (Lst Int)) (cons from (range (+ from 1) to))))
(assert (distinct (length (range 0 3)) 3))
(check-sat)
