private def methods = [("even", \(self, n) -> n == 0 or lookup("odd", self)(self, n - 1)),
                       ("odd", \(self, n) -> n != 0 and lookup("even", self)(self, n - 1))]
def main(n) = lookup("even", methods)(methods, n)
