"""The most classes on n vertices: a lower bound, and the search that settles it."""
