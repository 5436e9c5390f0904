"""Which smaller skeleton is left of a graph without some vertices, by table look-ups."""
