# Doubles a step until it passes a bound.
def gallop(at, step, bound) = if step < 1 or at + step > bound then at else gallop(at, 2 * step, bound)
