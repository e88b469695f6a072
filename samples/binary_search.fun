# The integer square root. Neither bound falls in both calls, but the gap between them does.
def root(n: nat) = search(n, 0, n + 1)

def search(n, low, high) =
  if high - low <= 1 then low
  else let middle = (low + high) / 2 in
    if middle * middle <= n then search(n, middle, high) else search(n, low, middle)
