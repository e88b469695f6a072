data T = Leaf | Node(l: T, k: int, r: T)
private def compose(f, g) = \x -> f(g(x))
private def walk(t) = match t with Leaf -> \xs -> xs | Node(l, k, r) -> compose(walk(l), compose(\xs -> k :: xs, walk(r))) end
def main(t: T) = walk(t)([])
