"""What every reader produces: a skeleton with the user's names, and notes on how it was read."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from mec.catalog.errors import InputError
from mec.enumerator.graphs.plain import Adjacency
from mec.enumerator.single.limits import MAX_VERTICES

DIRECTIONS_DROPPED = "Edge directions were dropped: only the skeleton matters."


class Line(NamedTuple):
    number: int
    text: str


@dataclass(frozen=True)
class NamedGraph:
    names: tuple[str, ...]
    adjacency: Adjacency
    notes: tuple[str, ...] = ()
    line: int | None = None  # Where it stands in an input of many graphs.


class AmbiguityError(InputError):
    """The text can be read in two ways that give different graphs."""


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


def at(line: int | None, message: str) -> InputError:
    return InputError(message if line is None else f"Line {line}: {message}")


def check_vertex_count(count: int, line: int | None = None) -> None:
    if count > MAX_VERTICES:
        raise at(
            line,
            f"The graph has more than {MAX_VERTICES} vertices, which is the limit. "
            "Give its connected components one at a time.",
        )
    if not count:
        raise at(line, "The graph has no vertices. Give at least one.")


class GraphBuilder:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._adjacency: list[int] = []
        self._notes: dict[str, None] = {}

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
            self.note(DIRECTIONS_DROPPED)

    def build(self) -> NamedGraph:
        check_vertex_count(len(self._adjacency))
        spellings: dict[str, str] = {}
        for name in self._numbers:
            first = spellings.setdefault(
                unicodedata.normalize("NFKC", name).casefold().strip("."), name
            )
            if first != name:
                self.note(f"{quoted(first)} and {quoted(name)} were read as two vertices.")
        return NamedGraph(tuple(self._numbers), tuple(self._adjacency), tuple(self._notes))
