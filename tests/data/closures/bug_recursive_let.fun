data E = N(n: int) | V(x: nat) | Let(x: nat, b: E, e: E)
private def ev(e, env) = match e with N(n) -> n | V(x) -> env(x)()
  | Let(x, b, body) -> let def inner(y) = if y == x then \() -> ev(b, inner) else env(y) in ev(body, inner) end
def main(e: E) = ev(e, \_ -> \() -> 0)
