# A parser is a function from text to a reply. These read sums such as 1+(23+4).
data Reply = Fail | Ok(value, rest)

private def give(value) = \text -> Ok(value, text)
private def letter(test) = \text -> match text with c :: rest when test(c) -> Ok(c, rest) | _ -> Fail end
private def bind(p, next) = \text -> match p(text) with Ok(value, rest) -> next(value)(rest) | Fail -> Fail end
private def either(p, q) = \text -> match p(text) with Fail -> q(text) | reply -> reply end

private def symbol(c) = letter(\other -> other == c)
private def digit = letter(\c -> '0' <= c and c <= '9')
private def number(n) = either(bind(digit, \c -> number(10 * n + c - '0')), give(n))
private def term = either(bind(digit, \c -> number(c - '0')),
                          bind(symbol('('), \_ -> bind(total, \n -> bind(symbol(')'), \_ -> give(n)))))
private def total = bind(term, \a -> either(bind(symbol('+'), \_ -> bind(total, \b -> give(a + b))), give(a)))

def parse(text: string) = total(text)
