"""`mec skeleton` on large sparse graphs and on a family, and its first answer on a small one."""

import argparse
import os
import random
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import combinations
from pathlib import Path

import networkx as nx
from measuring import MEC, measure, report

from mec.catalog import analyse


def _k_tree(n: int, width: int) -> nx.Graph:
    """Each vertex takes the place of one in an earlier clique."""
    pick, cliques = random.Random(1).randrange, [set(range(width + 1))]
    for vertex in range(width + 1, n):
        earlier = sorted(cliques[pick(len(cliques))])
        cliques.append({*earlier, vertex} - {earlier[pick(width + 1)]})
    return nx.Graph(pair for clique in cliques for pair in combinations(sorted(clique), 2))


def _thinned(graph: nx.Graph, edges: int) -> nx.Graph:
    """A spanning tree and other edges at random, like a real network of at most this width."""
    shuffled = random.Random(1).sample(list(graph.edges), graph.number_of_edges())
    tree = nx.Graph(nx.dfs_edges(nx.Graph(shuffled)))
    others = [edge for edge in shuffled if not tree.has_edge(*edge)]
    return nx.Graph([*tree.edges, *others[: edges - tree.number_of_edges()]])


def _beats_multipartite() -> nx.Graph:
    graph = nx.complete_multipartite_graph(6, 5, 5, 5, 4, 4)
    graph.add_edges_from((29, other) for other in range(21))
    return graph


def _band(n: int, width: int) -> nx.Graph:
    return nx.power(nx.path_graph(n), width)


_GRAPHS: dict[str, Callable[[], nx.Graph]] = {
    "46 edges of a 3-tree of 37": lambda: _thinned(_k_tree(37, 3), 46),
    "a cycle of 60": lambda: nx.cycle_graph(60),
    "a tree of 1,000": lambda: _k_tree(1000, 1),
    "a star of 2,000": lambda: nx.star_graph(1999),
    "600 edges of a 5-tree of 400": lambda: _thinned(_k_tree(400, 5), 600),
    "123 edges of a 6-tree of 70": lambda: _thinned(_k_tree(70, 6), 123),
    "a 6 x 30 grid": lambda: nx.grid_2d_graph(6, 30),
    "a 6-tree of 40": lambda: _k_tree(40, 6),
    "K(6,5,5,5,4,4) and one vertex": _beats_multipartite,
    "K(7,7,7,7,6,6)": lambda: nx.complete_multipartite_graph(7, 7, 7, 7, 6, 6),
}
_BY_IMMORALITIES: dict[str, Callable[[], nx.Graph]] = {
    "a path of 80": lambda: nx.path_graph(80),
    "a complete binary tree of 63": lambda: nx.balanced_tree(2, 5),
}
_SLOW_GRAPHS: dict[str, Callable[[], nx.Graph]] = {
    "a 6 x 333 grid": lambda: nx.grid_2d_graph(6, 333),
    "a band of 2,000, width 6": lambda: _band(2000, 6),
}
_FAMILIES: dict[str, Callable[[int], nx.Graph]] = {
    "tree": lambda n: _k_tree(n, 1),
    "3-tree": lambda n: _k_tree(n, 3),
    "grid of width 4": lambda n: nx.grid_2d_graph(4, n // 4),
    "band of width 4": lambda n: _band(n, 4),
}


def sparse_costs(with_slow: bool = False) -> Iterator[tuple[object, ...]]:
    """Whole commands, each on an empty cache of machine code."""
    with tempfile.TemporaryDirectory() as folder:
        path, empty_cache = Path(folder, "graph.s6"), {**os.environ, "NUMBA_CACHE_DIR": folder}
        for command in ("skeleton", "classes"):
            cost = measure(MEC, command, "a-b, b-c, c-d, d-a", env=empty_cache)
            yield f"the first {command}, a cycle of 4", *cost
        for command, graphs in {
            "skeleton": _GRAPHS | (_SLOW_GRAPHS if with_slow else {}),
            "skeleton --immoralities": _BY_IMMORALITIES,
        }.items():
            for name, build in graphs.items():
                path.write_bytes(nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(build())))
                yield f"{command}, {name}", *measure(MEC, *command.split(), path, env=empty_cache)


def family_costs() -> Iterator[tuple[object, ...]]:
    """The 7,741 trees on 15 vertices, with the kernels compiled. Memory is that of one process."""
    gentreeg = shutil.which("nauty-gentreeg") or "gentreeg"
    trees = subprocess.run([gentreeg, "-q", "15"], capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "trees.s6")
        path.write_bytes(b"".join(trees.splitlines(keepends=True)[:20]))
        measure(MEC, "skeleton", path)
        path.write_bytes(trees)
        for name, options in {
            "as CSV": ("--format", "csv"),
            "as CSV, one worker": ("--format", "csv", "--workers", 1),
            "to Parquet": ("--output", Path(folder, "trees.parquet")),
        }.items():
            with path.open() as stdin:
                cost = measure(MEC, "skeleton", "-", *options, stdin=stdin)
            yield f"skeleton, the trees on 15 vertices, {name}", *cost


def growth() -> Iterator[tuple[object, ...]]:
    """The record with no histogram, in CPU seconds and without starting up."""

    def seconds(graph: nx.Graph) -> float:
        start = time.process_time()
        analyse(graph, budget=0)
        return time.process_time() - start

    for name, build in _FAMILIES.items():
        seconds(build(40))  # Imports, and the tables of weak orders.
        small, large = seconds(build(200)), seconds(build(2000))
        yield name, round(small, 2), round(large, 2), round(large / small, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--slow", action="store_true", help="also 2,000 vertices of width 6")
    report("Sparse graphs", ("mec", "s", "peak MB"), sparse_costs(parser.parse_args().slow))
    report("A family of graphs", ("mec", "s", "peak MB"), family_costs())
    report("Ten times the size", ("graph", "200 vertices, s", "2,000, s", "ratio"), growth())


if __name__ == "__main__":
    main()
