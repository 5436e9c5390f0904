"""The way in: reading graphs from text, a stream, a file or an object in memory.

Every input is unpacked and decoded here, handed to formats.py, and its graphs passed by doubts.py.
"""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, count, islice
from numbers import Real
from pathlib import Path
from typing import IO, Any

from mec.catalog.arguments import whole_number, with_home
from mec.catalog.errors import InputError, InputWarning, first_line, option
from mec.catalog.graph_tools.readers import (
    INPUT_FORMATS,
    SNIFFED,
    TABLE_READINGS,
    Given,
    TableOptions,
    formats,
)
from mec.catalog.graph_tools.readers.doubts import with_doubts, with_warnings
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph
from mec.catalog.graph_tools.readers.graph6 import is_graph6, read_graph6
from mec.catalog.graph_tools.readers.languages.bnlearn import is_bnlearn
from mec.catalog.graph_tools.readers.languages.named import is_named
from mec.catalog.graph_tools.readers.text import (
    HEAD_LINES,
    MAX_LINES,
    MAX_SIZE,
    cleaned,
    content,
    decoded,
    not_text,
    too_long,
    with_legacy_names,
)
from mec.catalog.graph_tools.readers.values.objects import from_object

_UNPACKERS: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.open,
    b"BZh91AY": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_FILE_ENDINGS = (
    "csv|tsv|tab|txt|text|dat|md|g6|s6|d6|graph6|sparse6|gml|graphml|gexf|xml|edges|edgelist|adj"
    "|adjlist|lst|gr|col|mtx|net|dot|gv|dag|dagitty|bif|xmlbif|bifxml|dsc|xdsl|json|yaml|npy|npz"
    "|xlsx?|ods|gz|bz2|xz|zip|rds|rdata|pkl|pickle|parquet|feather|arrow|graph|tetrad|out"
)
_FILE_NAME = re.compile(
    rf"(?!.*(->|<-| -- |, ))((?i:.*\.({_FILE_ENDINGS}))|[\w-]+\.[a-z][a-z0-9]{{1,2}}|[A-Za-z]:\\.*)"
    r"|[^\s,;<>]*/[^\s,;<>]*|(~|\.{0,2})/(?![/*]).*"
)


def _given(input_format: str, table: TableOptions, file_name: str = "") -> Given:
    """What the user has said of an input, checked."""
    if input_format not in INPUT_FORMATS:
        raise InputError(f"Unknown format {input_format!r}. Use {', '.join(INPUT_FORMATS)}.")
    header, delimiter, columns = table
    if header not in (None, True, False):
        raise InputError(f"{option('header')} is true or false, and not {header!r}.")
    if delimiter is not None:
        delimiter = _DELIMITER_NAMES.get(str(delimiter), str(delimiter))
        if len(delimiter) != 1 or delimiter.isalnum() or delimiter in '"\n\r':
            raise InputError(f"{option('delimiter')} takes one punctuation mark, tab or space.")
    if isinstance(columns, str):
        columns = [name.strip() for name in columns.split(",")]
    elif isinstance(columns, list | tuple):
        columns = [whole_number(c, "A column") if isinstance(c, Real) else c for c in columns]
    if columns is not None and not (isinstance(columns, list | tuple) and len(columns) == 2):
        raise InputError(f"{option('columns')} takes two headings or numbers, such as from,to.")
    ending = Path(re.sub(r"\.(gz|bz2|xz)$", "", file_name.lower())).suffix[1:]
    return Given(input_format, header, delimiter, columns, ending)


def _finished(graph: NamedGraph, given: Given, text: str = "") -> NamedGraph:
    """The graph with all its warnings."""
    if not graph.layout and (given.header is not None or given.delimiter or given.columns):
        unused = f"The options for a table were ignored, as this input was read as {graph.format}."
        graph = with_warnings(graph, [unused])
    return with_doubts(graph, text)


def _lines(stream: IO[str]) -> Iterator[str]:
    while line := stream.readline(MAX_SIZE + 1):
        if len(line) > MAX_SIZE:
            raise too_long()
        yield line


def _read_whole(text: str, given: Given) -> Iterator[NamedGraph]:
    if len(text) > MAX_SIZE or text.count("\n", 0, -1) >= MAX_LINES:
        raise too_long()
    text, doubts = with_legacy_names(cleaned(text))
    try:
        for graph in formats.read_graphs(text, given):
            yield _finished(with_warnings(graph, doubts), given, text)
    except InputError as error:  # A wrong code page can be the cause.
        raise type(error)(" ".join([str(error), *doubts])) from None


def _graphs_in(stream: IO[str], given: Given) -> Iterator[NamedGraph]:
    """The graphs in a stream of text. Only lines of graph6 are read as they are needed."""
    lines, head, size = _lines(stream), list[str](), 0
    while len(head) < HEAD_LINES and size <= MAX_SIZE and (line := next(lines, "")):
        head.append(line)
        size += len(line)
    start = "".join(head)
    is_sniffed = (
        given.format == "auto"
        and formats.is_graph6_list(cleaned(start), given)
        and any(is_graph6(Line(0, line)) for line in head)  # Or else only the whole text can tell.
    )
    if is_sniffed or given.format in formats.GRAPH6_FORMATS:
        texts = (cleaned(line).rstrip("\n") for line in chain(head, lines))
        return read_graph6(content(map(Line, count(1), texts)))
    return _read_whole(start + stream.read(max(0, MAX_SIZE + 1 - size)), given)


