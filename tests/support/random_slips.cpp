#include "support/random_slips.hpp"

#include <array>
#include <vector>

namespace descent::testing {
namespace {

// `{a;b}` is a choice, in which the first is the likeliest. A parameter's first letter is its type.
constexpr std::array textbook{
    // Continuations, closures that may be passed themselves, and values with few shapes.
    R"(private def g(n0, k) = if n0 {<;<;==} 2 then k(n0) else g(n0 - 1, \n1 -> g({n0 - 2;n0 - 2;n0;n1}, \n2 -> {k(n1 + n2);k(n2);g(n0, k)}))
def f(n0) = g(n0, \n1 -> {n1;n1;f(n1);f(n0 - 1)}))",
    R"(private def g(l0, yes, no) = match l0 with [] -> no() | n0 :: l1 -> yes(n0, \() -> g({l1;l1;l0}, yes, no)) end
private def h(n0, l0, no) = if n0 <= 0 then no() else g(l0, \(n1, again) -> if n1 > 1 then again() else h({n0 - 1;n0 - 1;n0 - n1}, l0, again), no)
def f(n0, l0) = h(n0, l0, \() -> {0;0;f(n0, l0)}))",
    R"(private def wrap(n0, k) = if n0 <= 0 then k else wrap(n0 - 1, \x -> k({x;x;[x]}))
def f(n0) = let w = wrap(n0, \x -> {x;x(x);hd(x)(x);x()(x)}) in w({w;[w];\() -> w;n0}))",
    R"(data B = Done(v) | More(t)
private def run(b) = match b with Done(n0) -> n0 | More(t) -> run(t()) end
private def g(n0, n1) = if n0 {>=;==} n1 then Done(n0) else More(if n0 % 2 == 0 then \() -> g({n0 + 1;n0 + 2;n0}, n1) else \() -> g(n0, {n1 - 1;(n0 + n1) / 2;n1}))
def f(n0, n1) = run(g(n0, n1)))",
    // Phases, and progress over several calls.
    R"(def f(n0, n1, n2) = if n0 {>;>=;!=} {0;n1;3} {;and n1 < 9;and n2 != 1} then f(n0 + {n1;n2;1}, {n1 + n2;n1 - 1;-n1;n1 - n0}, n2 {- 1;+ 1;/ 2;* (-1)}) else 0)",
    R"(def f(n0) = if n0 <= {1;0;2} then 0 else if n0 % {2;3} == {1;0} then f(n0 + {1;2;3}) else f(n0 {/ 2;- 2;- 3;/ 3}))",
    R"(def f(n0, n1) = if n1 {==;<=;<} {0;1} then n0 else f({n1;n0;-n1}, {n0 - (n0 / n1) * n1;n0 % n1;n0 / n1;n1 * n0;n0 - n1}))",
    R"(def f(n0, n1, n2) = if n0 >= n1 {or n0 <= 0;} {or n2 < 2;or n2 < 1;} then 0 else f(n0 {* n2;* 2;+ n2}, n1 {;/ n2;+ 1}, n2))",
    // Contexts.
    R"(private def g(n0, n1, n2) = if n0 {==;>=;>} n1 then 0 else g(n0 + {n2;1;2}, n1, n2)
def f(n0{: nat;}, n1) = g({0;1;n1;n0 % 2}, {n0;2 * n0;abs(n1)}, {1;2;n1;max(n1, 1)}))",
    // A set that is used up.
    R"(def member(n0, l0) = match l0 with [] -> false | n1 :: l1 -> n0 {==;==;<} n1 or member(n0, {l1;l1;[]}) end
def append(l0, l1) = match l0 with [] -> l1 | n0 :: l2 -> n0 :: append(l2, l1) end
def next(n0, g0) = match g0 with [] -> {[];[];[n0 + 1]} | (n1, l0) :: g1 -> if n1 {==;<=} n0 then {l0;n0 :: l0} else next(n0, g1) end
def f(g0, l0, l1) = match l0 with [] -> l1
  | n0 :: l2 -> if member(n0, l1) then f(g0, l2, {l1;l1;[]}) else f(g0, append(next(n0, g0), l2), {n0;n0;n0 + 1} :: l1) end)",
    R"(def member(n0, l0) = match l0 with [] -> false | n1 :: l1 -> n0 == n1 or member(n0, l1) end
def f(n0, n1, l0) = if {n0 < 0 or;} {n0 > n1 or;} member(n0, l0) then l0 else f({(n0 * n0 + 1) % n1;n0 + 1;2 * n0 - 3}, {n1;n1 + 1}, {n0;n0;n1} :: l0))",
    // Other sizes, and facts about results.
    R"(data T = L | F(a, b)
def join(t0, t1) = match t0 with L -> {t1;F(L, t1)} | F(t2, t3) -> F({t3;t2;t0}, join({t2;t3}, t1)) end
def f(t0, n0) = match t0 with L -> n0 | F(t1, t2) -> f(join(t1, {t2;t2;t0}), n0 + 1) end)",
    R"(def length(l0) = match l0 with [] -> 0 | _ :: l1 -> 1 + length(l1) end
