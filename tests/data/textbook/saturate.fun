# Applies rules until none gives a new fact.
data Found = None | Some(fact)
def member(x, xs) = match xs with [] -> false | y :: r -> x == y or member(x, r) end
def fire(rules, facts) = match rules with [] -> None | (a, b) :: r -> if member(a, facts) and not member(b, facts) then Some(b) else fire(r, facts) end
def close(rules, facts) = match fire(rules, facts) with None -> facts | Some(b) -> close(rules, b :: facts) end
