# Splits at each separator, by its index.
def index(x, xs) = match xs with [] -> -1 | y :: r -> if x == y then 0 else let i = index(x, r) in if i < 0 then i else i + 1 end
def drop(n, xs) = if n <= 0 then xs else drop(n - 1, tl(xs))
def fields(x, xs) = let i = index(x, xs) in if i < 0 then 1 else 1 + fields(x, drop(i + 1, xs))
