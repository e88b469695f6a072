# This has a bug: a sum begins with a sum, so the parser calls itself before it has read anything.
data Reply = Fail | Ok(value, rest)

private def symbol(c) = \text -> if text != [] and hd(text) == c then Ok(c, tl(text)) else Fail
private def before(p, q) = \text -> match p(text) with Ok(_, rest) -> q(rest) | Fail -> Fail end
private def either(p, q) = \text -> match p(text) with Fail -> q(text) | reply -> reply end

def total(text: string) = either(before(total, before(symbol('+'), symbol('1'))), symbol('1'))(text)
