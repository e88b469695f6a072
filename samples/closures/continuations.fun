# Continuation-passing style: k says what is to be done with the leaves of the tree.
data Tree = Leaf(value) | Fork(left: Tree, right: Tree)

private def visit(tree, k) = match tree with
  | Leaf(value) -> k([value])
  | Fork(left, right) -> visit(left, \front -> visit(right, \back -> k(front ++ back)))
  end

def leaves(tree: Tree) = visit(tree, \found -> found)
