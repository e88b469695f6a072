# The recursion of size goes through the prelude's foldl.
data Tree = Node(label, children)

def size(Node(_, children) as tree) = foldl(\(total, child) -> total + size(child), 1, children)
