"""Reading a catalog: checked queries, look-ups, and notices of what they lack."""
