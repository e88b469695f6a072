data Row = End | Cell(value, next)

def deal(row) = match row with
  | End -> (End, End)
  | Cell(x, rest) -> let (a, b) = deal(rest) in (Cell(x, b), a)
  end

def merge(a, b) = match (a, b) with
  | (End, _) -> b
  | (_, End) -> a
  | (Cell(x, xs), Cell(y, ys)) -> if x <= y then Cell(x, merge(xs, b)) else Cell(y, merge(a, ys))
  end

def sort(row) = match row with
  | Cell(_, Cell(_, _)) -> let (a, b) = deal(row) in merge(sort(a), sort(b))
  | _ -> row
  end
