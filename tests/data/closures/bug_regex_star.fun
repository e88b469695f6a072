data R = Chr(c: int) | Seq(a: R, b: R) | Star(a: R) | Eps
private def m(r, s, k) = match r with
  | Eps -> k(s)
  | Chr(c) -> s != [] and hd(s) == c and k(tl(s))
  | Seq(a, b) -> m(a, s, \t -> m(b, t, k))
  | Star(a) -> k(s) or m(a, s, \t -> m(r, t, k))
  end
def main(r: R, s: list(int)) = m(r, s, \t -> t == [])
