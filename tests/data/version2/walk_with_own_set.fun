# A search over a graph, where the visited set is a user's own list, and is extended by a helper.
data Set = None | With(item, others)

def has(set, x) = match set with | None -> false | With(y, more) -> x == y or has(more, x) end
def mark(set, x) = With(x, set)
def join(xs, ys) = match xs with | [] -> ys | x :: rest -> x :: join(rest, ys) end
def targets(edges, node) = match edges with
  | [] -> []
  | (from, to) :: rest -> if from == node then to :: targets(rest, node) else targets(rest, node)
  end

def walk(steps, visited, edges, label, todo) = match todo with
  | [] -> (label, steps, visited)
  | node :: later ->
      if has(visited, node) then walk(steps, visited, edges, label, later)
      else walk(steps + 1, mark(visited, node), edges, label, join(later, targets(edges, node)))
  end

def knows_greeting(x) = has(With("hello", None), "bye")
