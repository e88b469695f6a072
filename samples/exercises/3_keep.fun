# The graph has a strict arc. Why is that not enough? Find a call that never ends.
# exercise: loop
def keep(items, spare) = if items == [] then spare else keep(items, tl(items))
