data R = Fail | Ok(v, rest)
private def pure(v) = \s -> Ok(v, s)
private def bind(p, f) = \s -> match p(s) with Fail -> Fail | Ok(v, r) -> f(v)(r) end
private def alt(p, q) = \s -> match p(s) with Fail -> q(s) | r -> r end
private def sat(t) = \s -> match s with c :: r when t(c) -> Ok(c, r) | _ -> Fail end
private def ch(c) = sat(\d -> c == d)
private def chainl(p, op) = bind(p, \x -> more(p, op, x))
private def more(p, op, x) = alt(bind(op, \f -> bind(p, \y -> more(p, op, f(x, y)))), pure(x))
private def digit() = bind(sat(\c -> c >= 48 and c <= 57), \c -> pure(c - 48))
private def factor() = alt(digit(), bind(ch(40), \_ -> bind(expr(), \v -> bind(ch(41), \_ -> pure(v)))))
private def term() = chainl(factor(), bind(ch(42), \_ -> pure(\(a, b) -> a * b)))
private def expr() = chainl(term(), alt(bind(ch(43), \_ -> pure(\(a, b) -> a + b)), bind(ch(45), \_ -> pure(\(a, b) -> a - b))))
def main(s: list(int)) = expr()(s)
