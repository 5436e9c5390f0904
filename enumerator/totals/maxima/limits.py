"""How far the search goes. This module imports nothing, so input can be refused at once."""

MAX_SEARCH_VERTICES = 14  # Its counts have 32 bits.
