"""A search for skeletons, and its SQL. Only column names of ours and integers go into that."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers.graph import quoted

Range = tuple[int | None, int | None]

INVARIANTS = ("classes", "dags", "edges", "v_configurations", "triangles", "automorphisms")
SORTABLE = (*INVARIANTS, "n")
WIDE_RANGING = ("classes", "dags", "automorphisms")
LISTED = ("n", "code", "graph6", *INVARIANTS, "is_connected", "is_chordal")
_BINS_PER_DECADE = 12
_LARGEST_DEGREE = "degrees[1]"
# The filters that are not columns of the view `skeletons`. The last needs no work on the graph. By
# Stanley's theorem on acyclic orientations, dags = |P(-1)|, where P is the chromatic polynomial.
# As -1 = 2 modulo 3, so is P(-1) = P(2). And P(2) counts the colourings with two colours: it is a
# power of 2 on a bipartite graph, and 0 on any other.
_DERIVED = {
    "max_degree": _LARGEST_DEGREE,
    "is_tree": "(is_connected AND edges = n - 1)",
    "is_regular": f"({_LARGEST_DEGREE} * n = 2 * edges)",
    "is_bipartite": "(dags % 3 > 0 /* bipartite, by a theorem of Stanley */)",
}
# Commas only between thousands: 8,12 is not 812.
_NUMBER = r"(?:[0-9]{1,18}|[0-9]{1,3}(?:,[0-9]{3}){1,5})"
_RANGE = re.compile(rf"({_NUMBER})?\s*(?:-|\N{{EN DASH}}|\.\.|to)\s*({_NUMBER})?")


def number_in(text: str) -> int:
    """The whole number that a visitor typed, with or without commas between thousands."""
    if not re.fullmatch(_NUMBER, text.strip()):
        raise InputError(f"{quoted(text)} is not a whole number of up to 18 digits.")
    return int(text.replace(",", ""))


def range_in(text: str) -> Range:
    """The ends of a range that is typed as 8, 8-12, 8- or -12. An open end is None."""
    if re.fullmatch(_NUMBER, text.strip()):
        return number_in(text), number_in(text)
    ends = _RANGE.fullmatch(text.strip())
    if not ends or not any(ends.groups()):
        raise InputError(f"{quoted(text)} is not a whole number or a range. Write 8, 8-12 or 8-.")
    low, high = (None if end is None else number_in(end) for end in ends.groups())
    if low is not None and high is not None and low > high:
        raise InputError(f"The range {quoted(text)} is backwards. Put the lower number first.")
    return low, high


class Search(NamedTuple):
    """Which skeletons are wanted, and in what order."""

    n: int | None  # None for all levels.
    bounds: Mapping[str, Range] = {}
    flags: Mapping[str, bool] = {}
    class_size: int | None = None  # The skeleton has a class of this size.
    view: str = "skeletons"
    sort: str = "classes"
    descending: bool = True

    @property
    def order(self) -> str:
        ties = "code" if self.n or self.sort == "n" else "n, code"
        return f"ORDER BY {self.sort}{' DESC' if self.descending else ''}, {ties}"

    @property
    def filters(self) -> list[str]:
        """The names of the filters that are set, apart from the level."""
        size = [] if self.class_size is None else ["class_size"]
        return [*self.bounds, *self.flags, *size]

    def without(self, name: str) -> "Search":
        """The same search with one of its filters taken off."""
        return self._replace(
            bounds={key: ends for key, ends in self.bounds.items() if key != name},
            flags={key: wanted for key, wanted in self.flags.items() if key != name},
            class_size=None if name == "class_size" else self.class_size,
        )

    def allows_edges(self, n: int, edges: int) -> bool:
        """Whether a skeleton of this size could match, so far as its edge count tells."""
        low, high = self.bounds.get("edges", (None, None))
        is_in_range = (low or 0) <= edges and (high is None or edges <= high)
        return is_in_range and (edges == n - 1 or not self.flags.get("is_tree"))

    def _conditions(self) -> list[str]:
        conditions = []
        for name, (low, high) in self.bounds.items():
            conditions += [] if low is None else [f"{expression(name)} >= {low:d}"]
            conditions += [] if high is None else [f"{expression(name)} <= {high:d}"]
        for name, wanted in self.flags.items():
            conditions.append(("" if wanted else "NOT ") + expression(name))
        if self.class_size is not None:
            sizes = "[entry.class_size FOR entry IN histogram]"
            conditions.append(f"list_contains({sizes}, {self.class_size:d})")
        return conditions

    @property
    def condition(self) -> str:
        level = [] if self.n is None else [f"n = {self.n:d}"]
        return " AND ".join([*level, *self._conditions()]) or "true"

    @property
    def source(self) -> str:
        """The SQL after FROM that gives the matching rows."""
        return f"{self.view} WHERE {self.condition}".removesuffix(" WHERE true")

    def list_sql(self, source: str | None = None) -> str:
        """Return the query that lists the matches. `source` is a quicker way to the same rows."""
        return f"SELECT {', '.join(LISTED)}\nFROM {source or self.source}\n{self.order}"

    def plot_sql(self, x: str, y: str, source: str | None = None) -> str:
        """SQL for the cells of a plot, each with its least and greatest values and its matches.

        A column with a wide range is put in logarithmic bins.
        """
        cells = [
            f"floor({_BINS_PER_DECADE} * log10({c}))" if c in WIDE_RANGING else c for c in (x, y)
        ]
        ranges = ", ".join(f"min({c}) AS {c}_from, max({c}) AS {c}_to" for c in (x, y))
        return (
            f"SELECT {ranges}, count(*) AS skeletons\nFROM {source or self.source}\n"
            f"GROUP BY {', '.join(cells)}\nORDER BY ALL"
        )

    @property
    def export_arguments(self) -> list[str]:
        """The arguments of the `mec` command that writes every match, in order, to a file."""
        return ["export", "--sql", self.list_sql().replace("\n", " "), "skeletons.csv"]


def expression(name: str) -> str:
    """The SQL for a filter's value, on the view `skeletons`."""
    return _DERIVED.get(name, name)


def on_stored_records(sql: str) -> str:
    """Rewrite SQL on the view `skeletons` for the table behind it, which is quicker to search.

    There the largest degree is the low four bits of `packed_degrees`.
    """
    return sql.replace(_LARGEST_DEGREE, "(packed_degrees & 15)")
