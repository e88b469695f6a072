# Swings to the other side, a little less far each time.
def swing(x) = if x > 0 then swing(1 - x) else if x < 0 then swing(-x - 1) else 0
