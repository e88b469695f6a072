# Nobody knows whether this terminates, so the right answer is "unknown".
def steps(n: nat) =
  if n <= 1 then 0
  else if n % 2 == 0 then 1 + steps(n / 2)
  else 1 + steps(3 * n + 1)
