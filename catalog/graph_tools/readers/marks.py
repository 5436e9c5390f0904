"""The marks at the two ends of an edge, and the symbols that stand for them."""

import re
from functools import lru_cache
from typing import Literal, get_args

Mark = Literal["tail", "arrow", "circle"]
Marks = tuple[Mark, Mark]
UNDIRECTED: Marks = ("tail", "tail")
DIRECTED: Marks = ("tail", "arrow")
BACKWARDS: Marks = ("arrow", "tail")

DASHES = "\u2013\u2014"
_LEFTWARDS = "\u2190\u27f5\u21d0"
_RIGHTWARDS = "\u2192\u27f6\u21d2\u2794\u279c"
_BOTH_WAYS = "\u2194\u27f7\u21d4"
# An o is an end mark, and one dash an edge, only where it stands apart from the names.
SYMBOL = re.compile(
    rf"(?<=\s)(?:o-+[>o]?|[<-]-*o|[-{DASHES}])(?=\s)|<[-{DASHES}]+>?"
    rf"|[-{DASHES}](?<![-{DASHES}]{{2}})[-{DASHES}]*+>|--++|<?==?>"
    rf"|[{_LEFTWARDS}{_RIGHTWARDS}{_BOTH_WAYS}]|%[-<o]-[->o]%"
)
# A mark between names. One dash is as likely to be punctuation, as in `Results - first run`.
EDGE = re.compile(rf"\w\W{{0,9}}?(?![-{DASHES}]\s)(?:{SYMBOL.pattern})\W{{0,9}}\w")
HYPHEN = re.compile(rf"(?<=[^\s,;])[-{DASHES}](?=[^\s,;])")
# What Tetrad adds to an edge: whether it is direct or confounded, and its bootstrap shares.
PROPERTIES = r"(?: (?:dd|pd|nl|pl)){0,4}(?: ?\[[^\[\]]*+\]: ?[\d.].*)?"


def is_symbol(text: str) -> bool:
    found = SYMBOL.match(f" {text} ", 1)
    return bool(found and found[0] == text)


@lru_cache(maxsize=256)
def marks_of(symbol: str) -> Marks:
    """The marks at the left and the right. dagitty writes a circle as @, and caugi adds %."""
    symbol = symbol.strip("%")

    def mark(character: str, heads: str) -> Mark:
        return "arrow" if character in heads else "circle" if character in "o@" else "tail"

    left, right = f"<{_LEFTWARDS}{_BOTH_WAYS}", f">{_RIGHTWARDS}{_BOTH_WAYS}"
    return mark(symbol[0], left), mark(symbol[-1], right)


def symbol_of(marks: Marks) -> str:
    left = {"tail": "", "arrow": "<", "circle": "o"}[marks[0]]
    right = {"tail": "", "arrow": ">", "circle": "o"}[marks[1]]
    is_short = "arrow" in marks or "tail" not in marks
    return left + ("-" if is_short else "--") + right


END_WORDS: dict[str, Mark] = {mark: mark for mark in get_args(Mark)}
_KINDS: dict[str, Marks] = {
    **dict.fromkeys(("directed", "dir"), DIRECTED),
    **dict.fromkeys(("undirected", "undir"), UNDIRECTED),
    **dict.fromkeys(("bidirected", "bidirectional", "bidir"), ("arrow", "arrow")),
}
_YES, _NO = ("true", "t", "yes", "y", "1", "1.0"), ("false", "f", "no", "n", "0", "0.0")
_DIRECTIONS: dict[str, Marks] = {
    **dict.fromkeys(("forward", "to"), DIRECTED),
    **dict.fromkeys(("back", "backward", "reverse", "reversed", "from"), BACKWARDS),
    **dict.fromkeys(("none", "both"), UNDIRECTED),
}
_UNDER_HEADING: dict[str, dict[str, Marks]] = {
    "directed": dict.fromkeys(_YES, DIRECTED) | dict.fromkeys(_NO, UNDIRECTED),
    "undirected": dict.fromkeys(_YES, UNDIRECTED) | dict.fromkeys(_NO, DIRECTED),
    **dict.fromkeys(("direction", "dir", "orientation", "arrows"), _DIRECTIONS),
}


@lru_cache(maxsize=256)
def mark_words(heading: str) -> dict[str, Marks]:
    """The words that stand for an edge's marks in a column or attribute of this name."""
    return _KINDS | _UNDER_HEADING.get(re.sub(r"^is|[\W_]+", "", heading.lower()), {})
