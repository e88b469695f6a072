# The two calls cannot follow one another, so joining them leaves no call at all.
def first(pair) = match pair with (_, []) -> 1 | _ -> second(0) end
def second(n) = first((2, []))
