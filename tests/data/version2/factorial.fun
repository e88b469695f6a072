def fact(n) = if n == 0 then 1 else n * fact(n - 1)
def main(k) = if k > 2 then fact(1 - k) else 0
