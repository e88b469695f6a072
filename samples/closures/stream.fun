# The stream has no end, but each step of it has, and only n steps are asked for.
data Stream = Next(head, later)

def from(n) = Next(n, \() -> from(n + 1))
private def first(n, Next(head, later)) = if n <= 0 then [] else head :: first(n - 1, later())

def squares(n) = map(\x -> x * x, first(n, from(1)))
