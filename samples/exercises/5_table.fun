# No parameter ever falls. Write down a ranking function, and compare it with descent's.
# exercise: ranking
def table(row, column, n) =
  if row >= n then []
  else if column >= n then table(row + 1, 0, n)
  else row * column :: table(row, column + 1, n)
