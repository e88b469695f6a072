# The recursive calls are on results of other functions. The proof needs to know that
# filtering never makes a list larger, and descent proves that first, by induction.
def sort(items) = match items with
  | [] -> []
  | pivot :: rest -> sort(below(pivot, rest)) ++ pivot :: sort(from(pivot, rest))
  end

def below(pivot, items) = match items with
  | [] -> []
  | x :: rest when x < pivot -> x :: below(pivot, rest)
  | _ :: rest -> below(pivot, rest)
  end

def from(pivot, items) = match items with
  | [] -> []
  | x :: rest when x >= pivot -> x :: from(pivot, rest)
  | _ :: rest -> from(pivot, rest)
  end
