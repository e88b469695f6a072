# Counts the chains of proper divisors.
def divisors(d, n) = if d >= n or d < 1 then [] else if n % d == 0 then d :: divisors(d + 1, n) else divisors(d + 1, n) 
def chains(n) = 1 + total(divisors(1, n))
def total(ds) = match ds with [] -> 0 | d :: r -> chains(d) + total(r) end
