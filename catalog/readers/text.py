"""From bytes to numbered lines, however the file was saved."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from typing import IO

from mec.catalog.errors import InputError
from mec.catalog.readers.graph import Line, at

MAX_CHARACTERS = 2_000_000  # Of one graph. A stream of graph6 lines can be any length.
MAX_LINES = 50_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"\x93NUMPY")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_UNDECODED = re.compile("[\udc80-\udcff]")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_COMMENT = re.compile(r"""\s*+(#|%|//|```\w{0,10}\s*$|>[AZ] |"?sep=."?\s*$|([\s,;]|"")*+$)""")


def marked_encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if re.match(rb"[^\0]\0[^\0]\0", head):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"\0[^\0]\0[^\0]", head) else "utf-8"


def _not_text() -> InputError:
    return InputError(
        "The input is not text in a known encoding. Unpack it if it is compressed, save a "
        "spreadsheet as CSV, or name its encoding with --encoding."
    )


def too_long(line: int) -> InputError:
    return at(
        line,
        f"The input passes the limit for one graph: {MAX_CHARACTERS:,} characters in {MAX_LINES:,} "
        "lines. Check that it is the right file. Only graph6 and sparse6 hold many graphs.",
    )


def decoded(stream: io.BufferedReader, encoding: str | None) -> IO[str]:
    """Bytes that are not UTF-8 are held back, for `with_legacy_names` to decode."""
    head = stream.peek(8)
    if head.startswith(_ARCHIVES):
        raise _not_text()
    chosen = encoding or marked_encoding(head)
    errors = "surrogateescape" if chosen == "utf-8" and not encoding else "strict"
    try:
        return io.TextIOWrapper(stream, chosen, errors)
    except (LookupError, ValueError):
        raise InputError(f"Unknown encoding {encoding!r}. Try utf-8, cp1252 or cp932.") from None


def numbered_lines(text: IO[str]) -> Iterator[Line]:
    number = 0
    try:
        while line := text.readline(MAX_CHARACTERS + 1):
            number += 1
            cleaned = line.translate(_INVISIBLE).rstrip("\n")
            if _CONTROL.search(cleaned):
                raise _not_text()
            if len(line) > MAX_CHARACTERS:
                raise too_long(number)
            yield Line(number, cleaned)
    except UnicodeError:
        raise _not_text() from None


def with_legacy_names(lines: list[Line]) -> tuple[list[Line], list[str]]:
    """The lines and notes. A wrong code page misspells names, but keeps them apart."""
    if not any(_UNDECODED.search(line.text) for line in lines):
        return lines, []

    def western(match: re.Match[str]) -> str:
        byte = match[0].encode(errors="surrogateescape")
        return byte.decode("cp1252", errors="ignore") or byte.decode("latin-1")

    note = "The input is not UTF-8, and was read as Windows-1252. --encoding names another."
    return [Line(number, _UNDECODED.sub(western, text)) for number, text in lines], [note]


def is_content(line: Line) -> bool:
    return not _COMMENT.match(line.text)


def content(lines: Iterable[Line]) -> Iterator[Line]:
    """Without blank lines and comments."""
    for line in filter(is_content, lines):
        for mark in re.finditer(r"\s#(\s|$)", line.text):
            if line.text.count('"', 0, mark.start()) % 2 == 0:
                line = Line(line.number, line.text[: mark.start()])
            break
        yield line
