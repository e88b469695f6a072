# Follows aliases, and gives up on a cycle.
data Found = None | Some(value)
def member(x, xs) = match xs with [] -> false | y :: r -> x == y or member(x, r) end
def find(k, env) = match env with [] -> None | (a, b) :: r -> if a == k then Some(b) else find(k, r) end
def resolve(k, env, seen) = if member(k, seen) then None else match find(k, env) with None -> Some(k) | Some(j) -> resolve(j, env, k :: seen) end
