# Lee, Jones and Ben-Amram, example 1: an accumulator may grow, as long as something else falls.
def reverse(items) = onto(items, [])

def onto(items, done) =
  if items == [] then done else onto(tl(items), hd(items) :: done)
