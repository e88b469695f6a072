# McCarthy's 91 function counts upwards, and calls itself on its own result.
def m(n) = if n > 100 then n - 10 else m(m(n + 11))
