# The lists change places in each call, so a thread needs two calls to get back to where it began.
def interleave(xs, ys) = match xs with
  | [] -> ys
  | x :: rest -> x :: interleave(ys, rest)
  end
