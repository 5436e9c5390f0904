"""How far the formulas go. This module imports nothing, so input can be refused at once."""

MAX_FORMULA_VERTICES = 600
MAX_FORMULA_VERTICES_BY_EDGES = 40
