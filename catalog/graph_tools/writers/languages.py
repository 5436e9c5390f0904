"""A graph as typed arrows, or in the language of Graphviz, dagitty, Tetrad, bnlearn or GraphML."""

import re
from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from html import escape

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers.marks import marks_of
from mec.catalog.graph_tools.readers.names import escaped, quote_name
from mec.catalog.graph_tools.writers.graph import Graph, check_names, check_no_other_edges

_WORD = re.compile(r"(?i)(?!(true|false)$)[^\W\d][\w .-]*")
_DOT_SHAPES = {"tail": "none", "arrow": "normal", "circle": "odot"}
# Graphviz keeps a backslash in an id as it stands. These would escape what follows, so they are
# doubled, and stay so.
_ESCAPING_BACKSLASHES = re.compile(r'\\{2,}|\\(?="|$)')
# Graphviz would draw another text than such an id: it has escapes, entities and anonymous ids.
_NEEDS_LABEL = re.compile(r"\\|&#?\w+;|^%")
_DAGITTY_WORD = re.compile(r"(?ai)(?!(graph|digraph|subgraph|node|edge|strict|p?dag|[mp]ag)$)\w+")
# Pasted text is full of these, so the readers keep them only between double quotes.
_UNQUOTED_FAULTS = {
    r"^$": "it is empty",
    r"[\u200b\u200e\u200f\u2060\ufeff]": "its invisible character would be lost",
}
_GRAPHML_OPENING = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
)


def text(graph: Graph) -> str:
    """Write one line such as `a -> b, b -- c, d`, or a line of DOT where that would be unclear."""
    # `a, b` would be an edge, and a lone 0.5 or True could be a weight or a matrix's entry.
    edges, lone = graph.edges(), graph.lone_vertices()
    if not edges or not all(name.isdecimal() or _WORD.fullmatch(name) for name in lone):
        return " ".join(["digraph {", *_dot_statements(graph), "}"])
    written = {name: quote_name(name) for name in graph.vertices}
    parts = [f"{written[a]} {symbol} {written[b]}" for a, symbol, b in edges]
    return ", ".join(parts + [written[name] for name in lone])


def _dot_attributes(symbol: str) -> str:
    if symbol in ("->", "--"):
        return "" if symbol == "->" else " [dir=none]"
    tail, head = (_DOT_SHAPES[mark] for mark in marks_of(symbol))
    return f" [dir=both, arrowtail={tail}, arrowhead={head}]"


