data Task = Job(run)
private def countdown(n) = Job(\() -> if n <= 0 then [] else [countdown(n - 1)])
private def loop(q) = match q with [] -> 0 | Job(f) :: r -> 1 + loop(r ++ f()) end
def main(ns: list(int)) = loop(map(countdown, ns))
