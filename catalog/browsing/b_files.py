"""The columns that are OEIS sequences, and their b-files as `mec export` writes them."""

from pathlib import Path
from tempfile import TemporaryDirectory

from mec.catalog.browsing.reader import Reader
from mec.catalog.output.exporting import export
from mec.catalog.output.sequences import SEQUENCES


def sequences_by_column(by_edges: bool) -> dict[str, str]:
    """The OEIS number of each such column of `known_by_edges`, or else of `known_totals`."""
    view = "by_edges" if by_edges else "totals"
    return {each.column: name for name, each in SEQUENCES.items() if each.view == view}


def file_name(sequence: str) -> str:
    return f"b{sequence.removeprefix('A')}.txt"


def b_file(sequence: str) -> bytes:
    """Every term that the catalog has. It is asked for after the page has closed the catalog."""
    known = SEQUENCES[sequence]
    view, keys = ("known_by_edges", "n, edges") if known.is_by_edges else ("known_totals", "n")
    term = known.column if known.column == "skeletons" else f"{known.column}_digits"
    sql = f"SELECT {keys}, {term} FROM {view} WHERE {term} IS NOT NULL ORDER BY {keys}"
    with Reader() as reader, TemporaryDirectory() as folder:
        target = Path(folder, file_name(sequence))
        export(reader.connection, sql, target, "bfile")
        return target.read_bytes()
