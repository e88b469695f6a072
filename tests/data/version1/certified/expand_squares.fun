# Rewrites one negation at a time into a subtraction.
data E = Num(n) | Neg(a) | Sub(a, b)
def has(e) = match e with Num(_) -> false | Neg(_) -> true | Sub(a, b) -> has(a) or has(b) end
def one(e) = match e with Num(_) -> e | Neg(a) -> Sub(Num(0), a) | Sub(a, b) -> if has(a) then Sub(one(a), b) else Sub(a, one(b)) end
def all(e) = if has(e) then all(one(e)) else e
