# The monad is passed in, so the continuations go to functions that are not known.
def map_in(bind, unit, f, xs) = match xs with
  | [] -> unit([])
  | x :: rest -> bind(f(x), \y -> bind(map_in(bind, unit, f, rest), \ys -> unit(y :: ys)))
  end
