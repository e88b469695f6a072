private def pick(xs, yes, no) = match xs with [] -> no() | x :: r -> yes(x, \() -> pick(xs, yes, no)) end
def main(xs: list(int)) = pick(xs, \(x, again) -> if x > 0 then x else again(), \() -> 0)
