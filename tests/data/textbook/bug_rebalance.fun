# Rotates left and right in turn.
data Tree = Nil | Node(left, right)
def fix(t, n) = match t with Node(Node(a, Node(b, c)), Nil) -> fix(Node(Nil, Node(Node(a, b), c)), n + 1) | Node(Nil, Node(Node(a, b), c)) -> fix(Node(Node(a, Node(b, c)), Nil), n + 1) | _ -> n end
