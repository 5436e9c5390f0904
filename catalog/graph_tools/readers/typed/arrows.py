"""Parsing edges that are typed with a mark between the names: a -> b, a -- b or a-b."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from mec.catalog.graph_tools.readers.builder import GraphBuilder
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph, zero_weight
from mec.catalog.graph_tools.readers.marks import HYPHEN
from mec.catalog.graph_tools.readers.names import Quoted, unquoted
from mec.catalog.graph_tools.readers.tables.cells import number_in, whole_number
from mec.catalog.graph_tools.readers.typed.chains import (
    Chain,
    add_chain,
    chain_of,
    chains_in,
    words_of,
)

_LABEL = re.compile(
    r"(?i)\s*+(?:(nodes|vertices|variables)|(?:(?:un)?directed )?(?:edges|arcs))\s*+:(?!\S)"
)
_DECIMAL = r"[-+]?\d*+\.\d++(?:e[-+]?\d+)?"
_NUMBER = rf"{_DECIMAL}|[-+]?\d++"
WEIGHT = re.compile(
    rf"(?::\s|\t)({_NUMBER})$|[\s:]({_DECIMAL})$|\s[(\[](?:weight ?[=:] ?)?({_NUMBER})[)\]]$"
)


@dataclass(frozen=True)
class ArrowLayout:
    """How typed edges are laid out, and what the items that have no mark are."""

    titles: frozenset[int] = frozenset()  # The lines to skip.
    weighted: bool = False  # A number follows each edge.
    zero: str | None = None  # What a weight of 0 means, "edge" or "no edge", if that is known.
    whole_numbers: bool = False  # The vertices are whole numbers, so 1.0 is the vertex 1.
    hyphens_join: bool = False  # An item such as a-b is an edge,
    hyphenated: Mapping[str, bool] = field(default_factory=dict)  # unless this says otherwise.
    pairs: Mapping[int, str] = field(default_factory=dict)  # Lines such as `a b`, and their symbol.
    word_lists: frozenset[str] = frozenset()  # Items such as the `a b c` of `Nodes: a b c`.
    doubts: tuple[str, ...] = ()


def statements(lines: Iterable[Line]) -> Iterator[tuple[int, Iterable[Chain], bool]]:
    """Each line's number and chains, without a label, and whether the last label was `Nodes:`."""
    follows_nodes_label = False
    for number, text in lines:
        if label := _LABEL.match(text):
            follows_nodes_label, text = bool(label[1]), text[label.end() :]
        yield number, chains_in(Line(number, text)), follows_nodes_label


def without_weight(chain: Chain) -> tuple[Chain, str]:
    """The chain, and the number that follows its last name, if any."""
    *others, last = chain.names
    found = chain.symbols and not isinstance(last, Quoted) and WEIGHT.search(last)
    if not found:
        return chain, ""
    names = [*others, unquoted(last[: found.start()])]
    return chain._replace(names=names), found[found.lastindex or 0]


def two_names(chains: list[Chain]) -> list[str]:
    """The names on a line with no mark, where they are apart by a comma or a space."""
    names = [chain.names[0] for chain in chains]
    is_one_phrase = len(names) == 1 and not isinstance(names[0], Quoted)
    return list(map(unquoted, words_of(names[0]))) if is_one_phrase else names


def resolved(chain: Chain, layout: ArrowLayout) -> list[Chain]:
    """What the layout makes of an item with no mark."""
    line, (name, *others), _ = chain
    if others or isinstance(name, Quoted):
        return [chain]
    if name in layout.word_lists:
        return [Chain(line, [unquoted(word)], []) for word in words_of(name)]
    is_joined = layout.hyphenated.get(name, layout.hyphens_join)
    return [chain_of(name, line, HYPHEN) if is_joined else chain]


def _add(chain: Chain, layout: ArrowLayout, builder: GraphBuilder) -> None:
    chain, weight = without_weight(chain) if layout.weighted else (chain, "")
    is_zero = bool(weight) and number_in(weight) == 0
    if is_zero and not layout.zero:
        raise zero_weight(chain.line)
    for part in resolved(chain, layout):
        if layout.whole_numbers:
            part.names[:] = [n if isinstance(n, Quoted) else whole_number(n) for n in part.names]
        add_chain(part, builder, has_last_edge=not is_zero or layout.zero == "edge")


def parse_arrows(lines: Iterable[Line], layout: ArrowLayout) -> NamedGraph:
    builder = GraphBuilder("arrows", has_bare_names=True)
    if layout.weighted:
        builder.note("The number after each edge was taken for a weight.")
    for line, chains, _ in statements(lines):
        if line in layout.titles:
            builder.skip_title(line, ", ".join(" -> ".join(chain.names) for chain in chains))
        elif line in layout.pairs:
            add_chain(Chain(line, two_names(list(chains)), [layout.pairs[line]]), builder)
        else:
            for chain in chains:
                _add(chain, layout, builder)
    for doubt in layout.doubts:
        builder.warn(doubt)
    return builder.build()
