def f(n) = if n < 10 then f(n + 1) else 0
