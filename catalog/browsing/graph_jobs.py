"""The work on a visitor's graph. Each function is a job for `workers.run`."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from mec.catalog.browsing import graph_links
from mec.catalog.browsing.files import text_of
from mec.catalog.browsing.graph_edits import numbered_arrows
from mec.catalog.browsing.reversals import reversals
from mec.catalog.errors import InputError
from mec.catalog.graph_tools import readers, writers
from mec.catalog.graph_tools.class_api import class_of, standing_of
from mec.catalog.graph_tools.equivalence.named_class import EquivalenceClass
from mec.catalog.graph_tools.listing_api import can_list_classes, count_and_list
from mec.catalog.graph_tools.readers import SNIFFED, TableOptions
from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair
from mec.catalog.graph_tools.readers.graph6 import to_graph6
from mec.catalog.graph_tools.readers.names import quote_name
from mec.catalog.graph_tools.readers.sources import read_pasted, read_upload
from mec.catalog.graph_tools.skeleton_api import Skeleton, analyse
from mec.catalog.output.class_layout import classes_table, members_table
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.single.compiler_choice import prefer_compiled
from mec.enumerator.single.symmetry import canonical

INPUT_FORMATS: tuple[str, ...] = readers.INPUT_FORMATS
FILE_ENDINGS = writers.FILE_ENDINGS  # For each format that a graph can be written in.

Arrows = tuple[Pair, ...]


class Known(NamedTuple):
    """What a visitor knows besides the class. It is true if there is anything."""

    arrows: Arrows = ()
    targets: tuple[int, ...] = ()  # Each is set in an experiment of its own.
    keeps_arrows: bool = False  # The graph's own arrows are known too.

    def __bool__(self) -> bool:
        return any(self)

    def options(self, names: Sequence[str]) -> list[str]:
        """The options that tell `mec class` the same."""
        words = ["--keep-arrows"] if self.keeps_arrows else []
        arrows = (f"{quote_name(names[a])} -> {quote_name(names[b])}" for a, b in self.arrows)
        if self.arrows:
            words += ["--require", ", ".join(arrows)]
        for target in self.targets:
            words += ["--intervene", quote_name(names[target])]
        return words


NOTHING_KNOWN = Known()


class Members(NamedTuple):
    """Some DAGs of a class, each as the arrows that it reverses in the first."""

    first: Arrows
    first_is_given: bool  # Whether it is the visitor's own DAG.
    reversed_arrows: list[list[Pair]]


def _of_a_size_to_show(graph: NamedGraph) -> NamedGraph:
    """Return the graph, or refuse it if it is larger than the app takes."""
    edges = sum(neighbours.bit_count() for neighbours in graph.adjacency) // 2
    if len(graph.names) > graph_links.MAX_VERTICES or edges > graph_links.MAX_EDGES:
        raise InputError(
            f"The graph has {len(graph.names):,} vertices and {edges:,} edges, and the app takes "
            f"up to {graph_links.MAX_VERTICES:,} and {graph_links.MAX_EDGES:,}. "
            "`mec read` and `mec class` take larger ones."
        )
    return graph


def pasted(text: str, input_format: str, table: TableOptions = SNIFFED) -> NamedGraph:
    """Read a graph from a visitor's text, which is never taken for the name of a file."""
    return _of_a_size_to_show(read_pasted(text, input_format, table))


def uploaded(
    data: bytes, file_name: str, input_format: str, encoding: str | None, table: TableOptions
) -> NamedGraph:
    """Read a graph from a file's bytes. Its name is only evidence of the format."""
    return _of_a_size_to_show(read_upload(data, file_name, input_format, encoding, table))


def linked(packed: str) -> NamedGraph:
    """Read a graph from the URL's parameter `packed`."""
    return _of_a_size_to_show(graph_links.unpacked(packed))


def skeleton_key(graph: NamedGraph) -> dict[str, int | str]:
    """Return the parameters of the permanent URL of the graph's skeleton."""
    if len(graph.names) > MAX_CODE_VERTICES:
        return {"graph6": to_graph6(graph.adjacency)}
    return {"n": len(graph.names), "code": int(canonical(graph.adjacency).code)}


def written(graph: NamedGraph, format_: str, warn: Callable[[str], None] = lambda _: None) -> str:
    """The graph as the text of a file. An InputError says why the format cannot hold it."""
    names = graph.names
    directed, undirected = (
        [(names[a], names[b]) for a, b in pairs] for pairs in (graph.directed, graph.undirected)
    )
    other = [(names[edge.a], edge.symbol, names[edge.b]) for edge in graph.other]
    return writers.write(format_, names, directed, undirected, other, warn) + "\n"


def remarks_on(graph: NamedGraph, format_: str) -> tuple[bool, list[str]]:
    """Tell whether the graph can be written in this format, with the writer's doubts or refusal."""
    doubts: list[str] = []
    try:
        written(graph, format_, doubts.append)
    except InputError as error:
        return False, [str(error)]
    return True, doubts


def own_class(graph: NamedGraph, known: Known = NOTHING_KNOWN) -> EquivalenceClass:
    """The graph's class, narrowed to the DAGs that obey what is `known`."""
    names = graph.names
    return class_of(
        graph,
        keep_arrows=known.keeps_arrows,
        require=[(names[a], names[b]) for a, b in known.arrows],
        interventions=[[names[target]] for target in known.targets],
    )


def standing(graph: NamedGraph) -> str:
    """Say how the graph's class compares with the others on its skeleton, if that is soon known."""
    return str(standing_of(class_of(graph)) or "")


def members(graph: NamedGraph, known: Known, start: int, stop: int) -> Members:
    """List the class's DAGs from place `start` to `stop`. The graph is first, if it is one."""
    found = own_class(graph, known)
    is_given = not graph.undirected and set(known.arrows) <= set(graph.directed)
    first = graph.directed
    if not is_given:
        first = tuple(numbered_arrows(graph.names, next(found.members()).directed))
    reversible = set(first).difference(numbered_arrows(graph.names, found.directed))
    listed = islice(reversals(len(graph.names), first, sorted(reversible)), start, stop)
    return Members(first, is_given, list(listed))


def members_file(graph: NamedGraph, known: Known, format_: str) -> str:
    return text_of(members_table(own_class(graph, known).members(), format_ == "json"), format_)


def counts(graph: NamedGraph) -> Skeleton:
    """Count the classes on the skeleton. A large one gets no histogram, which is the slow part."""
    return analyse(graph, budget=int(can_list_classes(graph)))


def record(graph: NamedGraph, immoralities: bool) -> Skeleton:
    """Count the classes on the skeleton by size, and if asked by immoralities too."""
    return analyse(graph, immoralities=immoralities)


def has_listable_classes(graph: NamedGraph) -> bool:
    return can_list_classes(graph)


def classes(graph: NamedGraph, size: int | None, start: int, stop: int) -> list[EquivalenceClass]:
    """List the skeleton's classes from place `start` to `stop`, of one size or of any."""
    return list(islice(count_and_list(graph, size)[1], start, stop))


def load_kernels() -> None:
    """Load the compiled code that the page of a skeleton in the catalog needs."""
    prefer_compiled()
    graph = pasted("K(4,3,3)", "auto")
    record(graph, immoralities=True)
    classes(graph, None, 0, 1)


def classes_file(graph: NamedGraph, size: int | None, format_: str) -> str:
    return text_of(classes_table(count_and_list(graph, size)[1], format_ == "json"), format_)
