data Step = Stop | Next(item, more)
private def rows(xs) = \() -> match xs with [] -> Stop | n :: rest -> Next(n, rows(rest)) end
private def down(n) = \() -> if n <= 0 then Stop else Next(n, down(n - 1))
private def before(a, b) = \() -> match a() with Stop -> b() | Next(x, more) -> Next(x, before(more, b)) end
private def expand(f, it) = \() -> match it() with Stop -> Stop | Next(x, more) -> before(f(x), expand(f, more))() end
private def count(it) = match it() with Stop -> 0 | Next(_, more) -> 1 + count(more) end
def main(xs: list(int)) = count(expand(down, rows(xs)))
