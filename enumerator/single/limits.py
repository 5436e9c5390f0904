"""The limits for one graph. This module imports nothing, so input can be refused at once."""

MAX_VERTICES = 2000

# A connected component must be narrow or small, or have many twins. Narrow means an order of
# elimination in which no vertex has over MAX_WIDTH neighbours left, but for a few with one more.
MAX_WIDTH = 6
MAX_WIDER_STEPS = 12
MAX_TABLE_TERMS = 12_000_000  # Only those wider steps can reach this, which keeps them under 4 GB.

# Small means within one of these (vertices, edges). They hold time to about a minute and memory
# under 4 GB, and keep the sums of 64-bit terms exact.
COMPONENT_LIMITS = ((18, 153), (20, 40), (22, 30), (24, 27))

# Many twins means few states, which are the product of (size + 1) over the groups of twins.
MAX_TWIN_STATES = 500_000
MAX_TWIN_STEPS = 25_000_000  # States times vertices.

# A graph of small components and this many vertices is *small*: its classes can be listed, and its
# components' histograms need no budget.
MAX_SMALL_VERTICES = 200
MAX_PRODUCT_TERMS = 5_000_000  # Pairs of histogram entries, in multiplying two components.

# The steps that any other histogram may take. One of very many classes seldom finishes at all, so
# it gets a short try that does not hold up the counts.
HISTOGRAM_STEPS = 40_000_000
MANY_CLASSES = 10**15
SHORT_TRY_STEPS, SHORT_TRY_STEPS_PER_EDGE = 2_500_000, 4000
