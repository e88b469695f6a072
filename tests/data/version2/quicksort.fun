def sort(xs) = match xs with [] -> [] | p :: rest -> (sort(below(p, rest)), sort(rest)) end
def below(p, xs) = match xs with [] -> [] | x :: rest -> if x < p then x :: below(p, rest) else below(p, rest) end
