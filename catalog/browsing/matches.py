"""Running a search: a page of its matches, their number, their plot, or all of them as a file."""

from collections.abc import Iterator

from mec.catalog.browsing import size_index
from mec.catalog.browsing.files import exported
from mec.catalog.browsing.reader import Reader
from mec.catalog.browsing.search import Search
from mec.catalog.querying.queries import Row

MAX_DOWNLOAD_ROWS = 100_000
# How far down the sorted level a page is looked for, before every histogram is read.
FIRST_CANDIDATES = 2_000
FURTHER_CANDIDATES = (150_000, 1_000_000)
SAMPLED_ONE_IN = 499


class Matches:
    """Reading histograms is what takes time, so a search by size with no index reads few."""

    def __init__(self, reader: Reader, search: Search) -> None:
        self._reader, self._search = reader, search
        # DuckDB fetches a few rows quickly only by their rowid, which a view does not have.
        self._is_stored = search.view == "skeletons"
        self._table, self._key = (
            ("stored_records", "rowid") if self._is_stored else (search.view, "code")
        )
        self._condition = search._replace(class_size=None).condition
        self._size_to_read = search.class_size
        if search.class_size is None:
            return
        self._condition += f" AND {self._possible_edges()}"
        if self._is_stored and (
            has_size := size_index.condition(reader, search.n, search.class_size)
        ):
            self._condition += f" AND {has_size}"
            self._size_to_read = None

    def _possible_edges(self) -> str:
        """The sums by edges and size tell which finished edge counts lack the size."""
        n, size = self._search.n, self._search.class_size
        edges = self._reader.column(
            f"SELECT edges FROM by_edges_size WHERE n = {n:d} AND class_size = {size:d} "
            f"UNION SELECT edges FROM edge_coverage WHERE n = {n:d} AND NOT is_complete"
        )
        return f"edges BETWEEN {min(edges)} AND {max(edges)}" if edges else "false"

    def _among(self, candidates: str) -> str:
        if self._size_to_read is None:
            return candidates
        entries = f"SELECT *, {self._key}, unnest(histogram).class_size AS size FROM {candidates}"
        return f"({entries}) WHERE size = {self._size_to_read:d}"

    @property
    def _candidates(self) -> str:
        return f"{self._table} WHERE {self._condition}"

    def _leading_candidates(self, wanted: int) -> Iterator[str]:
        """Ever longer beginnings of the sorted candidates."""
        search = self._search
        if self._size_to_read is None or not self._is_stored:
            return
        if wanted < FIRST_CANDIDATES:
            first = f"SELECT rowid FROM {self._candidates} {search.order} LIMIT {FIRST_CANDIDATES}"
            yield f"{self._table} WHERE rowid IN ({first})"
        # Any bound gives a beginning, so a sample is good enough to place it.
        sample = self._reader.column(
            f"SELECT {search.sort} FROM {self._candidates} AND code % {SAMPLED_ONE_IN} = 0 "
            f"{search.order} LIMIT {FURTHER_CANDIDATES[-1] // SAMPLED_ONE_IN}"
        )
        for depth in FURTHER_CANDIDATES:
            if len(sample) >= (place := depth // SAMPLED_ONE_IN):
                before = ">=" if search.descending else "<="
                yield f"{self._candidates} AND {search.sort} {before} {sample[place - 1]:d}"

    def _keys(self, candidates: str, limit: int, offset: int) -> list[int]:
        """The keys are sorted alone, which is far quicker than sorting whole rows."""
        return self._reader.column(
            f"SELECT {self._key} FROM {self._among(candidates)} {self._search.order} "
            f"LIMIT {limit:d} OFFSET {offset:d}"
        )

    def page(self, limit: int, offset: int = 0) -> list[Row]:
        for candidates in self._leading_candidates(limit + offset):
            if len(keys := self._keys(candidates, limit, offset)) == limit:
                break
        else:
            keys = self._keys(self._candidates, limit, offset)
        if not keys:
            return []
        chosen = f"n = {self._search.n:d} AND {self._key} IN ({', '.join(map(str, keys))})"
        return self._reader.rows(self._search.list_sql(f"{self._table} WHERE {chosen}"))

    def count(self) -> int:
        return self._reader.column(f"SELECT count(*) FROM {self._among(self._candidates)}")[0]

    def plot(self, x: str, y: str) -> list[Row]:
        return self._reader.rows(self._search.plot_sql(x, y, self._among(self._candidates)))

    def file(self, format_: str) -> bytes:
        sql = self._search.list_sql(self._among(self._candidates))
        return exported(self._reader.connection, sql, format_)


def download(search: Search, format_: str) -> bytes:
    """Every match, in order. It is asked for after the page has let go of the catalog."""
    with Reader() as reader:
        return Matches(reader, search).file(format_)
