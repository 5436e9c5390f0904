"""What every reader produces: a graph with the user's names and marks, and how it was read."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from mec.catalog.errors import InputError
from mec.enumerator.graphs.plain import Adjacency, edge_list

MAX_VERTICES = 50_000
MAX_EDGES = 2_000_000
DIRECTIONS_DROPPED = "Edge directions were dropped: only the skeleton matters."
_NAMES_IN_SUMMARY = 5

Mark = Literal["tail", "arrow", "circle"]
Marks = tuple[Mark, Mark]
Pair = tuple[int, int]
UNDIRECTED: Marks = ("tail", "tail")
DIRECTED: Marks = ("tail", "arrow")
_LEFT = {"tail": "", "arrow": "<", "circle": "o"}
_RIGHT = {"tail": "", "arrow": ">", "circle": "o"}


class Line(NamedTuple):
    number: int
    text: str


class Edge(NamedTuple):
    a: int
    b: int
    at_a: Mark
    at_b: Mark

    @property
    def symbol(self) -> str:
        """Such as ->, --, <-> or o->."""
        ends = _LEFT[self.at_a], _RIGHT[self.at_b]
        return ("-" if any(ends) and ends != ("", "o") else "--").join(ends)


@dataclass(frozen=True)
class NamedGraph:
    """Each adjacent pair is in just one of `directed`, `undirected` and `other`."""

    names: tuple[str, ...]
    adjacency: Adjacency  # Of the skeleton.
    notes: tuple[str, ...] = ()
    line: int | None = None  # Where it stands in an input of many graphs.
    directed: tuple[Pair, ...] = ()  # (a, b) for a -> b.
    other: tuple[Edge, ...] = ()  # Marks that no DAG has, and pairs given with clashing marks.
    both_ways: tuple[Pair, ...] = ()  # The undirected edges that were given as two arrows.
    format: str = "edges"

    @cached_property
    def undirected(self) -> tuple[Pair, ...]:
        marked = {(min(edge[:2]), max(edge[:2])) for edge in (*self.directed, *self.other)}
        return tuple(pair for pair in edge_list(self.adjacency) if pair not in marked)

    @property
    def edges(self) -> tuple[Edge, ...]:
        return (
            *(Edge(a, b, *DIRECTED) for a, b in self.directed),
            *(Edge(a, b, *UNDIRECTED) for a, b in self.undirected),
            *self.other,
        )

    @property
    def skeleton_notes(self) -> tuple[str, ...]:
        """The notes for a result that ignores directions."""
        has_marks = self.directed or self.other or self.both_ways
        return (*self.notes, DIRECTIONS_DROPPED) if has_marks else self.notes

    @property
    def summary(self) -> str:
        """One line by which a user can tell that the input was misread."""
        shown = [quoted(name, 24) for name in self.names[:_NAMES_IN_SUMMARY]]
        shown += ["..."] * (len(self.names) > _NAMES_IN_SUMMARY)
        kinds = {"directed": self.directed, "undirected": self.undirected, "other": self.other}
        counts = " and ".join(f"{len(of):,} {kind}" for kind, of in kinds.items() if of)
        total = sum(map(len, kinds.values()))
        return (
            f"Read as {self.format}: {len(self.names):,} "
            f"{'vertex' if len(self.names) == 1 else 'vertices'} ({', '.join(shown)}), "
            f"{counts or 0} edge{'s' * (total != 1)}."
        )


class AmbiguityError(InputError):
    """The text can be read in two ways that give different graphs."""


def quoted(text: str, most: int = 60) -> str:
    return repr(text if len(text) <= most else text[: most - 3] + "...")


def at(line: int | None, message: str) -> InputError:
    return InputError(message if line is None else f"Line {line}: {message}")


def check_vertex_count(count: int, line: int | None = None) -> None:
    if count > MAX_VERTICES:
        raise at(
            line,
            f"The graph has more than {MAX_VERTICES:,} vertices, which is the limit. "
            "Give its connected components one at a time.",
        )
    if not count:
        raise at(line, "The graph has no vertices. Give at least one.")


class GraphBuilder:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._adjacency: list[int] = []
        self._notes: dict[str, None] = {}
        self._arcs: dict[Pair, None] = {}

    def note(self, message: str) -> None:
        self._notes[message] = None

    def add_vertex(self, name: str, line: int | None = None) -> int:
        name = unicodedata.normalize("NFC", name)  # An accent can be stored in two ways.
        if name not in self._numbers:
            check_vertex_count(len(self._numbers) + 1, line)
            self._numbers[name] = len(self._adjacency)
            self._adjacency.append(0)
        return self._numbers[name]

    def add_vertices(self, names: Iterable[str], line: int | None = None) -> None:
        """Each must be new."""
        for name in names:
            expected = len(self._adjacency)
            if self.add_vertex(name, line) != expected:
                raise at(line, f"Two vertices are named {quoted(name)}. Rename one.")

    def add_edge(self, a: str, b: str, line: int | None = None, is_directed: bool = False) -> None:
        first, second = self.add_vertex(a, line), self.add_vertex(b, line)
        if first == second:
            raise at(line, f"There is a loop at {quoted(a)}. A skeleton has none: remove it.")
        self._adjacency[first] |= 1 << second
        self._adjacency[second] |= 1 << first
        if is_directed:
            self._arcs[first, second] = None

    def build(self) -> NamedGraph:
        check_vertex_count(len(self._adjacency))
        spellings: dict[str, str] = {}
        for name in self._numbers:
            first = spellings.setdefault(
                unicodedata.normalize("NFKC", name).casefold().strip("."), name
            )
            if first != name:
                self.note(f"{quoted(first)} and {quoted(name)} were read as two vertices.")
        return NamedGraph(
            tuple(self._numbers),
            tuple(self._adjacency),
            tuple(self._notes),
            directed=tuple((a, b) for a, b in self._arcs if (b, a) not in self._arcs),
            both_ways=tuple((a, b) for a, b in self._arcs if a < b and (b, a) in self._arcs),
        )
