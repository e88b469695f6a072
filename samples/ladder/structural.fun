def f(xs) = f(tl(xs))