def _dot_string(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _dot_id(name: str) -> str:
    return _dot_string(_ESCAPING_BACKSLASHES.sub(r"\g<0>\g<0>", escaped(name)))


def _dot_label(name: str) -> str:
    """Give the attribute that makes Graphviz draw the name as it is, if its id would not."""
    if not _NEEDS_LABEL.search(escaped(name)):
        return ""
    drawn = "".join(c if c.isprintable() or c in "\n\u00a0" else escaped(c) for c in name)
    label = drawn.replace("\\", "\\\\").replace("&", "&amp;").replace("\n", "\\n")
    return f" [label={_dot_string(label)}]"


def _dot_statements(graph: Graph) -> list[str]:
    written = {name: _dot_id(name) for name in graph.vertices}
    return [
        *(f"{id_}{_dot_label(name)};" for name, id_ in written.items()),
        *(f"{written[a]} -> {written[b]}{_dot_attributes(s)};" for a, s, b in graph.edges()),
    ]


def dot(graph: Graph) -> str:
    """Write a digraph for Graphviz, in which an undirected edge has `dir=none`."""
    return "\n  ".join(["digraph {", *_dot_statements(graph)]) + "\n}"


def doubt_of_dot(graph: Graph) -> str | None:
    for name in graph.vertices:
        if _dot_id(name) != _dot_string(name) or name.startswith("%"):
            return (
                f"Graphviz cannot have the name {name[:60]!r} as an id. It draws the vertex by its "
                "label, but a program that reads ids will see another name. Rename it for those."
            )
    return None


def doubt_of_quotes(graph: Graph) -> str | None:
    for name in graph.vertices:
        if re.search(r"""^"|^'[^']*'$""", name):
            return (
                f"The name {name[:60]!r} will not read back, since quotes around a name are no "
                "part of it in this format. Rename it, or choose the format dot."
            )
    return None


def _has_cycle(graph: Graph) -> bool:
    order: TopologicalSorter[str] = TopologicalSorter()
    for parent, child in graph.directed:
        order.add(child, parent)
    try:
        order.prepare()
    except CycleError:
        return True
    return False


def dagitty(graph: Graph) -> str:
    """Write a dag, pdag, mag or pag, whichever has the graph's kinds of edges."""
    faults = {r"^$": "it is empty", r'[\\"]': "its readers disagree about quotes and backslashes"}
    check_names(graph, "dagitty", faults)
    written = {
        name: name if _DAGITTY_WORD.fullmatch(name) else f'"{name}"' for name in graph.vertices
    }
    symbols = {symbol for _, symbol, _ in graph.edges()}
    if any("o" in symbol for symbol in symbols):
        kind = "pag"
    elif "--" in symbols:
        kind = "mag" if "<->" in symbols else "pdag"
    else:
        kind = "dag"
    edges = [f"{written[a]} {s.replace('o', '@')} {written[b]}" for a, s, b in graph.edges()]
    return "\n".join([f"{kind} {{", *written.values(), *edges, "}"])


def doubt_of_dagitty(graph: Graph) -> str | None:
    for name in graph.vertices:
        if name in ("node", "graph"):
            return f"dagitty refuses a vertex named {name!r}, even in quotes. Rename it."
    return None


def tetrad(graph: Graph) -> str:
    """Write the text file of Tetrad and causal-learn: the nodes, and then numbered edges."""
    faults = _UNQUOTED_FAULTS | {
        r"[\s,;]": "spaces, commas and semicolons separate the names there",
        r"^\(.*\)$": "brackets around a name mark a latent variable there",
        r"^(#|%|//)": "a line that starts so is a comment there",
    }
    check_names(graph, "tetrad", faults)
    lines = ["Graph Nodes:", ";".join(graph.vertices), "", "Graph Edges:"]
    for number, (a, symbol, b) in enumerate(graph.edges(), 1):
        lines.append(f"{number}. {a} {symbol[0]}-{symbol[-1]} {b}")
    return "\n".join(lines)


def bnlearn(graph: Graph) -> str:
    """Write a DAG as a model string, such as [a][b][c|a:b]."""
    from mec.catalog.graph_tools.readers.languages.bnlearn import is_bnlearn

    if graph.undirected or graph.other or _has_cycle(graph):
        raise InputError(
            "The format bnlearn holds only a DAG, and this graph has an undirected edge, another "
            "mark or a cycle. Write one DAG of its class, or choose the format edges or dagitty."
        )
    faults = _UNQUOTED_FAULTS | {
        r"[\[\]|:]": "the characters [ ] | and : separate the names there",
        r"^\s|\s$": "a space at its start or end would be lost",
    }
    check_names(graph, "bnlearn", faults)
    parents: dict[str, list[str]] = {name: [] for name in graph.vertices}
    for parent, child in graph.directed:
        parents[child].append(parent)
    nodes = (f"[{name}|{':'.join(of)}]" if of else f"[{name}]" for name, of in parents.items())
    model = "".join(nodes)
    if not is_bnlearn(model):
        raise InputError(
            f"The format bnlearn cannot hold these names: {model[:60]!r} would be read as the rows "
            "of a table. Rename a vertex, or choose the format text or dot."
        )
    return model


def _xml_text(name: str) -> str:
    """Escape the name for an attribute. An invisible character is written as its number."""
    return "".join(c if c.isprintable() else f"&#x{ord(c):X};" for c in escape(name))


def _graph_element(graph: Graph) -> str:
    check_names(graph, "graphml", {})
    check_no_other_edges(graph, "graphml")
    ids = {name: _xml_text(name) for name in graph.vertices}
    # networkx loads no mixed graph, so an edge overrides the default only where it must.
    default = "undirected" if graph.undirected and not graph.directed else "directed"
    lines = [f'  <graph edgedefault="{default}">']
    lines += [f'    <node id="{name}"/>' for name in ids.values()]
    for a, symbol, b in graph.edges():
        override = ' directed="false"' if symbol == "--" and default == "directed" else ""
        lines.append(f'    <edge source="{ids[a]}" target="{ids[b]}"{override}/>')
    return "\n".join([*lines, "  </graph>"])


def doubt_of_graphml(graph: Graph) -> str | None:
    if not (graph.directed and graph.undirected):
        return None
    return (
        "The graph has both kinds of edge. networkx refuses such GraphML, and igraph takes every "
        "edge for an arrow. For them, choose the format matrix."
    )


def graphml_of(graphs: Iterable[Graph]) -> Iterator[str]:
    """Write one GraphML document, with a `graph` element for each graph."""
    for index, graph in enumerate(graphs):
        yield ("" if index else _GRAPHML_OPENING) + _graph_element(graph)
    yield "</graphml>"


def graphml(graph: Graph) -> str:
    return "\n".join(graphml_of([graph]))
