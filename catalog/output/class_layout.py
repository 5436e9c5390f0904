"""How classes, their members and the differences between two graphs are laid out for printing."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter
from typing import Any

from mec.catalog.graph_tools.class_api import Comparison
from mec.catalog.graph_tools.equivalence.named_class import (
    Dag,
    EquivalenceClass,
    display_name,
    immorality_text,
    numbered,
)
from mec.catalog.graph_tools.readers.graph6 import to_graph6
from mec.catalog.querying.table import Table
from mec.catalog.wording import counted, grouped


def _fate_of_given_arrows(found: EquivalenceClass) -> Iterator[str]:
    """List the given arrows that are not compelled, by what the knowledge has made of them."""
    directed, by_fate = set(found.directed), defaultdict(list)
    for arrow in found.not_compelled:
        if arrow in directed:
            fate = "Kept, but not compelled"
        elif arrow[::-1] in directed:
            fate = "Given, but reversed by the knowledge"
        else:
            fate = "Given, but not compelled"
        by_fate[fate].append(" -> ".join(map(display_name, arrow)))
    return (f"{fate}: {', '.join(arrows)}." for fate, arrows in by_fate.items())


def class_summary(found: EquivalenceClass, limit: int | None, has_knowledge: bool) -> str:
    """Describe a class in a few sentences, and say if only `limit` of its members are listed.

    `has_knowledge` says that more than the given arrows narrowed it.
    """
    immoralities = counted(len(found.immoralities), "immorality", "immoralities")
    edges = len(found.directed) + len(found.undirected)
    if found.whole_size is None:
        lines = [
            f"The class has {counted(found.size, 'DAG')} and {immoralities}. "
            f"Compelled edges: {len(found.directed):,} of {edges:,}."
        ]
    else:
        opening = "The knowledge leaves" if has_knowledge else "The given arrows leave"
        lines = [
            f"{opening} {grouped(found.size)} of the class's "
            f"{counted(found.whole_size, 'DAG')}, with {immoralities}. "
            f"Directed edges: {len(found.directed):,} of {edges:,}."
        ]
    lines += _fate_of_given_arrows(found)
    if limit is not None and limit < found.size:
        lines.append(f"Listing the first {limit:,}.")
    return "\n".join(lines)


def members_table(dags: Iterable[Dag], with_edge_lists: bool) -> Table:
    """Make a table with one row for each DAG. JSON also wants its vertices and arrows as lists."""
    if with_edge_lists:
        rows = ((str(dag), dag.vertices, dag.directed) for dag in dags)
        return Table(("dag", "vertices", "directed"), rows)
    return Table(("dag",), ((str(dag),) for dag in dags))


def verdict(comparison: Comparison) -> str:
    """Say whether two graphs are equivalent and, if not, by how much they differ."""
    if comparison:
        return "Equivalent: the graphs have the same skeleton and the same immoralities."
    kinds = (("vertex", "vertices"), ("edge", "edges"), ("immorality", "immoralities"))
    sides = zip(kinds, comparison.only_in_first, comparison.only_in_second, strict=True)
    counts = (counted(len(one + two), *kind) for kind, one, two in sides if one or two)
    return (
        f"Not equivalent. They differ in {' and '.join(counts)}.\n"
        f"Structural Hamming distance between their essential graphs: {comparison.distance}."
    )


def _differences(comparison: Comparison) -> Iterator[tuple[Any, ...]]:
    sides = {"first": comparison.only_in_first, "second": comparison.only_in_second}
    for which, side in sides.items():
        for name in side.vertices:
            yield which, "vertex", display_name(name), (name,)
        for edge in side.edges:
            yield which, "edge", " -- ".join(map(display_name, edge)), edge
        for immorality in side.immoralities:
            yield which, "immorality", immorality_text(immorality), immorality


def differences_table(comparison: Comparison, with_vertex_lists: bool) -> Table:
    """Make a table with a row for each vertex, edge or immorality that only one graph has."""
    columns = ("only_in", "kind", "difference")
    if with_vertex_lists:
        return Table((*columns, "vertices"), _differences(comparison))
    return Table(columns, (row[:-1] for row in _differences(comparison)))


def classes_table(
    classes: Iterable[EquivalenceClass], with_edge_lists: bool, with_graph6: bool = False
) -> Table:
    """Make a table with one row for each class. JSON also wants its edges as lists."""
    cells: dict[str, Callable[[EquivalenceClass], Any]] = {
        "essential_graph": str,
        "immoralities": lambda found: ", ".join(map(immorality_text, found.immoralities)),
        "size": attrgetter("size"),
    }
    if with_edge_lists:
        lists = ("immoralities", "directed", "undirected", "chain_components")
        cells |= {name: attrgetter(name) for name in lists}
    if with_graph6:
        cells = {"graph6": lambda found: to_graph6(numbered(found).adjacency), **cells}
    return Table(tuple(cells), (tuple(cell(c) for cell in cells.values()) for c in classes))
