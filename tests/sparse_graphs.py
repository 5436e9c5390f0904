"""Generated graphs of a known width, and the engines' view of a networkx graph."""

import random
from itertools import combinations

import networkx as nx


def adjacency(graph):
    number = {vertex: place for place, vertex in enumerate(graph)}
    return tuple(sum(1 << number[other] for other in graph[vertex]) for vertex in graph)


def connected_atlas(most_vertices):
    graphs = (graph for graph in nx.graph_atlas_g() if 1 <= len(graph) <= most_vertices)
    return list(filter(nx.is_connected, graphs))


def shuffled(graph, seed=0):
    copy = nx.empty_graph(len(graph))
    places = dict(zip(graph, random.Random(seed).sample(list(copy), len(copy)), strict=True))
    copy.add_edges_from((places[a], places[b]) for a, b in graph.edges)
    return copy


def k_tree(n, width, seed=0, share_kept=1.0):
    """Each new vertex joins a clique. Edges are then dropped, but it stays connected."""
    generator = random.Random(seed)
    graph, cliques = nx.complete_graph(width + 1), [list(range(width + 1))]
    for vertex in range(width + 1, n):
        clique = generator.sample(generator.choice(cliques), width)
        kept = [clique[0], *(other for other in clique[1:] if generator.random() < share_kept)]
        graph.add_edges_from((vertex, other) for other in kept)
        cliques.append([*clique, vertex])
    return shuffled(graph, seed)


def with_twins(seed):
    """A random graph in which each vertex has become a clique, or a set with no edge."""
    generator = random.Random(seed)
    core = nx.gnp_random_graph(generator.randint(3, 6), generator.uniform(0.3, 0.9), seed)
    core.add_edges_from((v, v) for v in core if generator.random() < 0.5)
    graph = nx.empty_graph([(v, i) for v in core for i in range(generator.randint(1, 4))][:14])
    graph.add_edges_from((a, b) for a, b in combinations(graph, 2) if core.has_edge(a[0], b[0]))
    return shuffled(graph, seed)


def fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a
