"""Class sizes on a large sparse graph, from the markings of the arcs that are in immoralities."""
