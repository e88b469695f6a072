def f(n: nat) = if n == 0 then 0 else f(f(n - 1))
