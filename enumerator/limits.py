"""The stated limits. This module imports nothing heavy, so input can be refused at once."""

MAX_CODE_VERTICES = 11  # A code takes 55 bits at n = 11, and would take 66 at n = 12.

# For one graph. A connected component must be within one of these (vertices, edges). They hold
# time to about a minute and memory under 4 GB, and keep the sums of polynomials.py exact.
COMPONENT_LIMITS = ((18, 153), (20, 40), (22, 30), (24, 27))
MAX_VERTICES = 200
MAX_PRODUCT_TERMS = 5_000_000  # Pairs of histogram entries, in multiplying two components.

MAX_FORMULA_VERTICES = 600
MAX_FORMULA_VERTICES_BY_EDGES = 40
