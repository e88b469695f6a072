data Step = Stop | Next(item, more)
private def upto(i, n) = \() -> if i >= n then Stop else Next(i, upto(i + 1, n))
private def imap(f, it) = \() -> match it() with Stop -> Stop | Next(x, more) -> Next(f(x), imap(f, more)) end
private def ifilter(p, it) = \() -> match it() with
  | Stop -> Stop
  | Next(x, more) -> if p(x) then Next(x, ifilter(p, more)) else ifilter(p, more)()
  end
private def total(acc, it) = match it() with Stop -> acc | Next(x, more) -> total(acc + x, more) end
def main(n: int) = total(0, imap(\x -> x * x, ifilter(\x -> x % 3 == 0, upto(0, n))))
