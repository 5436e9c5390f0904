"""Working out an input's format. Where two readings differ, the user must choose."""

import re

from mec.catalog.errors import InputError
from mec.catalog.readers.arrows import HYPHEN, MARK
from mec.catalog.readers.bnlearn import model_of
from mec.catalog.readers.cells import Row, masked, number_in
from mec.catalog.readers.edges import is_hyphen_list, read_edges
from mec.catalog.readers.graph import AmbiguityError, Line, NamedGraph, at, quoted
from mec.catalog.readers.graph6 import is_graph6, is_title, token_of
from mec.catalog.readers.headers import header_in
from mec.catalog.readers.markup import GML_START
from mec.catalog.readers.matrix import heading_and_body, matrix_rows, read_matrix
from mec.catalog.readers.tetrad import is_tetrad

# Formats that could pass for an edge list, and give a wrong graph.
_FOREIGN = {
    "DOT": r"(strict\s+)?(di)?graph\b[^{]*\{|dag\s*\{",
    "DIMACS": r"p (edge|col|tw) \d+ \d+",
    "Pajek": r"(?i)\*(vertices|network)\b",
    "Matrix Market": "%%MatrixMarket",
    "BIF": r"network\b[^{]*\{",
    "JSON": r'\{\s*("|$)|\[\s*\{',
    "digraph6": r"(>>digraph6<<)?&[?-~]+$",
}


def _refuse_foreign(lines: list[Line]) -> None:
    for line in lines:
        for name, start in _FOREIGN.items():
            if re.match(start, line.text.strip()):
                raise at(
                    line.number,
                    f"This looks like {name}, which is not read. Save the graph as an edge list, "
                    "a matrix, GraphML or graph6.",
                )


def _is_graph6_list(lines: list[Line]) -> bool:
    lines = [line for line in lines[is_title(lines[0]) :] if token_of(line)]
    if lines and all(map(is_graph6, lines)):
        return True
    with_pairs = [line for line in lines if re.search(r"[\s,;]", token_of(line))]
    with_pairs += [line for line in lines if HYPHEN.search(line.text) or MARK.search(line.text)]
    if with_pairs and 2 * sum(map(is_graph6, lines)) >= len(lines):
        line = min(with_pairs)
        raise AmbiguityError(
            f"Line {line.number}: {quoted(line.text)} is not graph6, though other lines are. "
            "Correct it, put # before a title, or use --input-format edges for an edge list."
        )
    return bool(lines) and not with_pairs and number_in(token_of(lines[-1])) != 0


def format_of(head: list[Line], lines: list[Line]) -> str | None:
    """From the first lines, with and without comments. None means an edge list or a matrix."""
    if re.match(r"\s*<(\?xml|graphml|!)", lines[0].text):
        return "graphml"
    if GML_START.search("\n".join(line.text for line in lines)):
        return "gml"
    if is_tetrad(lines):
        return "tetrad"
    models = [line for line in lines[:2] if re.match(r"\[[^\[\],]+(\]|\|)", model_of(line))]
    if models and not is_graph6(models[0]) and not lines[0].text.lstrip().startswith("[["):
        return "bnlearn"
    _refuse_foreign(head[:1] + lines[:20])
    return "graph6" if _is_graph6_list(lines) else None


def unfolded(lines: list[Line]) -> list[Line]:
    """Rows that are in nested brackets, or typed on one line, as a line each."""
    if lines[0].text.lstrip().startswith("[["):
        rows = ((number, row) for number, text in lines for row in text.split("]"))
        unwrapped = (Line(number, row.strip("[, \t")) for number, row in rows)
        return [line for line in unwrapped if line.text] or lines
    [(number, text), *others] = lines
    if others or masked(text) != text or MARK.search(text):
        return lines
    if is_hyphen_list(lines[0]):
        return lines
    words = re.findall(r"[^\s,;]+", text)
    if re.fullmatch(r"\s*[^\s,;]+,[^\s,;]+(\s+[^\s,;]+,[^\s,;]+)+\s*", text):
        return [Line(number, pair) for pair in text.split()]
    for separator in ";,":
        parts = [part for part in text.split(separator) if part.strip()]
        if not len(words) > len(parts) > 1:
            continue
        if len(parts) == 2 and len(set(words)) == len(words) and "," not in parts[0]:
            raise AmbiguityError(
                f"Line {number}: {quoted(text)} is ambiguous: it may be two edges, or one between "
                "names with spaces. Write each edge as a -- b, or put quotes around the names."
            )
        return [Line(number, part) for part in parts]
    return lines


def _can_only_be_matrix(body: list[Row]) -> bool:
    """Rows of numbers that are too wide for edges, or that no one would take for vertices."""
    values = [[number_in(cell) for cell in row.cells[1:]] for row in body]
    numbers = [[value for value in row if value is not None] for row in values]
    if 2 * sum(len(row) >= 3 for row in numbers) > len(body):
        return True
    is_binary = all(set(row) <= {0, 1} for row in values) and any(len(row) > 1 for row in values)
    return is_binary or any(row and row[0] and row[0] != row[0].to_integral() for row in values)


def read_edges_or_matrix(lines: list[Line]) -> NamedGraph:
    rows = matrix_rows(lines)
    heading, body = heading_and_body(rows)
    header = header_in(heading[-1], body) if heading else None
    has_words = any(number_in(cell) is None for row in body[-1:] for cell in row.cells[1:])
    if (header and header.is_directed) or (has_words and len(body[-1].cells) < 4):
        return read_edges(lines, is_stated=False)
    if _can_only_be_matrix(body):
        return read_matrix(lines)
    try:
        as_matrix = read_matrix(lines)
    except InputError:
        return read_edges(lines, is_stated=False)
    try:
        as_edges = read_edges(lines, is_stated=False)
    except InputError:
        return as_matrix
    if as_matrix.adjacency != as_edges.adjacency:
        raise AmbiguityError(
            "The input is ambiguous: it is both an adjacency matrix and an edge list, of different "
            "graphs. Say which with --input-format matrix or --input-format edges."
        )
    return as_matrix
