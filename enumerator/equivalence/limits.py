"""The limits for the class of one graph."""

MAX_VERTICES = 10_000  # Vertex sets are bit masks, so memory grows with the square of this.
MAX_IMMORALITIES = 5_000_000  # They are held in memory, and a dense DAG has cubically many.
# For counting with known arrows: the vertices of all the subsets of cliques that are examined.
MAX_ORDER_STEPS = 5_000_000
MAX_CLASH_STEPS = 500_000  # Vertices and edges that are looked at, to make a clash minimal.
