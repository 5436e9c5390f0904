"""Pictures of graphs. pictures.py chooses between our own SVG and Graphviz."""
