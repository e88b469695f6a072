def f(x, y) = if x > 0 then f(x + y, y - 1) else 0
