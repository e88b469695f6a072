data Tree = Leaf | Node(left, value, right)
def walk(f, tree, k) = match tree with
  | Leaf -> k(Leaf)
  | Node(l, v, r) -> walk(f, l, \l2 -> f(v, \v2 -> walk(f, r, \r2 -> k(Node(l2, v2, r2)))))
  end
def main(tree) = walk(\(v, k) -> k(v + 1), tree, \x -> x)
