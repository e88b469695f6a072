# Pads a word to a width.
def length(xs) = match xs with [] -> 0 | _ :: r -> 1 + length(r) end
def append(xs, ys) = match xs with [] -> ys | x :: r -> x :: append(r, ys) end
def pad(word, width) = if length(word) >= width then word else pad(append([0], word), width)
