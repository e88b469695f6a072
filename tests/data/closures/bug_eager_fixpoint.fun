private def fix(f) = f(fix(f))
def main(n: nat) = fix(\self -> \k -> if k == 0 then 1 else k * self(k - 1))(n)
