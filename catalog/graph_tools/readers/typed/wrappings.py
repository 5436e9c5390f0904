"""Removing what stands around typed edges: brackets, quotes, row numbers and other rows."""

import re
from collections.abc import Iterable, Iterator

from mec.catalog.graph_tools.readers.graph import Line
from mec.catalog.graph_tools.readers.names import (
    QUOTED,
    SHORT_NAME,
    unquoted,
    with_plain_typography,
)
from mec.catalog.graph_tools.readers.tables.cells import is_serial
from mec.catalog.graph_tools.readers.text import (
    content,
    head_of,
    lines_of,
    masked,
    without_list_marks,
)
from mec.catalog.graph_tools.readers.typed.chains import is_marked

WORD = re.compile(r"[^\s,;|]+")

_OPENING_SIZE = 200_000
_CALL = re.compile(r"\s*+(?:[\w.]++\s*+(?:<-|=)\s*+)?(?:\w+::)?(?:caugi|dagify)\(")
_ROW_NUMBER = re.compile(r'\s*+(\d{1,9}):?\s++(?=[\w"])(?!o-)')


def opening_of(text: str) -> str:
    """Enough of a long text to sniff by, up to the end of a line or an item."""
    if len(text) <= _OPENING_SIZE:
        return text
    start = text[:_OPENING_SIZE]
    end = next((place for mark in "\n;, " if (place := start.rfind(mark)) > len(start) // 2), None)
    closer = text.rstrip()[-1:]
    is_enclosed = text.lstrip()[:1] + closer in ("[]", "{}") or _CALL.match(text)
    return start[:end] + (closer if is_enclosed else "")


def without_brackets(text: str) -> str:
    """The text without one pair of brackets around all of it, or a call such as dagify(...)."""
    if (call := _CALL.match(text)) and text.rstrip().endswith(")"):
        return "\n" * call[0].count("\n") + text[call.end() :].rstrip()[:-1]
    head = head_of(text)
    opener = head[0].text.lstrip()[:1] if head else ""
    closer = text.rstrip()[-1:]
    if opener + closer not in ("[]", "{}"):
        return text
    inner = masked(opening_of(text)).strip()[:-1].partition(opener)[2]
    if closer in inner.partition(opener)[0]:
        return text  # The first bracket closes early, as in `[a] -> [b]`.
    return re.sub(rf"(?m)^[ \t]*+\{opener}", "", text.rstrip()[:-1], count=1)


def _plain_lines(text: str) -> Iterator[Line]:
    return (Line(n, with_plain_typography(each)) for n, each in content(lines_of(text)))


def _strings_in(lines: Iterable[Line]) -> Iterator[Line]:
    return (Line(n, unquoted(each)) for n, line in lines for each in QUOTED.findall(line) or [line])


def unwrapped_lines(text: str) -> Iterator[Line]:
    """The lines that hold edges, without their numbers. Each edge in quotes counts as a line."""
    text = without_brackets(text)
    first, lines = list(_plain_lines(opening_of(text))), _plain_lines(text)
    numbers = [found[1] for line in first if (found := _ROW_NUMBER.match(line.text))]
    if 1 < len(numbers) == len(first) and is_serial(numbers) and all(map(is_marked, first)):
        return (Line(n, _ROW_NUMBER.sub("", each, count=1)) for n, each in lines)
    are_strings = not any(QUOTED.sub("", line.text).strip(" ,;\t") for line in first)
    return _strings_in(lines) if are_strings and all(map(is_marked, _strings_in(first))) else lines


def unfolded(text: str) -> str:
    """The rows of a table that were typed on one line, such as `a b, b c`, as a line each."""
    if len(head_of(text)) != 1:
        return text
    line = next(content(lines_of(without_list_marks(text))), Line(0, "")).text
    start = opening_of(line)
    if masked(start) != start or re.search(r"\t|[(\[{][^()\[\]{},;]*+[,;]", start):
        return text
    if re.fullmatch(r"\s*+[^\s,;]++,[^\s,;]++(?>\s++[^\s,;]++,[^\s,;]++)++\s*", start):
        return re.sub(r"\s+", "\n", line)
    words = WORD.findall(start)
    for separator in ";,":
        parts = [part for part in start.split(separator) if part.strip()]
        is_rows = len(words) > len(parts) > 1
        if is_rows and (len(parts) > 2 or "," in parts[0] or _are_two_rows(words)):
            return line.replace(separator, "\n")
    return text


def _are_two_rows(words: list[str]) -> bool:
    """`a b, b c` is two edges, but `Gene A, Gene B` may be one."""
    are_short = all(map(SHORT_NAME.fullmatch, words))
    is_a_series = words[0] == words[2] and SHORT_NAME.fullmatch(words[1])
    return are_short or (len(set(words)) < len(words) and not is_a_series)
