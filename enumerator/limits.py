"""How far codes go. This module imports nothing, so input can be refused at once."""

MAX_CODE_VERTICES = 11  # A code takes 55 bits at n = 11, and would take 66 at n = 12.
