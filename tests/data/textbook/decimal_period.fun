# Long division until a remainder comes round again.
def member(x, xs) = match xs with [] -> false | y :: r -> x == y or member(x, r) end
def period(r, d, seen) = if d < 1 or r < 0 or r >= d then error() else if member(r, seen) then seen else period(r * 10 % d, d, r :: seen)
