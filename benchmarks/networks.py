"""The cost of `mec class` and `mec equivalent`, on generated networks."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
from measuring import MEC, measure, report

from mec.catalog import class_of
from mec.catalog.graph_tools.writers import write


def _network(n: int, arcs: int) -> nx.Graph:
    """Like a Bayesian network: sparse, with most parents close to their child in the order."""
    seed, graph = random.Random(n), nx.empty_graph(n)
    while graph.number_of_edges() < arcs:
        child = seed.randrange(1, n)
        graph.add_edge(max(0, child - 1 - int(seed.expovariate(1 / 6))), child)
    return graph


def _graphs() -> Iterator[tuple[str, nx.Graph]]:
    for n, arcs in ((37, 46), (223, 338), (1041, 1397), (10_000, 14_000)):
        yield f"a network of {n:,} vertices and {arcs:,} arcs", _network(n, arcs)
    yield "a path on 2,000 vertices", nx.path_graph(2000)
    yield "a star on 2,000 vertices", nx.star_graph(1999)
    yield "a chordal band, 1,000 vertices by 10", nx.power(nx.path_graph(1000), 10)
    yield "a clique on 300 vertices", nx.complete_graph(300)


def _with_a_tenth_known(dag: Path) -> str:
    """Write the DAG's essential graph, with a tenth of its undirected edges as the DAG has them."""
    found = class_of(dag)
    reversible = random.Random(1).sample(found.not_compelled, len(found.not_compelled))
    tenth = len(reversible) // 10
    return write("text", found.vertices, [*found.directed, *reversible[:tenth]], reversible[tenth:])


def _knowledge(n: int) -> dict[str, list[str]]:
    """Options that the network obeys, since its arrows point to higher numbers."""
    thirds = (range(n * part // 3, n * (part + 1) // 3) for part in range(3))
    return {
        "three tiers": [f"--tier={', '.join(f'v{v}' for v in third)}" for third in thirds],
        "five experiments": [f"--intervene=v{n * part // 5}" for part in range(5)],
    }


def network_costs() -> Iterator[tuple[object, ...]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "network.txt"
        for name, graph in _graphs():
            arrows = [f"v{min(edge)} -> v{max(edge)}" for edge in graph.edges]
            path.write_text("\n".join(arrows + [f"v{vertex}" for vertex in nx.isolates(graph)]))
            yield f"class, {name}", *measure(MEC, "class", path)
            if len(graph) == 1041:
                members = ("--members", "--limit", 1000)
                yield "the same, and 1,000 members", *measure(MEC, "class", path, *members)
                yield "equivalent, on two such", *measure(MEC, "equivalent", path, path)
                for label, options in _knowledge(len(graph)).items():
                    yield f"class, the same with {label}", *measure(MEC, "class", path, *options)
            if len(graph) in (300, 10_000):
                draws = ("--random", 10, "--seed", 1)
                yield "the same, and 10 random members", *measure(MEC, "class", path, *draws)
            path.write_text(_with_a_tenth_known(path))
            # In the clique that is too hard, and the cost is that of the refusal.
            status = 2 if len(graph) == 300 else 0
            script = f'"$0" class "$1" --keep-arrows; test $? = {status}'
            kept = measure("sh", "-c", script, MEC, path)
            label = "with a tenth of its reversible edges kept"
            yield f"{label} (refused)" if status else label, *kept
    for n in (200, 300):
        cycle = ", ".join(f"{a}->{(a + 1) % n}" for a in range(n))
        refused = measure(
            "sh", "-c", '"$0" class "$1" --require "$2"; test $? = 2', MEC, f"K{n}", cycle
        )
        yield f"a required cycle through a clique on {n} vertices (refused)", *refused


if __name__ == "__main__":
    report("The class of one graph", ("command", "seconds", "MB"), network_costs())
