"""Graphs by name: K5, K(3,3), C8, P10, Petersen and Asia."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, combinations, pairwise, product
from math import comb

from mec.catalog.graph_tools.readers.builder import GraphBuilder, check_edge_count
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.graph6 import KNOWN_NAMES, read_graph6
from mec.catalog.graph_tools.readers.languages.bnlearn import read_bnlearn
from mec.catalog.graph_tools.readers.text import head_of
from mec.enumerator.graphs.plain import Pair

_SIZES = r"\s*\d{1,9}(?:\s*,\s*\d{1,9})*\s*"
_NAME = re.compile(
    rf"([kcp])_?(\d{{1,9}}|\({_SIZES}\)|\{{{_SIZES}\}}|(?<=k)\d{{1,9}},{_SIZES})|petersen|asia"
)
# Also any other with sizes, such as W6, star(5) or T_{3,2}. No graph6 has a digit or a (.
_SIZED = r"\w*\d\w*+|\w++ ?(\([\w.,;= ]*+\)|[\[{]\d[\w,; ]*+[\]}])|[\w ]++\(\d++,[\d, ]++\)"
ANY_NAME = re.compile(rf"{_NAME.pattern}|(?=\d*+[a-z])(?:{_SIZED})")
# The chest clinic network of Lauritzen and Spiegelhalter, with bnlearn's names.
_ASIA = (
    "[asia][tub|asia][smoke][lung|smoke][bronc|smoke]"
    "[either|lung:tub][xray|either][dysp|bronc:either]"
)
_PETERSEN = "IheA@GUAo"


def is_named(text: str, names: re.Pattern[str] = _NAME) -> re.Match[str] | None:
    """Match the text, if it is the name of a graph and nothing else."""
    if len(lines := head_of(text)) != 1:
        return None
    name = unicodedata.normalize("NFKC", lines[0].text).strip().lower()
    return names.fullmatch(name.removesuffix(" graph"))


def _multipartite(sizes: list[int]) -> Iterable[Pair]:
    check_edge_count(comb(sum(sizes), 2) - sum(comb(size, 2) for size in sizes))
    parts = [range(*bounds) for bounds in pairwise(accumulate(sizes, initial=0))]
    return (pair for one, other in combinations(parts, 2) for pair in product(one, other))


def _family(letter: str, sizes: list[int], line: Line) -> NamedGraph:
    """Return a complete or multipartite graph (k), a cycle (c) or a path (p)."""
    builder, n = GraphBuilder(), sum(sizes)
    builder.add_numbered_vertices(range(n), line.number)
    if letter == "k":
        edges = _multipartite(sizes if len(sizes) > 1 else [1] * n)
    elif len(sizes) > 1 or (letter == "c" and n < 3):
        raise refusal(
            line.number,
            f"{quoted(line.text)} is no graph. A path or cycle has one size, a cycle 3 or more.",
        )
    else:
        edges = pairwise([*range(n), 0] if letter == "c" else range(n))
    for a, b in edges:
        builder.add_edge(str(a), str(b))
    return builder.build()


def read_named(text: str) -> Iterator[NamedGraph]:
    """Yield the graph that the text names."""
    lines = head_of(text) or [Line(1, text)]
    if not (name := is_named(text)):
        raise refusal(lines[0].number, f"{quoted(lines[0].text)} names no graph. {KNOWN_NAMES}")
    if name[0] == "asia":
        [graph] = read_bnlearn(_ASIA)
    elif name[0] == "petersen":
        [graph] = read_graph6([Line(1, _PETERSEN)])
    else:
        graph = _family(name[1], list(map(int, re.findall(r"\d+", name[2]))), lines[0])
    yield replace(graph, format="named", line=None)
