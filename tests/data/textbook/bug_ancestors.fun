# Lists the ancestors of a class, and trusts that there is no cycle.
def parent(c, table) = match table with [] -> -1 | (a, b) :: r -> if a == c then b else parent(c, r) end
def ancestors(c, table, acc) = let p = parent(c, table) in if p < 0 then acc else ancestors(p, table, p :: acc)
