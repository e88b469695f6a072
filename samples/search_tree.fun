# Every recursive call is on a subtree.
data Tree = Leaf | Node(left, key, right)

def insert(key, tree) = match tree with
  | Leaf -> Node(Leaf, key, Leaf)
  | Node(l, k, r) when key < k -> Node(insert(key, l), k, r)
  | Node(l, k, r) -> Node(l, k, insert(key, r))
  end

def member(key, tree) = match tree with
  | Leaf -> false
  | Node(l, k, r) -> key == k or member(key, if key < k then l else r)
  end
