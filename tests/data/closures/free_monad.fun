data P = Ret(v) | Ask(k) | Say(m, k)
private def then_do(p, f) = match p with Ret(v) -> f(v) | Ask(k) -> Ask(\a -> then_do(k(a), f)) | Say(m, k) -> Say(m, then_do(k, f)) end
private def quiz(n) = if n <= 0 then Ret(0) else then_do(Ask(\a -> Ret(a)), \a -> Say(a, quiz(n - 1)))
private def play(p, answers) = match p with
  | Ret(v) -> [v] | Say(m, k) -> m :: play(k, answers)
  | Ask(k) -> match answers with [] -> [] | a :: r -> play(k(a), r) end end
def main(n: int, answers: list(int)) = play(quiz(n), answers)
