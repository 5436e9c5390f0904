"""Slow, obvious references. They work on networkx graphs and share no code with the product."""

from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, permutations
from math import factorial

import networkx as nx


def pairs(n):
    return list(combinations(range(n), 2))


def code_of(graph, order):
    bits = (graph.has_edge(order[a], order[b]) for a, b in pairs(len(order)))
    return int("0" + "".join("01"[bit] for bit in bits), 2)


def graph_of(n, code):
    graph = nx.empty_graph(n)
    graph.add_edges_from(pair for bit, pair in enumerate(reversed(pairs(n))) if code >> bit & 1)
    return graph


def canonical_code_and_automorphisms(graph):
    codes = [code_of(graph, order) for order in permutations(graph)]
    return max(codes), codes.count(max(codes))


def v_configurations(graph):
    return [
        (a, b, c)
        for b in graph
        for a, c in combinations(sorted(graph[b]), 2)
        if not graph.has_edge(a, c)
    ]


def dags(graph):
    """Every DAG follows some order of the vertices."""
    orders = (dict(zip(graph, ranks, strict=True)) for ranks in permutations(range(len(graph))))
    edges = list(graph.edges)
    return {frozenset((a, b) if rank[a] < rank[b] else (b, a) for a, b in edges) for rank in orders}


def classes(graph):
    """The DAGs of each class, by its immoralities (Verma and Pearl)."""
    found, places = defaultdict(list), v_configurations(graph)
    for dag in dags(graph):
        found[frozenset((a, b, c) for a, b, c in places if (a, b) in dag and (c, b) in dag)].append(
            dag
        )
    return found


@cache
def labelled_classes(n):
    """The immoralities and the DAGs of every class on n labelled vertices."""
    skeletons = (graph_of(n, code) for code in range(2 ** len(pairs(n))))
    return [found for graph in skeletons for found in classes(graph).items()]


def histogram(graph):
    return dict(sorted(Counter(map(len, classes(graph).values())).items()))


def by_immoralities(graph):
    return dict(Counter((len(key), len(members)) for key, members in classes(graph).items()))


def record(n, code):
    """A row of the view `skeletons`."""
    graph = graph_of(n, code)
    largest_code, automorphisms = canonical_code_and_automorphisms(graph)
    sizes = histogram(graph)
    return {
        "n": n,
        "code": largest_code,
        "graph6": nx.to_graph6_bytes(graph, header=False).decode().strip(),
        "edges": graph.number_of_edges(),
        "automorphisms": automorphisms,
        "labelings": factorial(n) // automorphisms,
        "v_configurations": len(v_configurations(graph)),
        "classes": sum(sizes.values()),
        "dags": sum(size * count for size, count in sizes.items()),
        "histogram": [{"class_size": size, "classes": count} for size, count in sizes.items()],
        "triangles": sum(nx.triangles(graph).values()) // 3,
        "degrees": sorted((degree for _, degree in graph.degree), reverse=True),
        "is_connected": nx.is_connected(graph),
        "is_chordal": nx.is_chordal(graph),
    }
