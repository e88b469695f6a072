# Draw the graph of each call. Which cycles of calls are there, and what descends on them?
# exercise: graphs
def evens(items) = if items == [] then [] else hd(items) :: odds(tl(items))
def odds(items) = if items == [] then [] else evens(tl(items))
