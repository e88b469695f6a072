# exercise: graphs abstraction=structural
# Give the size-change graph of each call, so that the graphs prove that the program ends.
def harvest(seasons: nat, yield) =
  if seasons == 0 then yield
  else harvest(seasons - 1, yield + seasons)  # c1
