# Empties a skew heap whose keys grow on the way.
data Heap = E | N(key, left, right)
def meld(a, b) = match (a, b) with
  | (E, _) -> b
  | (_, E) -> a
  | (N(x, l, r), N(y, m, s)) -> if x <= y then N(x + 1, meld(r, b), l) else N(y + 1, meld(s, a), m)
  end
def drain(h) = match h with E -> [] | N(k, l, r) -> k :: drain(meld(l, r)) end
