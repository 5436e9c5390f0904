"""Generated graphs of a known width, and the engines' view of a networkx graph."""

import random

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


def fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a
