def f(n) = if n > 0 then f(n - 1) else 0
