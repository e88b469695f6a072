# The prelude. A file gets those of these functions that it uses and does not define.
# Each begins a line. None has a lambda or a local function, whose text a report would have to quote.

def length(xs) = match xs with [] -> 0 | _ :: rest -> 1 + length(rest) end
def append(xs, ys) = match xs with [] -> ys | x :: rest -> x :: append(rest, ys) end
def reverse(xs) = reverse_onto([], xs)
private def reverse_onto(done, xs) = match xs with [] -> done | x :: rest -> reverse_onto(x :: done, rest) end
def concat(xss) = match xss with [] -> [] | xs :: rest -> append(xs, concat(rest)) end

def map(f, xs) = match xs with [] -> [] | x :: rest -> f(x) :: map(f, rest) end
def flat_map(f, xs) = match xs with [] -> [] | x :: rest -> append(f(x), flat_map(f, rest)) end
def filter(p, xs) = match xs with
  | [] -> []
  | x :: rest -> if p(x) then x :: filter(p, rest) else filter(p, rest)
  end
def foldl(f, start, xs) = match xs with [] -> start | x :: rest -> foldl(f, f(start, x), rest) end
def foldr(f, start, xs) = match xs with [] -> start | x :: rest -> f(x, foldr(f, start, rest)) end
def any(p, xs) = match xs with [] -> false | x :: rest -> p(x) or any(p, rest) end
def all(p, xs) = match xs with [] -> true | x :: rest -> p(x) and all(p, rest) end
def sum(xs) = match xs with [] -> 0 | x :: rest -> x + sum(rest) end

def take(n, xs) = if n <= 0 or xs == [] then [] else hd(xs) :: take(n - 1, tl(xs))
def drop(n, xs) = if n <= 0 or xs == [] then xs else drop(n - 1, tl(xs))
def span(p, xs) = match xs with
  | x :: rest when p(x) -> let (front, back) = span(p, rest) in (x :: front, back)
  | _ -> ([], xs)
  end
def nth(i, xs) = match xs with
  | x :: rest when i >= 0 -> if i == 0 then x else nth(i - 1, rest)
  | _ -> error("the list has no item there")
  end
def member(x, xs) = match xs with [] -> false | y :: rest -> x == y or member(x, rest) end
def lookup(key, pairs) = match pairs with
  | [] -> error("no pair has this key")
  | (k, value) :: rest -> if k == key then value else lookup(key, rest)
  end
def zip(xs, ys) = match (xs, ys) with
  | (x :: more_xs, y :: more_ys) -> (x, y) :: zip(more_xs, more_ys)
  | _ -> []
  end
def range(a, b) = if a >= b then [] else a :: range(a + 1, b)

# By insertion, which is slow to run and quick to reason about.
def sort_by(key, xs) = match xs with [] -> [] | x :: rest -> insert_by(key, x, sort_by(key, rest)) end
private def insert_by(key, x, xs) = match xs with
  | y :: rest when key(y) < key(x) -> y :: insert_by(key, x, rest)
  | _ -> x :: xs
  end

def fst(pair) = let (first, _) = pair in first
def snd(pair) = let (_, second) = pair in second

# What the notations of measures stand for. A number that is negative counts for nothing.
private def sum_of_items(f, xs) = match xs with x :: rest -> max(f(x), 0) + sum_of_items(f, rest) | _ -> 0 end
private def count_of_items(p, xs) = match xs with x :: rest -> (if p(x) then 1 else 0) + count_of_items(p, rest) | _ -> 0 end
private def any_of_items(p, xs) = match xs with x :: rest -> p(x) or any_of_items(p, rest) | _ -> false end
