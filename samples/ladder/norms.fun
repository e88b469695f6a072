def f(xs) = match xs with (a :: b) :: c -> f(a :: b :: c) end
