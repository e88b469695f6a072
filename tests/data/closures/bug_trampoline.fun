data B = Done(v) | More(t)
private def run(b) = match b with Done(v) -> v | More(t) -> run(t()) end
private def half(n, acc) = if n == 0 then Done(acc) else More(\() -> half(n - 2, acc + 1))
def main(n: nat) = run(half(n, 0))