def _read_decoded(stream: IO[str], given: Given) -> Iterator[NamedGraph]:
    formats.binary_format(b"", given)  # It refuses text under the name of a binary format.
    graph = None
    try:
        for graph in _graphs_in(stream, given):
            yield graph
    except UnicodeError:
        raise not_text() from None
    if graph is None:
        raise formats.no_graph()


@contextmanager
def _unpacked(stream: io.BufferedReader) -> Iterator[io.BufferedReader]:
    """The stream, unpacked as it is read, so that the size limit holds for what comes out."""
    start = stream.peek(8)
    unpack = next((each for magic, each in _UNPACKERS.items() if start.startswith(magic)), None)
    if not unpack:
        yield stream
        return
    try:
        yield io.BufferedReader(unpack(stream))
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        problem = f"The compressed file is damaged: {first_line(error)}."
        raise InputError(f"{problem} Fetch it again.") from None


def read_text(
    text: str, input_format: str = "auto", table: TableOptions = SNIFFED, name: str = ""
) -> Iterator[NamedGraph]:
    """The graphs in a text. The `name` of a file is only evidence of the format."""
    # A StringIO would take four times the memory.
    data = io.BytesIO(text.encode(errors="surrogatepass"))
    stream = io.TextIOWrapper(data, "utf-8", "surrogatepass")
    return _read_decoded(stream, _given(input_format, table, name))


def read_stream(
    stream: Any,
    input_format: str = "auto",
    encoding: str | None = None,
    name: str = "",
    table: TableOptions = SNIFFED,
) -> Iterator[NamedGraph]:
    """The graphs in a binary stream, which may be compressed."""
    given = _given(input_format, table, name)
    buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)
    with _unpacked(buffered) as plain:
        if found := formats.binary_format(plain.peek(8), given):
            data = plain.read(MAX_SIZE + 1)
            if len(data) > MAX_SIZE:
                raise too_long()
            given = given if given.format in TABLE_READINGS else given._replace(format="auto")
            yield _finished(found.parser(data, given), given)
        else:
            with decoded(plain, encoding) as text:
                yield from _read_decoded(text, given)


def read_file(
    path: Path,
    input_format: str = "auto",
    encoding: str | None = None,
    table: TableOptions = SNIFFED,
) -> Iterator[NamedGraph]:
    try:
        with with_home(path).open("rb") as stream:
            yield from read_stream(stream, input_format, encoding, path.name, table)
    except OSError as error:
        raise InputError(f"Could not read {path}: {error.strerror}. Check the path.") from None


def names_a_file(text: str) -> bool:
    """Whether a string is meant as a path, so that a missing my-net.bif is not read as an edge."""
    could_be_path = len(text) < 4096 and "\0" not in text and "\n" not in text
    if not could_be_path or os.path.lexists(text):
        return could_be_path
    return bool(_FILE_NAME.fullmatch(text)) and not is_bnlearn(text)  # As [Age][Smoking/day|Age].


def only_graph(graphs: Iterator[NamedGraph]) -> NamedGraph:
    first, *others = islice(graphs, 2)
    if others:
        raise InputError("The input holds several graphs, and this takes one. Give only one.")
    return first


def read_pasted(text: str, input_format: str = "auto", table: TableOptions = SNIFFED) -> NamedGraph:
    """One graph from text that is never taken for a path."""
    return only_graph(read_text(text, input_format, table))


def read_upload(
    data: bytes,
    file_name: str,
    input_format: str = "auto",
    encoding: str | None = None,
    table: TableOptions = SNIFFED,
) -> NamedGraph:
    """One graph from a file's bytes. The name is only evidence of the format."""
    return only_graph(read_stream(io.BytesIO(data), input_format, encoding, file_name, table))


def _read_any(source: Any, input_format: str, table: TableOptions) -> Iterator[NamedGraph]:
    if isinstance(source, str) and names_a_file(source):
        source = source if is_graph6(Line(1, source)) or is_named(source) else Path(source)
    if isinstance(source, os.PathLike):
        return read_file(Path(source), input_format, table=table)
    name = ""
    if hasattr(source, "read"):
        try:
            name, source = str(getattr(source, "name", "")), source.read(MAX_SIZE + 1)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"Could not read the open file: {error}. Give its path.") from None
        if len(source) > MAX_SIZE:
            raise too_long()
    if isinstance(source, str):
        return read_text(source, input_format, table, name)
    if isinstance(source, bytes | bytearray):
        return read_stream(io.BytesIO(source), input_format, None, name, table)
    given = _given(input_format, table)
    return iter([_finished(from_object(source, given), given)])


def _stack_level_of_user() -> int:
    """How far up the stack the first caller outside this package is, for a warning to point at."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("mec."):
        frame, level = frame.f_back, level + 1
    return level


def to_graph(graph: Any, input_format: str = "auto", table: TableOptions = SNIFFED) -> NamedGraph:
    """One graph from whatever the Python API is given, with an `InputWarning` for each doubt.

    A string can be a path. A `NamedGraph` was read before, and passes with no second warning.
    """
    _given(input_format, table)
    if isinstance(graph, NamedGraph):
        return graph
    found = only_graph(_read_any(graph, input_format, table))
    for message in found.warnings:
        warnings.warn(message, InputWarning, stacklevel=_stack_level_of_user())
    return found
