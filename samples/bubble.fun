# Swaps the first two neighbours that are out of order, until there are none.
def sorted(xs) = match xs with a :: b :: r -> a <= b and sorted(b :: r) | _ -> true end
def swap(xs) = match xs with
  | a :: b :: r -> if a > b then b :: a :: r else a :: swap(b :: r)
  | _ -> xs
  end
def sort(xs) = if sorted(xs) then xs else sort(swap(xs))
