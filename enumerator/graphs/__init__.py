"""What every engine needs of a graph: its code, canonical form, structure and blocks."""
