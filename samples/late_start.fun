# Lee, Jones and Ben-Amram, example 6: the thread that descends in g begins only when f is done.
def f(a, b) = if b == [] then g(a, []) else f(hd(b) :: a, tl(b))

def g(c, d) = if c == [] then d else g(tl(c), hd(c) :: d)
