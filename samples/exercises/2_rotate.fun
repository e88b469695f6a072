# How many times must this call be composed with itself before the graph is idempotent?
def rotate(a: nat, b: nat, c: nat) = if a == 0 then b + c else rotate(b, c, a - 1)
