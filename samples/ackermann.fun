# Lee, Jones and Ben-Amram, example 3: either m falls, or m stays and n falls.
def ack(m: nat, n: nat) =
  if m == 0 then n + 1
  else if n == 0 then ack(m - 1, 1)
  else ack(m - 1, ack(m, n - 1))
