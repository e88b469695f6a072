# Removes matching brackets while a pass reports a change.
def pass(xs) = match xs with
  | 0 :: 1 :: r -> (r, true)
  | x :: r -> let (ys, changed) = pass(r) in (x :: ys, changed)
  | [] -> ([], false)
  end
def cancel(xs) = let (ys, changed) = pass(xs) in if changed then cancel(ys) else ys
