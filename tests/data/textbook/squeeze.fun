# Merges equal neighbours until nothing changes.
def once(xs) = match xs with a :: b :: r -> if a == b then a + b :: r else a :: once(b :: r) | _ -> xs end
def squeeze(xs) = let ys = once(xs) in if ys == xs then xs else squeeze(ys)
