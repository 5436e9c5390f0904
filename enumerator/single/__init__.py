"""One skeleton of the user's own: its counts, its classes and its symmetry."""
