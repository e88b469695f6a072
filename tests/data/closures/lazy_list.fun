data Stream = Nil | Cons(head, later)
private def between(a, b) = if a > b then Nil else Cons(a, \() -> between(a + 1, b))
private def smap(f, s) = match s with Nil -> Nil | Cons(x, t) -> Cons(f(x), \() -> smap(f, t())) end
private def to_list(s) = match s with Nil -> [] | Cons(x, t) -> x :: to_list(t()) end
def main(a: int, b: int) = to_list(smap(\x -> 2 * x, between(a, b)))
