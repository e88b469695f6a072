# This has a bug: it never ends on a negative number.
def factorial(n) = if n == 0 then 1 else n * factorial(n - 1)
