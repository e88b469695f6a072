# Contracts that are kept only by the kinds and signs of results.
data Tree = Tip | Fork(left: Tree, weight: nat, right: Tree)

def mirror(t: Tree) = match t with | Tip -> Tip | Fork(l, w, r) -> Fork(mirror(r), w, mirror(l)) end
def total(t: Tree) = match t with | Tip -> 0 | Fork(l, w, r) -> total(l) + w + total(r) end
def halve(n: nat) = if n < 2 then 0 else 1 + halve(n - 2)
def balance(t: Tree) = halve(total(mirror(t)))

def padded(width: int, n: nat) = width + n
def upto(low: int, high: int) = if low >= high then [] else low :: upto(low + 1, high)
def each(f, xs) = match xs with | [] -> [] | x :: rest -> f(x) :: each(f, rest) end
def row(width: int, cells: nat) = each(\k -> padded(width, k), upto(1, cells))
