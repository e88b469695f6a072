data Step = Done | Yield(item, next)
private def items(xs) = \() -> match xs with [] -> Done | x :: r -> Yield(x, items(r)) end
private def chain(a, b) = \() -> match a() with Done -> b() | Yield(x, n) -> Yield(x, chain(n, b)) end
private def drain(it) = match it() with Done -> [] | Yield(x, n) -> x :: drain(n) end
def main(xs: list(int), ys: list(int)) = drain(chain(items(xs), items(ys)))
