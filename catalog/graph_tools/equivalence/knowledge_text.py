"""Reading knowledge from the options of `mec class`: lists of names, and lists of arrows."""

import re
from collections.abc import Iterator
from itertools import pairwise

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.equivalence.named_class import Names
from mec.catalog.graph_tools.readers.graph import quoted
from mec.catalog.graph_tools.readers.names import unquoted
from mec.catalog.graph_tools.readers.text import masked

_MARK = "%(?:<?-+>|<-+)%|<?-+>|<-+"  # caugi writes %-->%.


def _split(text: str, separator: str) -> list[str]:
    """Cut a text at each separator outside quotes. The separators are the odd pieces."""
    cuts = [end for match in re.finditer(separator, masked(text)) for end in match.span()]
    return [text[start:stop] for start, stop in pairwise([0, *cuts, len(text)])]


def _items(text: str, option: str) -> list[str]:
    if items := [item for item in _split(text, "[,\n]")[::2] if item.strip()]:
        return items
    raise InputError(f"{option} names no vertex. Give some, or leave it out.")


def names_in(text: str, option: str) -> Names:
    """Read an option's list of names, such as `a, b`."""
    return tuple(map(unquoted, _items(text, option)))


def arrows_in(text: str, option: str) -> Iterator[Names]:
    """Read an option's list of arrows, such as `a -> b, c <- d -> e`."""
    for chain in _items(text, option):
        pieces = _split(chain, _MARK)
        ends, marks = pieces[::2], pieces[1::2]
        if not marks or not all(map(str.strip, ends)) or any("<" in m and ">" in m for m in marks):
            raise InputError(
                f'{option} takes arrows, as in "a->b, c->d". Found {quoted(chain.strip())}.'
            )
        for (a, b), mark in zip(pairwise(map(unquoted, ends)), marks, strict=True):
            yield (a, b) if ">" in mark else (b, a)
