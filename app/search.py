"""The SQL behind a search for skeletons. Only column names of ours and integers go into it."""

from collections.abc import Mapping
from typing import NamedTuple

INVARIANTS = ("classes", "dags", "edges", "v_configurations", "triangles", "automorphisms")
WIDE_RANGING = ("classes", "dags", "automorphisms")
_BINS_PER_DECADE = 12
_LISTED = f"code, graph6, {', '.join(INVARIANTS)}, is_connected, is_chordal"


class Search(NamedTuple):
    n: int
    bounds: Mapping[str, tuple[int | None, int | None]]
    flags: Mapping[str, bool] = {}
    class_size: int | None = None
    view: str = "skeletons"

    def _matching_rows(self) -> str:
        conditions = [f"n = {self.n:d}"]
        for column, (low, high) in self.bounds.items():
            conditions += [] if low is None else [f"{column} >= {low:d}"]
            conditions += [] if high is None else [f"{column} <= {high:d}"]
        conditions += [("" if wanted else "NOT ") + flag for flag, wanted in self.flags.items()]
        source = f"{self.view} WHERE {' AND '.join(conditions)}"
        if self.class_size is None:
            return source
        entries = f"SELECT *, unnest(histogram).class_size AS class_size FROM {source}"
        return f"({entries})\n    WHERE class_size = {self.class_size:d}"

    def page_sql(
        self, column: str, descending: bool, limit: int, offset: int = 0, count: bool = False
    ) -> str:
        """The keys are sorted alone, which is far quicker than sorting whole rows."""
        order = f"ORDER BY {column}{' DESC' * descending}, code"
        # Reading the histograms takes most of the time, so the page and the count share one pass.
        kept = "NOT MATERIALIZED" if self.class_size is None else "MATERIALIZED"
        total = ",\n    (SELECT count(*) FROM matching) AS matching" * count
        return (
            f"WITH matching AS {kept} (\n"
            f"    SELECT code, {column} FROM {self._matching_rows()}\n),\n"
            f"page AS (SELECT code FROM matching {order} LIMIT {limit:d} OFFSET {offset:d})\n"
            f"SELECT\n    {_LISTED}{total}\n"
            f"FROM {self.view} WHERE n = {self.n:d} AND code IN (FROM page)\n{order}"
        )

    def plot_sql(self, x: str, y: str) -> str:
        """A row for each cell. A column with a wide range is put in logarithmic bins."""
        cells = [
            f"floor({_BINS_PER_DECADE} * log10({c}))" if c in WIDE_RANGING else c for c in (x, y)
        ]
        ranges = ", ".join(f"min({c}) AS {c}_from, max({c}) AS {c}_to" for c in (x, y))
        return (
            f"SELECT {ranges}, count(*) AS skeletons\nFROM {self._matching_rows()}\n"
            f"GROUP BY {', '.join(cells)}\nORDER BY ALL"
        )
