# Divides out a factor.
def strip(n, p) = if p < 2 or n == 0 then n else if n % p == 0 then strip(n / p, p) else n
