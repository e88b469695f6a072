# Lee, Jones and Ben-Amram, example 5: one call swaps the parameters, and the other drops one.
def f(x, y) =
  if y == [] then x
  else if x == [] then f(y, tl(y))
  else f(y, tl(x))
