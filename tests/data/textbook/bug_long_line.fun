# Wraps at 20 items, but forgets to cut when the line is exactly full.
def length(xs) = match xs with [] -> 0 | _ :: r -> 1 + length(r) end
def drop(n, xs) = if n <= 0 then xs else drop(n - 1, tl(xs))
def wrap(xs) = let n = length(xs) in if n < 20 then 1 else 1 + wrap(drop(if n > 20 then 20 else 0, xs))
