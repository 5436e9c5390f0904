"""The one list of the formats that are read, and the choice among them.

To add a format, write its signature and its parser, enter them in `TEXT_FORMATS` or
`BINARY_FORMATS`, and add its name to `InputFormat` in __init__.py.
"""

import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import NamedTuple

from mec.catalog.errors import InputError, option
from mec.catalog.graph_tools.readers import (
    EDGE_READINGS,
    LIST_READINGS,
    MATRIX_READINGS,
    TABLE_READINGS,
    Given,
    binary,
    foreign,
    graph6,
)
from mec.catalog.graph_tools.readers.graph import NamedGraph, ambiguous, flag, quoted
from mec.catalog.graph_tools.readers.languages import (
    bif,
    bnlearn,
    dot,
    gml,
    markup,
    named,
    numbered,
    tetrad,
)
from mec.catalog.graph_tools.readers.marks import HYPHEN, SYMBOL
from mec.catalog.graph_tools.readers.tables.sniff import read_table, table_in
from mec.catalog.graph_tools.readers.text import content, head_of, lines_of
from mec.catalog.graph_tools.readers.typed import formulas, lists
from mec.catalog.graph_tools.readers.typed.sniff import is_arrows, read_arrows
from mec.catalog.graph_tools.readers.typed.wrappings import unfolded
from mec.catalog.graph_tools.readers.values.literals import is_literal
from mec.catalog.graph_tools.readers.values.objects import read_literal

GRAPH6_FORMATS = ("graph6", "sparse6", "digraph6")
_GRAPH6_ENDINGS = ("g6", "s6", "d6", "graph6", "sparse6")
_PLAIN_ROW = re.compile(r'"?[\w .]++"?(?>,"?[\w .]++"?)++')
_NOT_A_WORD = re.compile(rf"[\s,;]|{HYPHEN.pattern}|{SYMBOL.pattern}")


class TextFormat(NamedTuple):
    names: tuple[str, ...]  # The values of --input-format that it serves.
    signature: Callable[[str, Given], object]  # Whether a text looks like it. It must be quick.
    parser: Callable[[str, Given], NamedGraph | Iterable[NamedGraph]]
    endings: tuple[str, ...] = ()  # Of file names. They only help to explain a refusal.
    is_free_text: bool = False  # A table could pass for it, so --delimiter overrules it.


class BinaryFormat(NamedTuple):
    name: str
    signature: bytes  # How a file begins.
    parser: Callable[[bytes, Given], NamedGraph]


def _language(
    names: str,
    signature: Callable[[str], object],
    parser: Callable[[str], NamedGraph | Iterable[NamedGraph]],
    endings: str = "",
) -> TextFormat:
    """The entry of a format with a grammar of its own, which needs nothing but the text."""
    return TextFormat(
        tuple(names.split()),
        lambda text, _: signature(text),
        lambda text, _: parser(text),
        tuple(endings.split()),
    )


def _is_plain_csv(text: str, given: Given) -> bool:
    """Whether the text is rows of words and commas, which no other format begins with."""
    head = head_of(text)
    is_plain = len(head) > 1 and all(_PLAIN_ROW.fullmatch(line.text) for line in head)
    return is_plain and head[0].number == 1 and given.ending != "adjlist"


def _read_table(text: str, given: Given) -> NamedGraph:
    """Read a table whose rows may also have been typed on one line."""
    text = unfolded(text) if given.delimiter in (None, " ") else text
    return read_table(table_in(text, given), given)


def _are_single_words(text: str) -> bool:
    """Whether each line is one word of no other format, as faulty graph6 would be."""
    texts = [line.text.strip() for line in head_of(text)]
    are_words = not any(_NOT_A_WORD.search(each) or "|" in each for each in texts)
    is_other = texts[0].isdecimal() or is_literal(text) or formulas.is_formulas(text)
    return are_words and not is_other


def is_graph6_list(text: str, given: Given) -> bool:
    """Whether the text is a list of graph6 strings.

    A list with a faulty line counts too, so that the error can name that line.
    """
    head = head_of(text)
    if not head or _is_plain_csv(text, given) or given.delimiter or bnlearn.is_bnlearn(text):
        return False
    first_lines = content(islice(lines_of(text), head[-1].number))  # The head's are cut short.
    lines = list(filter(graph6.token_of, first_lines))
    lines = lines[bool(lines) and graph6.is_title(lines[0]) :]
    valid = sum(map(graph6.is_graph6, lines))
    if valid == len(lines):
        return bool(lines)
    if given.ending == "adjlist" or any(each.signature(text, given) for each in _LANGUAGES):
        return False
    if not valid:
        return _are_single_words(text) and not lines[0].text.strip().isdecimal()
    others = [line for line in lines if _NOT_A_WORD.search(graph6.token_of(line)[:2000])]
    if not others or given.ending in _GRAPH6_ENDINGS:
        return True
    if 2 * valid < len(lines) or given.ending not in ("", "txt"):
        return False
    raise ambiguous(
        others[0].number,
        f"{quoted(others[0].text)}, which is not graph6 though other lines are,",
        {"edges": "for an edge list"},
        "Otherwise correct it, or put # before a title.",
    )


def _read_named(text: str, given: Given) -> Iterable[NamedGraph]:
    number, line = head_of(text)[0]
    if given.format == "auto" and re.fullmatch(r"\w+,[\d, ]+", line.strip()):
        readings = {"named": "for the complete multipartite graph", "edges": "for an edge"}
        raise ambiguous(number, quoted(line), readings)
    return named.read_named(text)


