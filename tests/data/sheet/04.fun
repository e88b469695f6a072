# exercise: loop
# This program has a bug. Find a call that never ends.
def typeset(row, width) =
  if row >= width then 0
  else 1 + typeset(2 * row, width)  # c1
