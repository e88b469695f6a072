# exercise: ranking recursion=play
# Give each function a measure that falls in every recursive call.
def play(lives: nat, game, limit) =
  if lives == 0 then []
  else if game >= limit then []
  else lives :: play(lives, game + 2, limit)  # c1
