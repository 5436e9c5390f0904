"""Counting and listing the classes on one skeleton, without any catalog.

by_components.py is the way in. It gives each connected component to one of four engines: subsets/
for small graphs, heights/ for the counts on large sparse ones, markings/ for their class sizes, and
twins.py for the counts on graphs with many twins. docs/sparse.md explains the methods and terms.
"""
