"""Graph readers, one module a format. sources.py is the way in."""

from typing import Literal, get_args

InputFormat = Literal[
    "auto", "graph6", "sparse6", "edges", "arrows", "tetrad", "matrix", "bnlearn", "graphml", "gml"
]
INPUT_FORMATS = get_args(InputFormat)
