# The hints speak of a count that is written as a fold.
def fold(f, total, xs) = match xs with | [] -> total | x :: rest -> f(x, fold(f, total, rest)) end
def count(xs) = fold(\(_, n) -> n + 1, 0, xs)

def skip_zeros(xs) ensures count(result) <= count(xs) = match xs with
  | 0 :: rest -> skip_zeros(rest)
  | _ -> xs
  end

def words(xs) decreases count(xs) = match xs with
  | [] -> 0
  | _ :: rest -> 1 + words(skip_zeros(rest))
  end

def glue(xs, ys) = match xs with | [] -> ys | x :: rest -> x :: glue(rest, ys) end
lemma count_of_glue(xs, ys) = count(glue(xs, ys)) == count(xs) + count(ys)
