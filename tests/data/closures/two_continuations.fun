data E = Num(n: int) | Add(a: E, b: E) | Div(a: E, b: E) | Try(a: E, b: E)
private def ev(e, ok, bad) = match e with
  | Num(n) -> ok(n)
  | Add(a, b) -> ev(a, \x -> ev(b, \y -> ok(x + y), bad), bad)
  | Div(a, b) -> ev(a, \x -> ev(b, \y -> if y == 0 then bad() else ok(x / y), bad), bad)
  | Try(a, b) -> ev(a, ok, \() -> ev(b, ok, bad))
  end
def main(e: E) = ev(e, \x -> [x], \() -> [])
