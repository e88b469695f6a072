data St = Inc(k: int) | Seq(a: St, b: St) | For(n: nat, b: St) | IfPos(a: St, b: St)
private def comp(s) = match s with
  | Inc(k) -> \x -> x + k
  | Seq(a, b) -> let f = comp(a) in let g = comp(b) in \x -> g(f(x))
  | IfPos(a, b) -> let f = comp(a) in let g = comp(b) in \x -> if x > 0 then f(x) else g(x)
  | For(n, b) -> let f = comp(b) in \x -> let def go(i, y) = if i == n then y else go(i + 1, f(y)) in go(0, x) end
def main(s: St, x: int) = comp(s)(x)
