"""The mathematics: graphs in, arrays and numbers out. Internal; `mec.catalog` is the public API.

A vertex set is an integer with bit v set for vertex v, and a graph's `adjacency` holds the
neighbour set of each vertex. docs/method.md explains the algorithms.
"""
