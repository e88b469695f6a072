def f(x: nat, y: nat) = if x > y then f(y / 2, x * x) else 0
