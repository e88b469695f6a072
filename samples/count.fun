# count ends only if it starts at or below n.
def count(i, n) = if i == n then [] else i :: count(i + 1, n)
def main(n: nat) = count(0, n)
