private def ways(coins, amount, found, next) = match coins with
  | _ when amount == 0 -> found(next)
  | [] -> next()
  | c :: rest -> if c <= 0 or c > amount then ways(rest, amount, found, next)
                 else ways(coins, amount - c, found, \() -> ways(rest, amount, found, next)) end
def main(coins: list(int), amount: nat) = ways(coins, amount, \more -> 1 + more(), \() -> 0)
