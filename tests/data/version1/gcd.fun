# Euclid's algorithm by subtraction. Only the guards show that the difference is smaller.
def gcd(x: nat, y: nat) =
  if x == 0 or y == 0 then x + y
  else if y > x then gcd(x, y - x)
  else if x > y then gcd(x - y, y)
  else x
