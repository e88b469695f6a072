def f(x: nat, y: nat) = if x > y then f(y, x) else 0
