"""The census: the labelled connected chordal graphs, by their cliques and their class size."""
