"""From bytes to clean text and its lines, however the file was saved."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count, islice, pairwise
from typing import IO

from mec.catalog.errors import InputError, advice
from mec.catalog.graph_tools.readers.graph import Line, refusal
from mec.catalog.graph_tools.readers.names import QUOTED

MAX_SIZE = 50 * 2**20  # Of one graph, unpacked. A stream of graph6 lines can be any length.
MAX_LINES = 3_000_000
HEAD_LINES = 200

_CONTROLS = [chr(code) for code in (*range(0x09), *range(0x0E, 0x20)) if code != 0x1A]
_UNDECODED = re.compile("[\udc80-\udcff]")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_QUOTED_OR_INVISIBLE = re.compile(f'("[^"\n]*")|[{_INVISIBLE}]')
_FENCE = re.compile(r"(?m)^[ \t]*+```\w{0,10}[ \t]*$")
_COMMENT = re.compile(r"""\s*+(#|%|//|>[AZ] |"?sep=."?\s*$|(?>[\s,;]|""(?!"))*+$)""")
_REMARK = re.compile(r"\s#(\s(?!\d+\s*($|[,;\t]))|$)")  # Not the name Item # 2.
# Neither the dash on a matrix's diagonal, nor numpy's `1. 2.`.
_BULLET = re.compile(r"(?m)^[ \t]*+[-*+\u2022\u00b7\u2013\u25e6][^\S\n]++(?![-\d. \t]{5,}+$)")
NUMBERING = re.compile(r"(?m)^[ \t]*+(?:\(?(\d{1,9})[.)]|\[(\d{1,9})\])[^\S\n]++(?!\d+\.(?:\s|$))")


def marked_encoding(head: bytes) -> str:
    """The encoding that the first bytes of a file show, or else UTF-8."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if re.match(rb"[^\0]\0[^\0]\0", head):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"\0[^\0]\0[^\0]", head) else "utf-8"


def not_text() -> InputError:
    return InputError(
        "The input is not text in a known encoding. Save the graph as text, such as CSV, or name "
        "its encoding " + advice("with --encoding.", 'in the field "Encoding".')
    )


def too_long(line: int | None = None) -> InputError:
    return refusal(
        line,
        f"The input passes the limit for one graph: {MAX_SIZE >> 20} MB, unpacked, in "
        f"{MAX_LINES:,} lines. Check that it is the right file. Only graph6 can be longer.",
    )


def decoded(stream: io.BufferedReader, encoding: str | None) -> IO[str]:
    """The stream as text. Bytes that are not UTF-8 are held back for `with_legacy_names`."""
    chosen = encoding or marked_encoding(stream.peek(8))
    errors = "surrogateescape" if chosen == "utf-8" and not encoding else "strict"
    try:
        return io.TextIOWrapper(stream, chosen, errors)
    except (LookupError, ValueError):
        raise InputError(f"Unknown encoding {encoding!r}. Try utf-8, cp1252 or cp932.") from None


def with_legacy_names(text: str) -> tuple[str, list[str]]:
    """The text with any bytes that are not UTF-8 read as Windows-1252, and a warning if so.

    A wrong code page misspells names, but keeps them apart.
    """
    if text.isascii() or not _UNDECODED.search(text):
        return text, []
    western = {
        0xDC00 + byte: bytes([byte]).decode("cp1252", errors="ignore") or chr(byte)
        for byte in range(0x80, 0x100)
    }
    remedy = advice("--encoding names another.", 'The field "Encoding" names another.')
    warning = f"The input is not UTF-8, and was read as Windows-1252. {remedy}"
    return text.translate(western), [warning]


def cleaned(text: str) -> str:
    """The text without what pasting adds: code fences, and invisible characters outside quotes."""
    if any(control in text for control in _CONTROLS):
        raise not_text()
    text = text.replace("\x1a", "")  # The end of a file in DOS.
    if not text.isascii() and any(character in text for character in _INVISIBLE):
        text = _QUOTED_OR_INVISIBLE.sub(r"\1", text)
    return _FENCE.sub("", text) if "```" in text else text


def without_list_marks(text: str) -> str:
    """The text without bullets or rising numbers, if every line after the first two has one."""
    head = [line.text for line in head_of(text)]
    for mark in (_BULLET, NUMBERING):
        if head and all(map(mark.match, head[min(2, len(head) - 1) :])):
            found = filter(None, map(mark.match, head))
            numbers = [int(match[match.lastindex]) for match in found if match.lastindex]
            if all(a < b for a, b in pairwise(numbers)):
                return mark.sub("", text)
    return text


def texts_of(text: str) -> Iterator[str]:
    """The lines of a text. They are split off a block at a time, to save memory."""
    start = 0
    while start < len(text):
        stop = text.find("\n", start + 100_000) + 1 or len(text)
        yield from text[start:stop].removesuffix("\n").split("\n")
        start = stop


def lines_of(text: str) -> Iterator[Line]:
    """The numbered lines of a text, one at a time."""
    return map(Line, count(1), texts_of(text))


@lru_cache(maxsize=1)
def head_of(text: str) -> list[Line]:
    """The first lines that are no comments, each cut short: enough to tell a format by."""
    return list(islice(content(Line(n, line[:2000]) for n, line in lines_of(text)), HEAD_LINES))


def masked(text: str) -> str:
    """The text at the same length, with whatever is in quotes made plain."""
    has_quotes = '"' in text or "'" in text
    return QUOTED.sub(lambda match: "_" * len(match[0]), text) if has_quotes else text


def is_content(line: Line) -> bool:
    """Whether the line is neither blank nor a comment."""
    return not _COMMENT.match(line.text)


def without_remark(line: Line) -> Line:
    """The line without a comment at its end."""
    remark = "#" in line.text and _REMARK.search(masked(line.text))
    return Line(line.number, line.text[: remark.start()]) if remark else line


def content(lines: Iterable[Line]) -> Iterator[Line]:
    """The lines without blank ones and comments."""
    return map(without_remark, filter(is_content, lines))


def joined(lines: Iterable[Line]) -> str:
    return "\n".join(line.text for line in lines)


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1
