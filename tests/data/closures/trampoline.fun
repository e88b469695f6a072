data Bounce = Done(value) | More(thunk)
private def run(bounce) = match bounce with Done(value) -> value | More(thunk) -> run(thunk()) end
private def bisect(fits, lo, hi) =
  if lo >= hi then Done(lo)
  else let mid = (lo + hi + 1) / 2 in
    More(if fits(mid) then \() -> bisect(fits, mid, hi) else \() -> bisect(fits, lo, mid - 1))
def main(n: nat) = run(bisect(\x -> x * x <= n, 0, n))
