# The recursion of size goes through fold.
data Tree = Node(label, children)

def fold(f, a, xs) = match xs with
  | [] -> a
  | x :: rest -> fold(f, f(a, x), rest)
  end

def size(tree) = match tree with
  | Node(_, children) -> fold(\(sum, child) -> sum + size(child), 1, children)
  end
