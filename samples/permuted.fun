# Lee, Jones and Ben-Amram, example 4: the parameters change places, so no lexicographic order works.
def p(m: nat, n: nat, r: nat) =
  if r > 0 then p(m, r - 1, n)
  else if n > 0 then p(r, n - 1, m)
  else m
