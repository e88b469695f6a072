# Each call lowers a parameter, and either one alone would end. In turn they go on for ever.
def f(x: nat, y: nat) =
  if x > y then f(x - 1, y + 1)
  else if y > 0 then f(x + 1, y - 1)
  else 0
