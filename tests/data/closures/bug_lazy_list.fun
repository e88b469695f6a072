data Stream = Nil | Cons(head, later)
private def from(a, step, b) = if a == b then Nil else Cons(a, \() -> from(a + step, step, b))
private def len(s) = match s with Nil -> 0 | Cons(_, t) -> 1 + len(t()) end
def main(a: nat, b: nat) = len(from(a, 2, b))
