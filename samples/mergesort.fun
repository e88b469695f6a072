# Each half is smaller than the whole only because there are at least two items.
def sort(items) = match items with
  | x :: y :: rest -> let (xs, ys) = deal(rest) in merge(sort(x :: xs), sort(y :: ys))
  | _ -> items
  end

def deal(items) = match items with
  | [] -> ([], [])
  | x :: rest -> let (xs, ys) = deal(rest) in (x :: ys, xs)
  end

def merge(xs, ys) = match (xs, ys) with
  | (x :: rest, y :: _) when x <= y -> x :: merge(rest, ys)
  | (_, y :: rest) -> y :: merge(xs, rest)
  | _ -> xs
  end
