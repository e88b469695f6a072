; Copies for sorts and for functions, lazy lets, open values, a quantifier, and a name that is used again.
(declare-datatype List (par (a) ((nil) (cons (head a) (tail (List a))))))
(declare-fun wanted (Int) Bool)
(define-fun-rec least (par (a) (((best a) (xs (List a))) a))
  (ite ((_ is nil) xs) best (least (ite (<= best (head xs)) best (head xs)) (tail xs))))
(define-fun-rec fold (par (a) (((step (=> a Int Int)) (xs (List a))) Int))
  (match xs ((nil 0) ((cons x rest) (let ((sum (fold step rest))) (step x sum))))))
(define-fun total ((k Int) (xs (List Int))) Int (fold (lambda ((x Int) (sum Int)) (+ sum (div (least x xs) k))) xs))
(push 1)
(define-fun-rec search ((n Int)) Bool
  (let ((rest (search (- n 1)))) (or (<= n 0) (exists ((m Int)) (wanted (* m n))) rest)))
(pop 1)
(define-fun-rec until ((next (=> Int Int)) (n Int)) Int (ite (= n 0) 0 (until next (@ next n))))
(define-fun search ((n Int)) Int (until (lambda ((x Int)) (+ x 2)) n))
