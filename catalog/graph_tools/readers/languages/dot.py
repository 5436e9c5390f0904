"""Graphviz's DOT, and dagitty's dialect of it."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers.builder import check_edge_count
from mec.catalog.graph_tools.readers.graph import NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.languages.dot_tokens import Tokens
from mec.catalog.graph_tools.readers.languages.id_graph import IdGraph
from mec.catalog.graph_tools.readers.marks import Mark, Marks, marks_of
from mec.catalog.graph_tools.readers.names import unescaped

_R_CALL = re.compile(r"""\s*+(?:[\w.]++\s*+(?:<-|=)\s*+)?(?:dagitty::)?dagitty\(\s*+["']""")
_SERIAL_ID = re.compile(r"(?i)(n|node)?_?\d+")
_SHAPES: dict[str, Mark] = {"none": "tail", "normal": "arrow", "odot": "circle"}
_DRAWING = ("dir", "arrowhead", "arrowtail", "style")
_COSMETIC = re.compile(r"l?p|pos|weight|len|minlen|penwidth|arrowsize|font.*|.*(color|tooltip)")
_LATENT = {"latent", "l", "unobserved", "u"}
_MOST_NESTING = 50
Attributes = dict[str, str]


def _take_opening(tokens: Tokens) -> tuple[str, str]:
    """Move past an opening such as `digraph G {`, and return the graph's kind and its name."""
    is_strict = tokens.take("strict")
    if not (kind := tokens.take("digraph", "graph", "dag", "pdag", "mag", "pag")):
        raise tokens.fault("digraph, graph, dag or pdag")
    name = "" if tokens.text == "{" else tokens.take_id()
    if not tokens.take("{"):
        raise tokens.fault("{")
    return f"{is_strict} {kind}", name


def _drawn_marks(symbol: str, drawing: Attributes) -> Marks:
    """Return what Graphviz draws: `dir` says which ends have a shape, and two attributes which."""
    if symbol not in ("->", "--"):
        return marks_of(symbol)
    direction = drawing.get("dir") or ("none" if symbol == "--" else "forward")
    tail = drawing.get("arrowtail", "") if direction in ("back", "both") else "none"
    head = drawing.get("arrowhead", "") if direction in ("forward", "both") else "none"
    return _SHAPES.get(tail, "arrow"), _SHAPES.get(head, "arrow")


def _drawn_names(ids: dict[str, str]) -> dict[str, str]:
    r"""Read \\ as the one backslash that Graphviz draws, unless two vertices would then merge."""
    names = {id_: unescaped(text.replace("\\\\", "\\")) for id_, text in ids.items()}
    return names if len(set(names.values())) == len(names) else ids


@dataclass
class _Subgraph:
    """What a subgraph keeps, for when it is an end of an edge or is opened again."""

    nodes: dict[str, None] = field(default_factory=dict)
    drawing: Attributes = field(default_factory=dict)  # From its own `edge [...]` statements.
    subgraphs: dict[str, "_Subgraph"] = field(default_factory=dict)


class _Parser:
    """Reads one graph, with a method for each rule of the grammar."""

    def __init__(self, tokens: Tokens) -> None:
        kind, name = _take_opening(tokens)
        self._tokens = tokens
        self._is_dot = kind.endswith("graph")
        self._is_strict = self._is_dot and kind.startswith("strict")
        self._is_tetrads = name == "g"
        self._graph = IdGraph("dot" if self._is_dot else "dagitty")
        self._open: list[_Subgraph] = []  # From the whole graph to the innermost subgraph.
        self._strict_edges: dict[tuple[str, str], tuple[int, Attributes]] = {}
        self._latent: dict[str, None] = {}

    def read(self) -> NamedGraph:
        self._block(_Subgraph(), {})
        graph = self._graph
        # An id such as 7 or n7 only numbers its vertex. \N is the label that shows the id.
        labels = graph.names() if all(map(_SERIAL_ID.fullmatch, graph.labels)) else None
        if not labels or not {"", "\\N"}.isdisjoint(labels.values()):
            labels = {id_: id_ for id_ in graph.labels}
        names = _drawn_names(labels)
        graph.builder.warn_of_latent([names[id_] for id_ in self._latent])
        return graph.build(names)

    def _block(self, subgraph: _Subgraph, inherited: Attributes) -> None:
        if len(self._open) > _MOST_NESTING:
            raise self._tokens.fault("a closing brace")
        self._open.append(subgraph)
        while not self._tokens.take("}"):
            if not self._tokens.take(";", ","):
                self._statement(inherited | subgraph.drawing)
        self._open.pop()

    def _statement(self, drawing: Attributes) -> None:
        tokens = self._tokens
        if tokens.text.lower() in ("subgraph", "{"):
            first = self._operand(drawing)
        else:
            keyword, line = tokens.text.lower(), tokens.line
            id_ = tokens.take_id()
            if tokens.take("="):  # An attribute of the graph.
                tokens.take_id()
                return
            is_keyword = keyword in ("graph", "node") or (keyword == "edge" and self._is_dot)
            if is_keyword and tokens.text == "[":
                attributes = tokens.take_attributes()
                if keyword == "edge":
                    self._open[-1].drawing |= self._drawing_of(attributes)
                return
            first = self._vertices(id_, line)
        operands, symbols = [first], []
        while tokens.kind == "symbol":
            symbols.append((tokens.line, tokens.advance()))
            check_edge_count(len(symbols), tokens.line)
            operands.append(self._operand(drawing))
        attributes = tokens.take_attributes()
        if symbols:
            own = self._drawing_of(attributes)
            for tails, (line, symbol), heads in zip(operands, symbols, operands[1:], strict=False):
                self._add_edges(tails, symbol, heads, line, drawing, own)
        elif attributes and isinstance(first, list):  # Graphviz drops those after a subgraph.
            for id_ in first:
                self._graph.add_vertex(id_, tokens.line, attributes)
                if not self._is_dot and not _LATENT.isdisjoint(attributes):
                    self._latent[id_] = None

    def _operand(self, drawing: Attributes) -> Collection[str]:
        """Read a subgraph, a vertex or a list of vertices, and return their ids."""
        tokens, line = self._tokens, self._tokens.line
        if tokens.take("subgraph") and tokens.text != "{":
            subgraph = self._open[-1].subgraphs.setdefault(tokens.take_id(), _Subgraph())
        elif tokens.text == "{":
            subgraph = _Subgraph()
        else:
            return self._vertices(tokens.take_id(), line)
        if tokens.take("{"):
            self._block(subgraph, drawing)
        return subgraph.nodes

    def _vertices(self, id_: str, line: int) -> list[str]:
        """Read the rest of a list such as `a:port, b`, whose first id has been taken."""
        tokens, ids = self._tokens, {id_: None}
        while True:
            if id_ not in self._open[-1].nodes:
                self._graph.add_vertex(id_, line, {})
                for subgraph in self._open:
                    subgraph.nodes[id_] = None
            while tokens.take(":"):
                tokens.take_id()
            if not tokens.take(",") or tokens.kind == "sign":
                return list(ids)
            id_ = tokens.take_id()
            ids[id_] = None

    def _drawing_of(self, attributes: Attributes) -> Attributes:
        """Return the attributes that say how an edge is drawn, and report the others as unused."""
        for key, value in attributes.items():
            if key not in _DRAWING and not _COSMETIC.fullmatch(key):
                self._graph.builder.ignore_attributes({key: value})
        return {key: value for key, value in attributes.items() if key in _DRAWING}

    def _marks(self, symbol: str, drawing: Attributes, line: int) -> Marks:
        if "invis" in drawing.get("style", ""):
            raise refusal(line, "An invisible edge may be only for layout. Remove it.")
        tail = drawing.get("arrowtail", "")
        has_undrawn_tail = tail in ("normal", "odot") and not drawing.get("dir")
        if symbol == "->" and has_undrawn_tail:
            # Old versions of Tetrad write `digraph g`, give both shapes, and leave out `dir`.
            # A circle is their mark too, in a graph of any name.
            may_be_tetrads = self._is_tetrads or tail == "odot"
            if may_be_tetrads and drawing.get("arrowhead") in _SHAPES:
                self._graph.builder.warn(
                    "`arrowtail` was read as Tetrad means it, though Graphviz draws none without "
                    "`dir`. Add dir=both or dir=forward to say which is meant."
                )
                return _drawn_marks(symbol, drawing | {"dir": "both"})
            self._graph.builder.warn(
                f"The arrowtail {quoted(tail)} was ignored, since Graphviz draws none without "
                "`dir`. Add dir=both if it is meant."
            )
        return _drawn_marks(symbol, drawing)

    def _add_edges(
        self,
        tails: Collection[str],
        symbol: str,
        heads: Collection[str],
        line: int,
        defaults: Attributes,
        own: Attributes,
    ) -> None:
        edges, drawing = self._graph.edges, defaults | own
        check_edge_count(len(edges) + len(tails) * len(heads), line)
        marks = self._marks(symbol, drawing, line)
        for a in tails if heads else ():
            for b in heads:
                if (a, b) in self._strict_edges:  # A repeat only changes the edge's attributes.
                    place, earlier = self._strict_edges[a, b]
                    self._strict_edges[a, b] = place, earlier | own
                    edges[place] = (a, b, line, self._marks(symbol, earlier | own, line))
                    continue
                if self._is_strict:
                    self._strict_edges[a, b] = len(edges), drawing
                edges.append((a, b, line, marks))


def _without_r_call(text: str) -> str:
    """Return the string inside R's dagitty('...'), on the lines where it stood."""
    call, stripped = _R_CALL.match(text), text.rstrip().removesuffix(")").rstrip()
    if not call or not stripped.endswith(('"', "'")):
        return text
    return "\n" * call[0].count("\n") + stripped[call.end() : -1].replace('\\"', '"')


def is_dot(text: str) -> bool:
    """Tell whether the text opens like DOT or dagitty, after comments of any length."""
    try:
        _take_opening(Tokens(_without_r_call(text)))
    except InputError:
        return False
    return True


def read_dot(text: str) -> Iterator[NamedGraph]:
    """Yield the graphs of a text in DOT or dagitty."""
    # Parsing up to the limit would take many seconds, so the symbols are counted first.
    for graph_text in text.split("\n}"):
        check_edge_count(sum(map(graph_text.count, ("->", "--", "<- "))))
    tokens = Tokens(_without_r_call(text))
    while True:
        yield _Parser(tokens).read()
        tokens.take(";")
        if tokens.kind == "end":
            return


def read_dagitty(text: str) -> Iterator[NamedGraph]:
    """Yield the graphs of dagitty's text, which can also be statements with no graph around."""
    return read_dot(text if is_dot(text) else f"dag {{ {_without_r_call(text)}\n}}")
