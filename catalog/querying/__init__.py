"""Reading a catalog: checked queries, look-ups, and queries within hard limits."""
