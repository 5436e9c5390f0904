"""All the skeletons on n vertices: generating them, and counting the classes on each."""
