# Lee, Jones and Ben-Amram, example 2: the descent comes back to f only through g.
def f(todo, seen) = if todo == [] then seen else g(tl(todo), seen, todo)

def g(rest, seen, whole) = f(rest, whole :: seen)
