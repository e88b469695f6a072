# First-order unification of a list of equations, with the occurs check.
data Term = Var(name) | Const(name) | App(f, a)
data Result = Clash | Solved(bindings)
def occurs(x, t)
  ensures result == has(x, t)
= match t with Var(y) -> x == y | Const(_) -> false | App(f, a) -> occurs(x, f) or occurs(x, a) end
def subst(x, v, t) = match t with
  | Var(y) -> if x == y then v else t
  | Const(_) -> t
  | App(f, a) -> App(subst(x, v, f), subst(x, v, a))
  end
def subst_all(x, v, eqs) = match eqs with [] -> [] | (s, t) :: r -> (subst(x, v, s), subst(x, v, t)) :: subst_all(x, v, r) end
def unify(eqs, done)
  shrinks y: anywhere(y, eqs)
= match eqs with
  | [] -> Solved(done)
  | (s, t) :: r when s == t -> unify(r, done)
  | (Var(x), t) :: r -> if occurs(x, t) then Clash else unify(subst_all(x, t, r), (x, t) :: done)
  | (s, Var(x)) :: r -> unify((Var(x), s) :: r, done)
  | (App(f, a), App(g, b)) :: r -> unify((f, g) :: (a, b) :: r, done)
  | _ -> Clash
  end

def has(y, t) = match t with Var(x) -> x == y | App(f, a) -> has(y, f) or has(y, a) | _ -> false end
def anywhere(y, eqs) = match eqs with (s, t) :: r -> has(y, s) or has(y, t) or anywhere(y, r) | _ -> false end
lemma replaced(y, x, v, t) = not has(y, subst(x, v, t)) or has(y, v) or (y != x and has(y, t))
lemma all_replaced(y, x, v, eqs) = not anywhere(y, subst_all(x, v, eqs)) or has(y, v) or (y != x and anywhere(y, eqs))
