# Steps round a clock face until it shows twelve.
def tick(h) = if h < 0 or h > 11 then error() else if h == 0 then 0 else 1 + tick((h + 1) % 12)
