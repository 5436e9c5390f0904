"""The limits for one graph. This module imports nothing, so input can be refused at once."""

# A connected component must be within one of these (vertices, edges). They hold
# time to about a minute and memory under 4 GB, and keep the sums of 64-bit terms exact.
COMPONENT_LIMITS = ((18, 153), (20, 40), (22, 30), (24, 27))
MAX_VERTICES = 200
MAX_PRODUCT_TERMS = 5_000_000  # Pairs of histogram entries, in multiplying two components.
