# This is how the subtractive gcd is usually printed. Find the bug, mend it, and get a proof.
# exercise: loop
def gcd(x: nat, y: nat) =
  if y > x then gcd(x, y - x) else if x > y then gcd(x - y, y) else x
