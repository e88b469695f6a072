# Depth-first search that hands back the visited vertices.
def member(x, xs) = match xs with [] -> false | y :: r -> x == y or member(x, r) end
def next(v, g) = match g with [] -> [] | (u, vs) :: r -> if u == v then vs else next(v, r) end
def visit(g, v, seen) = if member(v, seen) then seen else visit_all(g, next(v, g), v :: seen)
def visit_all(g, vs, seen) = match vs with [] -> seen | v :: r -> visit_all(g, r, visit(g, v, seen)) end