_LANGUAGES = (
    _language("graphml gexf xmlbif", markup.is_xml, markup.read_xml, "graphml gexf xmlbif bifxml"),
    _language("dot", dot.is_dot, dot.read_dot, "dot gv"),
    _language("dagitty", dot.is_dot, dot.read_dagitty, "dagitty"),
    _language("gml", gml.is_gml, gml.read_gml, "gml"),
    _language("bif", bif.is_bif, bif.read_bif, "bif dsc"),
    _language("tetrad", tetrad.is_tetrad, tetrad.read_tetrad),
    _language("dimacs", numbered.is_dimacs, numbered.read_dimacs),
    _language("pajek", numbered.is_pajek, numbered.read_pajek),
    _language("showg", numbered.is_showg, numbered.read_showg),
    TextFormat(
        ("named",),
        lambda text, _: named.is_named(text, named.ANY_NAME),
        _read_named,
        is_free_text=True,
    ),
    _language("bnlearn", bnlearn.is_bnlearn, bnlearn.read_bnlearn),
)
# The first whose signature fits is chosen. A named format is binding: only the entries that serve
# it are tried, and the last of them parses the text whatever it looks like.
TEXT_FORMATS = (
    TextFormat(TABLE_READINGS, _is_plain_csv, _read_table),
    TextFormat(
        ("matrix-market", *MATRIX_READINGS),
        lambda text, _: numbered.is_matrix_market(text),
        lambda text, given: numbered.read_matrix_market(text, given.format),
    ),
    TextFormat(
        GRAPH6_FORMATS, is_graph6_list, lambda text, _: graph6.read_graph6(content(lines_of(text)))
    ),
    *_LANGUAGES,
    TextFormat((), foreign.kind_of, foreign.refuse_text),
    TextFormat(("json", *TABLE_READINGS), lambda text, _: is_literal(text), read_literal),
    _language("formula", formulas.is_formulas, formulas.read_formulas)._replace(is_free_text=True),
    TextFormat((), foreign.is_code, foreign.refuse_code, is_free_text=True),
    TextFormat(LIST_READINGS, lists.is_colon_lists, lists.read_colon_lists, is_free_text=True),
    TextFormat(LIST_READINGS, lists.is_multiline_lists, lists.read_multiline_lists),
    TextFormat((), lists.is_networkx_lists, lists.read_networkx_lists),
    TextFormat(("arrows", *EDGE_READINGS), is_arrows, read_arrows, is_free_text=True),
    TextFormat(TABLE_READINGS, lambda text, given: True, _read_table),
)


def no_graph() -> InputError:
    return InputError('The input holds no graph. Give one such as "a-b, b-c" or the graph6 Cr.')


def read_graphs(text: str, given: Given) -> Iterable[NamedGraph]:
    """The graphs in a whole text, by the format that is named or else the first that fits."""
    if not head_of(text):
        raise no_graph()
    *others, last = [each for each in TEXT_FORMATS if given.format in ("auto", *each.names)]
    if given.delimiter and any(given.delimiter in line.text for line in head_of(text)):
        others = [each for each in others if not each.is_free_text]
    chosen = next((each for each in others if each.signature(text, given)), last)
    try:
        found = chosen.parser(text, given)
    except InputError as error:
        expected = [each for each in TEXT_FORMATS if given.ending in each.endings]
        if given.format != "auto" or not expected or chosen in _LANGUAGES:
            raise
        remedy = f"{flag(expected[0].names[0])} tells why not."
        raise type(error)(
            f"{error} It does not begin like a .{given.ending} file; {remedy}"
        ) from None
    return [found] if isinstance(found, NamedGraph) else found


def _read_xlsx(data: bytes, given: Given) -> NamedGraph:
    with binary.opening(".xlsx workbook"):
        table = binary.workbook_table(data)
        if any(len(row.cells) > 1 for row in table.rows) or not table.rows:
            return read_table(table, given)
        # The sheet has one column, into which text was pasted.
        text = "\n".join(" ".join(cells) for _, cells in table.rows_from(0))
    graph, *others = read_graphs(text, given)
    if others:
        raise InputError("The sheet holds several graphs. Save them as text.")
    return graph


BINARY_FORMATS = (
    BinaryFormat("npy", b"\x93NUMPY", binary.read_npy),
    BinaryFormat("xlsx", b"PK\x03\x04", _read_xlsx),
    BinaryFormat("parquet", b"PAR1\x15", binary.read_parquet),
    BinaryFormat("feather", b"ARROW1\0", binary.read_feather),
)


def binary_format(start: bytes, given: Given) -> BinaryFormat | None:
    """The format of a file that begins with these bytes, or None if it is to be read as text."""
    for signatures, kind in foreign.FILES.items():
        if start.startswith(signatures):
            raise InputError(
                f"This is not text but {kind}, and is not read. Save the graph as CSV."
            )
    found = next((each for each in BINARY_FORMATS if start.startswith(each.signature)), None)
    is_named_binary = any(given.format == each.name for each in BINARY_FORMATS)
    if found and given.format in ("auto", found.name, "arrows", *TABLE_READINGS):
        return found
    if found or is_named_binary:
        raise InputError(
            f"The input is not in the format {given.format}. Give {option('input-format')} another "
            "format, or none."
        )
    return None
