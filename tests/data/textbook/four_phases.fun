# Each quantity drives the next one down.
def f(a, b, c, d) = if a >= 0 then f(a + b, b + c, c + d, d - 2) else 0
