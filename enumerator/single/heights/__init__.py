"""Classes and DAGs on a large sparse graph, as signed counts of the weak orders of its vertices."""
