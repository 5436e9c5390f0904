"""How far the formulas go. This module imports nothing, so input can be refused at once."""

MAX_FORMULA_VERTICES = 600
MAX_FORMULA_VERTICES_BY_EDGES = 40
MAX_VERTICES_FOR_ANY_PARENTS = 200  # Above that, a bound on the parents must be small:
MAX_PARENTS_FOR_ANY_VERTICES = 20
MAX_CENSUS_VERTICES = 12  # For every class size, in seconds.
MAX_LONG_CENSUS_VERTICES = 13  # The same in minutes, and so only on request.
MAX_SMALL_SIZE = 24
MAX_FORMULA_VERTICES_BY_SIZE = 200  # For the sizes up to MAX_SMALL_SIZE.
MAX_UNLABELLED_VERTICES = 20
MAX_LISTED_VERTICES = 6  # For a list of every class.
