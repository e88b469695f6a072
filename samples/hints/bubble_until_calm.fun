# Bubble sort that repeats passes until one makes no swap.
def pass(xs)
  ensures let (ys, swapped) = result in inversions(ys) + (if swapped then 1 else 0) <= inversions(xs)
= match xs with
  | a :: b :: r ->
      if a > b then let (ys, _) = pass(a :: r) in (b :: ys, true)
      else let (ys, swapped) = pass(b :: r) in (a :: ys, swapped)
  | _ -> (xs, false)
  end
def sort(xs) decreases inversions(xs) = let (ys, swapped) = pass(xs) in if swapped then sort(ys) else ys


def below(x, xs) = match xs with y :: r -> (if y < x then 1 else 0) + below(x, r) | _ -> 0 end
def inversions(xs) = match xs with x :: r -> below(x, r) + inversions(r) | _ -> 0 end
lemma same_items(x, xs) = (let (ys, _) = pass(xs) in below(x, ys)) == below(x, xs)
