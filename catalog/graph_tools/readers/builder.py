"""Collecting the vertices and edges that a parser finds, within the limits on a graph's size."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from mec.catalog.graph_tools.readers.graph import Edge, Layout, NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.marks import BACKWARDS, DIRECTED, EDGE, UNDIRECTED, Marks
from mec.catalog.graph_tools.readers.names import Quoted

MAX_VERTICES = 50_000
MAX_EDGES = 2_000_000
_MOST_IGNORED = 1000  # Of the attributes that are reported, and of the values of each.


def check_vertex_count(count: int, line: int | None = None) -> None:
    if count > MAX_VERTICES:
        raise refusal(
            line,
            f"The graph has more than {MAX_VERTICES:,} vertices, which is the limit. "
            "Give its connected components one at a time.",
        )
    if not count:
        raise refusal(line, "The graph has no vertices. Give at least one.")


def check_edge_count(count: int, line: int | None = None) -> None:
    if count > MAX_EDGES:
        limit = f"The graph has more than {MAX_EDGES:,} edges, which is the limit."
        raise refusal(line, f"{limit} Give a smaller part of it.")


def check_long_list(text: str, line: int | None) -> None:
    """Refuse a long list of names by its separators and its start, since splitting is slow."""
    if len(text) > 10 * MAX_VERTICES:
        words = set(re.split(r"[\s,;|+]+|<?-[->]", text, maxsplit=2 * MAX_VERTICES))
        check_vertex_count(max(1, len(words) - 10), line)  # A few may be headings or marks.
        check_edge_count(max(map(text.count, ",; \t>")) // 2, line)  # Where names repeat.


@cache  # So that millions of pairs share a few tuples.
def _with_marks(known: tuple[Marks, ...], marks: Marks) -> tuple[Marks, ...]:
    return known if marks in known else (*known, marks)


class GraphBuilder:
    """Takes vertices and edges one by one, and refuses the first that passes a limit.

    With `has_bare_names`, a name that is not `Quoted` was cut out of text by its neighbours alone,
    so it may have taken in a remark or a stray mark.
    """

    def __init__(self, input_format: str = "edges", *, has_bare_names: bool = False) -> None:
        self.format = input_format
        self._has_bare_names = has_bare_names
        self.names: list[str] = []
        self._numbers: dict[str, int] = {}  # Under every spelling that was met.
        self._bare_names: list[str] = []
        # The marks of each pair a < b, under a * MAX_VERTICES + b.
        self._marks: dict[int, tuple[Marks, ...]] = {}
        self._notes: dict[str, None] = {}
        self._assumptions: dict[str, None] = {}
        self._warnings: dict[str, None] = {}
        self._ignored: dict[tuple[str, str], dict[str, None]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._numbers or unicodedata.normalize("NFC", name) in self._numbers

    def note(self, message: str) -> None:
        """Say in a sentence how the input was read."""
        self._notes[message] = None

    def assume(self, convention: str) -> None:
        """Say by which convention directions were read. It is shown only where they matter."""
        self._assumptions[convention] = None

    def warn(self, message: str) -> None:
        """Say in a sentence that the graph may not be the one that was meant."""
        self._warnings[message] = None

    def skip_title(self, line: int | None, text: str) -> None:
        if EDGE.search(text):
            self.warn(f"Line {line}, {quoted(text)}, was skipped, though it may hold an edge.")
        else:
            self.note(f"Line {line} was skipped as a title.")

    def warn_of_latent(self, names: Sequence[str]) -> None:
        """Warn if the input marks any vertices as unobserved."""
        if names:
            others = f" (and {len(names) - 1:,} more)" if len(names) > 1 else ""
            self.warn(f"The latent vertex {quoted(names[0])}{others} was read as observed.")

    def ignore(self, kind: str, name: str, value: object) -> None:
        """Report a value that was not used, such as ("edge attribute", "type", "undirected").

        doubts.py decides whether it could change the answer.
        """
        if len(self._ignored) >= _MOST_IGNORED and (kind, name) not in self._ignored:
            return
        values, text = self._ignored.setdefault((kind, name), {}), str(value)
        if len(values) < _MOST_IGNORED or text in ("0", "0.0"):
            values[text] = None

    def ignore_attributes(self, of_edge: Mapping[str, object]) -> None:
        """Report the attributes of an edge as unused, but for those that are None."""
        for name, value in of_edge.items():
            if value is not None:
                self.ignore("edge attribute", str(name), value)

    def add_vertex(self, name: str, line: int | None = None) -> int:
        """Add the vertex if it is new, and return its number."""
        if name not in self._numbers:
            usual = str(unicodedata.normalize("NFC", name))  # An accent can be stored in two ways.
            if usual not in self._numbers:
                check_vertex_count(len(self.names) + 1, line)
                self._numbers[usual] = len(self.names)
                self.names.append(usual)
                if self._has_bare_names and not isinstance(name, Quoted):
                    self._bare_names.append(usual)
            self._numbers[name] = self._numbers[usual]
        return self._numbers[name]

    def add_vertices(self, names: Iterable[str], line: int | None = None) -> None:
        """Add a list of vertices, in which none may come twice."""
        for name in names:
            expected = len(self.names)
            if self.add_vertex(name, line) != expected:
                raise refusal(line, f"Two vertices are named {quoted(name)}. Rename one.")

    def add_numbered_vertices(self, numbers: range, line: int | None = None) -> None:
        check_vertex_count(len(numbers), line)
        self.add_vertices(map(str, numbers))

    def add_edge(self, a: str, b: str, line: int | None = None, marks: Marks = UNDIRECTED) -> None:
        """Add an edge with these marks at a and b, and either end that is new."""
        try:
            low, high = self._numbers[a], self._numbers[b]
        except KeyError:
            low, high = self.add_vertex(a, line), self.add_vertex(b, line)
        if low == high:
            raise refusal(line, f"There is a loop at {quoted(a)}. A skeleton has none: remove it.")
        if low > high:
            low, high, marks = high, low, marks[::-1]
        pair = low * MAX_VERTICES + high
        self._marks[pair] = _with_marks(self._marks.get(pair, ()), marks)
        if len(self._marks) > MAX_EDGES:
            check_edge_count(len(self._marks), line)

    def add_declared_edge(self, a: str, b: str, line: int | None, marks: Marks) -> None:
        """Add an edge whose ends must have been added before."""
        for name in (a, b):
            if name not in self:
                raise refusal(
                    line, f"{quoted(name)} is in an edge but not among the vertices. Add it."
                )
        self.add_edge(a, b, line, marks)

    def build(self, layout: Layout | None = None) -> NamedGraph:
        check_vertex_count(len(self.names))
        adjacency, directed, other, both_ways = [0] * len(self.names), [], [], []
        for pair, given in self._marks.items():
            a, b = divmod(pair, MAX_VERTICES)
            adjacency[a] |= 1 << b
            adjacency[b] |= 1 << a
            if given in ((DIRECTED,), (BACKWARDS,)):
                directed.append((a, b) if given[0] == DIRECTED else (b, a))
            elif set(given) - {UNDIRECTED} == {DIRECTED, BACKWARDS}:
                both_ways.append((a, b))
            elif given != (UNDIRECTED,):
                for x, y in given:  # A lone arrowhead is put at the second end.
                    other.append(Edge(b, a, y, x) if x == "arrow" != y else Edge(a, b, x, y))
        if both_ways:
            self.assume("A pair that is given in both directions was read as one undirected edge.")
        return NamedGraph(
            tuple(self.names),
            tuple(adjacency),
            (*self._notes, *self._warnings),
            directed=tuple(directed),
            other=tuple(other),
            both_ways=tuple(both_ways),
            format=self.format,
            assumptions=tuple(self._assumptions) if directed or other or both_ways else (),
            warnings=tuple(self._warnings),
            layout=layout,
            ignored=self._ignored,
            bare_names=tuple(self._bare_names),
        )


def check_pairs(pairs: Iterable[Iterable[str]]) -> None:
    """Refuse a text by the pairs that a quick scan finds in it, where its parser would be slow."""
    counter = GraphBuilder()
    for a, b in pairs:
        if a != b:
            counter.add_edge(a, b)