def append(l0, l1) = match l0 with [] -> l1 | n0 :: l2 -> {n0 ::;} append(l2, l1) end
def f(n0, l0) = if length(l0) {>=;==} {n0;5} then l0 else f({n0;n0 + 1}, append({l0;[]}, {[n0];[];l0})))",
    R"(def below(n0, l0) = match l0 with [] -> [] | n1 :: l1 -> if {n1 >= 0 and;} n1 {<;<=} n0 then n1 :: below(n0, l1) else below(n0, l1) end
def f(n0, l0) = each(below(n0, l0), l0)
def each(l0, l1) = match l0 with [] -> 0 | n0 :: l2 -> f(n0 {;+ 1}, l1) + each(l2, l1) end)",
    R"(def idle(g0) = match g0 with [] -> true | (_, l0) :: g1 -> l0 == [] {and;or} idle(g1) end
def serve(g0) = match g0 with [] -> [] | (n0, []) :: g1 -> (n0, []) :: {serve(g1);g1} | (n0, n1 :: l0) :: g1 -> (n0, {l0;l0;[n1]}) :: g1 end
def f(g0) = if idle(g0) then 0 else f(serve(g0)))",
    // A count of the items that pass a test.
    R"(def get(l0, n0) = if n0 == 0 then hd(l0) else get(tl(l0), n0 - 1)
def put(l0, n0, n1) = if n0 == {0;0;1} then n1 :: {tl(l0);tl(l0);l0} else hd(l0) :: put(tl(l0), n0 - 1, n1)
def f(l0, n0) = if get(l0, n0) {!=;!=;<} {0;1} then 0 else f(put(l0, {n0;n0;0}, {2;-1;0;n0}), {n0 + 1;n0;0}))",
    // A fact about all items, through a lookup and a context.
    R"(def table(l0, n0) = match l0 with [] -> [] | n1 :: l1 -> (n1, n0 {+ 1;+ 1;;- 1}) :: table(l1, n0 {+ 1;- 1}) end
def find(g0, n0) = match g0 with [] -> {1;1;0} | (n1, n2) :: g1 -> if n1 == n0 then {n2;n2;n1} else find(g1, n0) end
private def g(n0, n1, g0) = if n0 >= n1 then 0 else g(n0 + find(g0, n0 % 3), n1, g0)
def f(n0, l0) = g(0, n0, table(l0, {0;0;n0})))",
    // A pass that gives its argument, or something shorter.
    R"(def pass(l0) = match l0 with n0 :: n1 :: l1 -> if n0 {==;>} n1 then {pass(l1);n1 :: pass(l1);n1 :: pass(n0 :: l1);n0 - 1 :: n1 :: l1} else n0 :: pass(n1 :: l1) | _ -> l0 end
def f(l0) = let l1 = pass(l0) in if l1 == {l0;l0;[]} then l0 else f(l1))",
    // Weights of items, and multisets.
    R"(def append(l0, l1) = match l0 with [] -> l1 | n0 :: l2 -> n0 :: append(l2, l1) end
def f(l0) = match l0 with [] -> 0 | n0 :: l1 -> if n0 {<=;<=;==} {1;0} then f(l1) else f(append(l1, [n0 - 1, {n0 / 2;n0 - 1;n0;n0 % 4}])) end)",
    // Keys that are used up, in a table, under a constructor or in pairs.
    R"(def has(n0, g0) = match g0 with [] -> false | (n1, _) :: g1 -> n0 == n1 or has(n0, {g1;g1;[]}) end
def f(n0, n1, g0) = if {n0 < 0 or;n0 < 0 or;} n0 > n1 or has(n0, g0) then 0 else f({n0 + 2;3 * n0 - 4;n0}, n1, ({n0;n0;n1}, []) :: g0))",
    R"(def member(n0, l0) = match l0 with [] -> false | n1 :: l1 -> n0 == n1 or member(n0, l1) end
def f(n0, n1, n2, l0) = if n0 < 0 {or n1 < 0;or n1 < 0;} or n0 > n2 or n1 > n2 or member((n0, n1), l0) then 0 else f({n1;n0}, {n0 + 1;n1 - 1;n0}, n2, ({n0, n1;n0, n1;n1, n1}) :: l0))",
    R"(def member(n0, l0) = match l0 with [] -> false | n1 :: l1 -> n0 == n1 or member(n0, l1) end
def sweep(l0, l1) = match l0 with [] -> l1 | n0 :: l2 -> if member(n0, l1) then sweep(l2, l1) else sweep(l2, {n0;n0;n0 + 1} :: l1) end
def f(l0, l1) = let l2 = sweep(l0, l1) in if l2 == l1 then l1 else f(l0, {l2;l2;tl(l2)}))",
    // Candidates that are items of a list, and are dropped from it.
    R"(def drop(n0, l0) = match l0 with [] -> [] | n1 :: l1 -> if n0 {==;==;<} n1 then l1 else n1 :: drop(n0, l1) end
