private def follow(table, state, steps) = if steps == 0 then state else follow(table, lookup(state, table), steps - 1)
def light_after(steps) = follow([("red", "green"), ("green", "amber"), ("amber", "red")], "red", steps)
