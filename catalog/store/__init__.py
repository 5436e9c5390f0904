"""The catalog file: opening, recognising and creating it, and what it holds."""
