"""What every reader produces: a graph with the user's names and marks, and how it was read."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mec.catalog.errors import InputError, option
from mec.catalog.readers.marks import BACKWARDS, DIRECTED, UNDIRECTED, Mark, Marks, symbol_of
from mec.enumerator.graphs.plain import Adjacency, edge_list

MAX_VERTICES = 50_000
MAX_EDGES = 2_000_000
DIRECTIONS_DROPPED = "Edge directions were dropped: only the skeleton matters."
_NAMES_IN_SUMMARY = 5

Pair = tuple[int, int]


class Line(NamedTuple):
    number: int
    text: str


class Edge(NamedTuple):
    a: int
    b: int
    at_a: Mark
    at_b: Mark

    @property
    def forwards(self) -> "Edge":
        """The same edge, with a lone arrowhead at b."""
        is_backwards = self.at_a == "arrow" != self.at_b
        return Edge(self.b, self.a, self.at_b, self.at_a) if is_backwards else self

    @property
    def symbol(self) -> str:
        """Such as ->, --, <-> or o->."""
        return symbol_of((self.at_a, self.at_b))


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
    format: str = "edges"  # The input format that gives this reading.
    assumptions: tuple[str, ...] = ()  # Conventions by which the directions were read.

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
    def direction_notes(self) -> tuple[str, ...]:
        """The notes for a result that depends on directions."""
        return (*self.notes, *self.assumptions)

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


def flag(input_format: str) -> str:
    return option("input-format", input_format)


def ambiguous(
    line: int | None, what: str, readings: dict[str, str], remedy: str = ""
) -> InputError:
    """`readings` says what each input format would make of it."""
    choices = ", or ".join(f"{flag(name)} {meaning}" for name, meaning in readings.items())
    return AmbiguityError(str(at(line, f"{what} is ambiguous. Use {choices}. {remedy}")).strip())


def check_vertex_count(count: int, line: int | None = None) -> None:
    if count > MAX_VERTICES:
        raise at(
            line,
            f"The graph has more than {MAX_VERTICES:,} vertices, which is the limit. "
            "Give its connected components one at a time.",
        )
    if not count:
        raise at(line, "The graph has no vertices. Give at least one.")


def check_edge_count(count: int, line: int | None = None) -> None:
    if count > MAX_EDGES:
        limit = f"The graph has more than {MAX_EDGES:,} edges, which is the limit."
        raise at(line, f"{limit} Give a smaller part of it.")


class GraphBuilder:
    def __init__(self, input_format: str = "edges") -> None:
        self.format = input_format
        self._numbers: dict[str, int] = {}
        self._notes: dict[str, None] = {}
        self._assumptions: list[str] = []
        self._marks: dict[Pair, tuple[Marks, ...]] = {}  # By (a, b) with a < b.

    def __contains__(self, name: str) -> bool:
        return unicodedata.normalize("NFC", name) in self._numbers

    def note(self, message: str) -> None:
        self._notes[message] = None

    def assume(self, convention: str) -> None:
        self._assumptions.append(convention)

    def add_vertex(self, name: str, line: int | None = None) -> int:
        name = str(unicodedata.normalize("NFC", name))  # An accent can be stored in two ways.
        if name not in self._numbers:
            check_vertex_count(len(self._numbers) + 1, line)
            self._numbers[name] = len(self._numbers)
        return self._numbers[name]

    def add_vertices(self, names: Iterable[str], line: int | None = None) -> None:
        """Each must be new."""
        for name in names:
            expected = len(self._numbers)
            if self.add_vertex(name, line) != expected:
                raise at(line, f"Two vertices are named {quoted(name)}. Rename one.")

    def add_edge(self, a: str, b: str, line: int | None = None, marks: Marks = UNDIRECTED) -> None:
        pair = self.add_vertex(a, line), self.add_vertex(b, line)
        if pair[0] == pair[1]:
            raise at(line, f"There is a loop at {quoted(a)}. A skeleton has none: remove it.")
        if pair[0] > pair[1]:
            pair, marks = pair[::-1], marks[::-1]
        known = self._marks.get(pair, ())
        if marks not in known:
            self._marks[pair] = (*known, marks)
            check_edge_count(len(self._marks), line)

    def add_declared_edge(self, a: str, b: str, line: int | None, marks: Marks) -> None:
        for name in (a, b):
            if name not in self:
                raise at(line, f"{quoted(name)} is in an edge but not among the vertices. Add it.")
        self.add_edge(a, b, line, marks)

    def _note_lookalikes(self) -> None:
        spellings: dict[str, str] = {}
        for name in self._numbers:
            spelling = unicodedata.normalize("NFKC", name).casefold().strip(".")
            if (first := spellings.setdefault(spelling, name)) != name:
                self.note(f"{quoted(first)} and {quoted(name)} were read as two vertices.")

    def build(self) -> NamedGraph:
        check_vertex_count(len(self._numbers))
        self._note_lookalikes()
        adjacency, directed, other, both_ways = [0] * len(self._numbers), [], [], []
        for (a, b), given in self._marks.items():
            adjacency[a] |= 1 << b
            adjacency[b] |= 1 << a
            if given in ((DIRECTED,), (BACKWARDS,)):
                directed.append((a, b) if given[0] == DIRECTED else (b, a))
            elif set(given) - {UNDIRECTED} == {DIRECTED, BACKWARDS}:
                both_ways.append((a, b))
            elif given != (UNDIRECTED,):
                other += [Edge(a, b, *marks).forwards for marks in given]
        if both_ways:
            self.assume("A pair that is given in both directions was read as one undirected edge.")
        return NamedGraph(
            tuple(self._numbers),
            tuple(adjacency),
            tuple(self._notes),
            directed=tuple(directed),
            other=tuple(other),
            both_ways=tuple(both_ways),
            format=self.format,
            assumptions=tuple(self._assumptions) if directed or other or both_ways else (),
        )
