# Each round takes one plate from some stack. Only the test says that there is one to take.
def are_bare(stacks) = match stacks with [] -> true | plates :: rest -> plates == [] and are_bare(rest) end
def take_one(stacks) = match stacks with
  | [] -> []
  | [] :: rest -> [] :: take_one(rest)
  | (_ :: plates) :: rest -> plates :: rest
  end
private def is_done(stacks) = are_bare(stacks)
private def has_work(stacks, is_open) = is_open and not is_done(stacks)
def rounds(stacks, is_open) = if has_work(stacks, is_open) then 1 + rounds(take_one(stacks), is_open) else 0

# The quantity that falls is named only inside the test.
data Reading = Known(degrees) | Missing
private def degrees(reading) = match reading with Known(d) -> d | _ -> 0 end
private def is_cool(reading, target) = degrees(reading) - target <= 0
def cool(reading, target) = if is_cool(reading, target) then reading else cool(Known(degrees(reading) - 1), target)

# And here the step is.
private def tenth(n) = n / 10
def digits(n) = if n == 0 or n == -1 then 0 else 1 + digits(tenth(n))
