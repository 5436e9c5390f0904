"""Small components of any density: the recurrence over vertex subsets, and listing classes."""