def f(l0) = if l0 == [] then 1 else g({l0;l0;tl(l0);0 :: l0}, l0)
private def g(l0, l1) = match l0 with [] -> 0 | n0 :: l2 -> f(drop({n0;n0;n0 + 1}, l1)) + g(l2, {l1;l1;l2}) end)",
    R"(def drop(n0, l0) = match l0 with [] -> [] | n1 :: l1 -> if n0 {== n1;% n1 == 0} then drop(n0, l1) else n1 :: drop(n0, l1) end
def odd(l0) = match l0 with [] -> {[];[];[1]} | n0 :: l1 -> if n0 % 2 == 1 then {n0;n0;n0 + 2} :: odd(l1) else odd(l1) end
def f(l0) = match odd(l0) with [] -> 0 | n0 :: _ -> f(drop(n0, l0)) end)",
    // Keys that are marked in batches.
    R"(def member(n0, l0) = match l0 with [] -> false | n1 :: l1 -> n0 == n1 or member(n0, l1) end
def append(l0, l1) = match l0 with [] -> l1 | n0 :: l2 -> n0 :: append(l2, l1) end
def next(n0, g0, l0) = match g0 with [] -> [] | (n1, l1) :: g1 -> if n1 == n0 then fresh(l1, l0) else next(n0, g1, l0) end
def fresh(l0, l1) = match l0 with [] -> [] | n0 :: l2 -> if member(n0, l1) then fresh(l2, l1) else {n0;n0;n0 + 1} :: fresh(l2, l1) end
def f(g0, l0, l1) = match l0 with [] -> l1
  | n0 :: l2 -> let l3 = next(n0, g0, l1) in f(g0, append({l2;l2;l0}, l3), append({l3;l3;l2}, {l1;l1;[]})) end)",
    // Products that share a factor, residues, and invariants that are linear or written down.
    R"(private def g(n0, n1, n2) = if n0 <= 0 then 0 else g(n0 + n0 * n1 / 10 - n2, n1, n2)
def f(n0: nat, n1{: nat;: nat;}, n2) requires n0 * n1 / 10 {<;<;<=} n2 = g(n0, n1, n2))",
    R"(def f(n0, n1: nat) requires n1 < {9;9;10} = if (n0 + 4) % 9 == n1 then 0 else f(n0 {+ 1;- 1;+ 3}, n1))",
    R"(def f(n0{: nat;}, n1: nat, n2) requires n1 {<;<;<=} n2 = if {n0;n0 % n2} == n1 then 0 else f({(n0 + 1) % n2;n0 + 1;n0 - 1;(n0 + 2) % n2}, n1, n2))",
    R"(def f(n0: nat) = let def g(n1, n2) invariant n2 == {2 * n1;2 * n1;n1} {and n1 <= n0;} = if n1 + n2 == 3 * n0 then 0 else g(n1 + 1, n2 + {2;2;3}) in g(0, {0;0;1}))",
    // Arguments that change places under an order of the program's own.
    R"(def before(l0, l1) = if l1 == [] then {false;false;true} else l0 == [] or hd(l0) {<;<;<=} hd(l1) or (hd(l0) == hd(l1) and before(tl(l0), tl(l1)))
def f(l0, l1) = if before(l1, l0) then f(l1, l0) else 0)",
    // A counter beside a table that stays as it is.
    R"(private def g(l0, n0, n1) = if n1 {==;==;<=} {0;-9} then 0 else g(l0, nth(n0, l0), n1 {- 1;+ 1;- n0;- 2 * n0 + 1})
def f(n0{;: nat}) = g([1, {0;2}, {0;3}], 0, n0))",
    // Data that grows, through helpers and a contract.
    R"(def append(l0, l1) = match l0 with [] -> l1 | n0 :: l2 -> n0 :: append(l2, l1) end
def f(l0{: list(nat);: list(int);}) = match l0 with [] -> 0 | n0 :: l1 -> if n0 {==;>} 1 then f(append([{n0;n0 - 1;1}, {0;2;-1}], l1)) else f(l1) end)"};

}  // namespace

std::string random_textbook_program(Random& random) {
  const std::string form = textbook.at(random.below(textbook.size()));
  std::string text;
  for (std::size_t at = 0; at < form.size(); ++at) {
    if (form[at] != '{') {
      text += form[at];
      continue;
    }
    std::vector<std::string> options(1);
    while (form[++at] != '}') {
      if (form[at] == ';') {
        options.emplace_back();
      } else {
        options.back() += form[at];
      }
    }
    text += options[random.chance(0.5) ? 0 : random.below(options.size())];
  }
  return text + "\n";
}

}  // namespace descent::testing
