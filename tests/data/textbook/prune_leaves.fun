# Counts the rounds in which leaves are cut off, summing keys upwards.
data Tree = Nil | Node(left, key, right)
def prune(t) = match t with Nil -> Nil | Node(Nil, _, Nil) -> Nil | Node(l, k, r) -> Node(prune(l), 2 * k, prune(r)) end
def rounds(t) = if t == Nil then 0 else 1 + rounds(prune(t))
