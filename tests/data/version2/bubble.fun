# Swaps the first two neighbours that are out of order, until there are none.
def sorted(xs) = match xs with a :: b :: r -> a <= b and sorted(b :: r) | _ -> true end
def swap(xs)
  ensures sorted(xs) or inversions(result) < inversions(xs)
= match xs with
  | a :: b :: r -> if a > b then b :: a :: r else a :: swap(b :: r)
  | _ -> xs
  end
def sort(xs) decreases inversions(xs) = if sorted(xs) then xs else sort(swap(xs))

def below(x, xs) = match xs with y :: r -> (if y < x then 1 else 0) + below(x, r) | _ -> 0 end
def inversions(xs) = match xs with x :: r -> below(x, r) + inversions(r) | _ -> 0 end
lemma same_items(x, xs) = below(x, swap(xs)) == below(x, xs)
