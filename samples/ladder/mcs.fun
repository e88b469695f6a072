def f(x: nat, y: nat) = if x < y then f(y + 1, y) else 0
