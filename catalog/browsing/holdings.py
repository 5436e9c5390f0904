"""How far a catalog's results reach, and which command would add what it lacks."""

import re
from typing import NamedTuple

from mec.catalog.browsing.reader import Level, Reader
from mec.catalog.browsing.search import Search
from mec.catalog.store.coverage import finished_edges_note, unfinished_edges
from mec.catalog.verification.published_values import MISPRINTED_CLASSES, MISPRINTED_LEVEL
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.enumerator.totals.limits import MAX_CENSUS_VERTICES, MAX_LONG_CENSUS_VERTICES
from mec.enumerator.totals.maxima.limits import MAX_SEARCH_VERTICES


class Gap(NamedTuple):
    """Something that the catalog lacks, and the command that adds it."""

    sentence: str
    command: str


class Erratum(NamedTuple):
    """The paper's misprinted total, beside this catalog's count if it has that level."""

    n: int
    printed: int
    counted: int | None


def listed(levels: list[int]) -> str:
    return ", ".join(map(str, sorted(levels)))


def levels_of(reader: Reader, view: str, condition: str = "true") -> list[int]:
    """List the values of n in a view, among the rows that meet the condition."""
    return reader.column(f"SELECT DISTINCT n FROM {view} WHERE {condition} ORDER BY n")


def levels_with_distributions(reader: Reader) -> list[int]:
    return sorted({*levels_of(reader, "known_by_edges"), *levels_of(reader, "known_by_size")})


def levels_lacking_matches(reader: Reader, search: Search, searched: list[Level]) -> list[Level]:
    """The levels in which a skeleton that is not stored could match the search."""
    return [
        level
        for level in searched
        if level.records != "all"
        and any(
            search.allows_edges(level.n, edges)
            for edges in unfinished_edges(reader.connection, level.n, of_records=True)
        )
    ]


def records_in_words(reader: Reader, level: Level) -> str:
    """Say that a level lacks records, and for which edge counts it has them all."""
    finished = finished_edges_note(reader.connection, level.n, of_records=True)
    return f"{level.missing_records} {finished}".strip()


def first_level_with_size(reader: Reader, size: int) -> tuple[int, int]:
    """Return a lower and an upper bound on the fewest vertices with a class of this size.

    They are equal if the catalog settles it. A path on s vertices has a class of size s, so the
    upper bound is never above the size itself.
    """
    seen = reader.column(f"SELECT n FROM first_sizes WHERE class_size = {size:d}")
    latest = min([*seen, size])
    # A size that occurs on n vertices also occurs on more, so one level without it rules out all
    # the levels below.
    settled = levels_of(reader, "known_by_size", f"coalesce({size:d} <= cut_at_size, true)")
    return 1 + max((n for n in settled if n < latest), default=0), latest


def classes_of_size(reader: Reader, n: int, size: int) -> int:
    """Count the labelled classes of one size on n vertices. It is 0 if the catalog has none."""
    rows = f"known_by_size WHERE n = {n:d} AND class_size = {size:d}"
    return sum(map(int, reader.column(f"SELECT classes_digits FROM {rows}")))


def has_limits(reader: Reader) -> bool:
    """Whether the catalog stores the limiting share of each small class size."""
    return bool(reader.rows("FROM size_limits LIMIT 1"))


def _lowest_without_maximum(reader: Reader) -> int:
    known = levels_of(reader, "known_maxima")
    return min(set(range(1, len(known) + 2)) - set(known))


def gap_in_formula_values(reader: Reader, sentence: str) -> Gap:
    """Return the gap for values that come from formulas.

    Any `mec extend` stores all of those, so the command is the quickest that adds a level.
    """
    n = min(_lowest_without_maximum(reader), MAX_SEARCH_VERTICES)
    return Gap(sentence, reader.command("extend", n))


def gap_in_maxima(reader: Reader) -> Gap | None:
    """Return the gap for the first level without a maximum, if a search can reach it."""
    if (n := _lowest_without_maximum(reader)) > MAX_SEARCH_VERTICES:
        return None
    return Gap(f"The maximum for n = {n} is not in this catalog.", reader.command("extend", n))


def gap_in_records(reader: Reader, n: int, edges: str) -> Gap | None:
    """Return the gap for a level's skeletons, if `mec populate` reaches it.

    The last level is too large to store whole. So its command takes the `edges` that a visitor
    asked for, or else keeps only the sums and the holders.
    """
    if n > MAX_CODE_VERTICES:
        return None
    part = ["--edges", edges] if re.fullmatch(r"[0-9]+(-[0-9]+)?", edges) else ["--summary"]
    command = reader.command("populate", n, *(part if n == MAX_CODE_VERTICES else []))
    return Gap(f"This catalog lacks these skeletons on {n} vertices.", command)


def gap_in_census(reader: Reader, lacking: list[int], what: str) -> Gap | None:
    """Return the gap for the `lacking` levels that a census reaches, if it reaches any.

    A census is the count by which `mec extend` gets a level's tables without its skeletons.
    """
    if not (addable := [n for n in lacking if n <= MAX_LONG_CENSUS_VERTICES]):
        return None
    flags = ["--all-sizes"] if max(addable) > MAX_CENSUS_VERTICES else []
    sentence = f"This catalog lacks {what} for n = {listed(addable)}."
    return Gap(sentence, reader.command("extend", max(addable), *flags))


def gap_in_sizes(reader: Reader, levels: list[int], past_the_small_ones: bool) -> Gap | None:
    """Return the first thing that Figure 3 lacks for these levels, if it lacks any."""
    known = levels_of(reader, "known_by_size")
    whole = levels_of(reader, "known_by_size", "cut_at_size IS NULL")
    wanted = whole if past_the_small_ones else known
    lacking = [n for n in levels if n not in wanted]
    # The small sizes of a level past the quick census come from the formulas, and much sooner.
    lacking = [n for n in lacking if past_the_small_ones or n <= MAX_CENSUS_VERTICES]
    if gap := gap_in_census(reader, lacking, "the whole table of sizes"):
        return gap
    if missing := [n for n in levels if n not in known]:
        return gap_in_formula_values(
            reader, f"This catalog lacks the sizes for n = {listed(missing)}."
        )
    if not has_limits(reader):
        return gap_in_formula_values(reader, "This catalog lacks the limit.")
    return None


def erratum(reader: Reader) -> Erratum:
    counted = reader.column(f"SELECT classes FROM totals WHERE n = {MISPRINTED_LEVEL}")
    return Erratum(MISPRINTED_LEVEL, MISPRINTED_CLASSES, counted[0] if counted else None)
