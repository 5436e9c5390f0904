"""What reading produces: a graph with the user's names and marks, and the layout it was read by."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Literal, NamedTuple

from mec.catalog.errors import InputError, option
from mec.catalog.graph_tools.readers.marks import DIRECTED, UNDIRECTED, Mark, symbol_of
from mec.catalog.platforms import command_line
from mec.catalog.wording import counted
from mec.enumerator.graphs.plain import Adjacency, Pair, edge_list

_NAMES_IN_SUMMARY = 5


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
        return symbol_of((self.at_a, self.at_b))


@dataclass(frozen=True)
class Layout:
    """Where the graph is in a table: all that a parser needs to know. Columns count from 0."""

    format: str
    delimiter: str | None = None  # A space stands for any run of spaces. Only text has one.
    titles: int = 0  # The number of rows to skip at the top.
    header: bool = False
    index: bool = False  # The first column numbers or labels the rows, and is not used.
    row_names: int | None = None  # The column that names the rows of a matrix.
    width: int = 0  # The number of columns of an edge table.
    ends: tuple[int, ...] = ()  # The columns of the tail and the head, or one of whole edges.
    marks: tuple[int, ...] = ()  # One column for the edge's mark, or one for each end's.
    weight: int | None = None
    zero: Literal["edge", "no edge"] | None = None  # What a weight of 0 means, if that is known.
    lists: tuple[int, str] | None = None  # A column whose cells list vertices, and their separator.
    missing: frozenset[str] = frozenset()  # The words, such as NA, that stand for no vertex.
    whole_numbers: bool = False  # The vertices are whole numbers, so 1.0 is the vertex 1.
    undirected: bool = False  # A pair with no mark has no direction.
    vertices: tuple[str, ...] = ()  # All of them, if a line counts them.
    packed: bool = False  # A row has any number of pairs.
    doubts: tuple[str, ...] = ()  # Warnings about another layout that nearly fitted.

    def __str__(self) -> str:
        """The options that ask for this layout, and then what else was found."""
        options = [f"--input-format {self.format}"]
        if self.delimiter:
            spelled = {" ": "space", "\t": "tab"}.get(self.delimiter, self.delimiter)
            options.append(command_line(["--delimiter", spelled]))
        options.append("--header" if self.header else "--no-header")
        if len(self.ends) == 2:
            options.append(f"--columns {self.ends[0] + 1},{self.ends[1] + 1}")
        columns = {
            "row numbers": [0] if self.index else [],
            "row names": [] if self.row_names is None else [self.row_names],
            "marks": self.marks,
            "weights": [] if self.weight is None else [self.weight],
            "lists": self.lists[:1] if self.lists else [],
        }
        found = [f"{what} in column {i + 1}" for what, places in columns.items() for i in places]
        if self.titles:
            found.append(f"{counted(self.titles, 'row')} skipped at the top")
        return " ".join(options) + (f" ({', '.join(found)})" if found else "")


@dataclass(frozen=True)
class NamedGraph:
    """A graph as it was read, with vertices numbered by their places in `names`.

    Each adjacent pair is in just one of `directed`, `undirected` and `other`.
    """

    names: tuple[str, ...]
    adjacency: Adjacency  # Of the skeleton.
    notes: tuple[str, ...] = ()
    line: int | None = None  # Where it stands in an input of many graphs.
    directed: tuple[Pair, ...] = ()  # (a, b) for a -> b.
    other: tuple[Edge, ...] = ()  # Marks that no DAG has, and pairs given with clashing marks.
    both_ways: tuple[Pair, ...] = ()  # The undirected edges that were given as two arrows.
    format: str = "edges"  # The input format that gives this reading.
    assumptions: tuple[str, ...] = ()  # Conventions by which the directions were read.
    warnings: tuple[str, ...] = ()  # The notes that doubt whether this graph was meant.
    layout: Layout | None = field(default=None, compare=False)  # If it was read from a table.
    # For doubts.py: the values of each column or attribute that was not used, and unquoted names.
    ignored: Mapping[tuple[str, str], Collection[str]] = field(default_factory=dict, compare=False)
    bare_names: tuple[str, ...] = field(default=(), compare=False)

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
    def direction_notes(self) -> tuple[str, ...]:
        """The notes for a result that depends on directions."""
        return (*self.notes, *self.assumptions)

    @property
    def summary(self) -> str:
        """One line by which a user can tell that the input was misread."""
        vertices = counted(len(self.names), "vertex", "vertices")
        names = listed(self.names, _NAMES_IN_SUMMARY)
        kinds = {"directed": self.directed, "undirected": self.undirected, "other": self.other}
        counts = " and ".join(f"{len(of):,} {kind}" for kind, of in kinds.items() if of)
        noun = "edge" if sum(map(len, kinds.values())) == 1 else "edges"
        return f"Read as {self.format}: {vertices} ({names}), {counts or 0} {noun}."


class AmbiguityError(InputError):
    """The text can be read in two ways that give different graphs."""


def quoted(text: str, most: int = 60) -> str:
    return repr(text if len(text) <= most else text[: most - 3] + "...")


def listed(texts: Iterable[str], most: int = 4) -> str:
    """The first few texts, for a message."""
    first = [quoted(text, 24) for text in islice(texts, most + 1)]
    return ", ".join([*first[:most], "..."] if len(first) > most else first)


def refusal(line: int | None, message: str) -> InputError:
    return InputError(message if line is None else f"Line {line}: {message}")


def flag(input_format: str) -> str:
    return option("input-format", input_format)


def ambiguous(
    line: int | None, what: str, readings: dict[str, str], remedy: str = ""
) -> InputError:
    """The refusal of an input that fits several formats. `readings` says what each would give."""
    choices = ", or ".join(f"{flag(name)} {meaning}" for name, meaning in readings.items())
    message = f"{what} is ambiguous. Use {choices}. {remedy}".strip()
    return AmbiguityError(str(refusal(line, message)))


def zero_weight(line: int | None) -> InputError:
    readings = {"weighted-edges": "if it means no edge", "edges": "to count every line as an edge"}
    return ambiguous(line, "A weight of 0", readings, "Or remove such lines.")
