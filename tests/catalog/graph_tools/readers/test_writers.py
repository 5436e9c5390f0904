"""Random graphs, written by the real programs, come back the same."""

import io
import json
import shutil
import subprocess

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from mec.catalog import InputError
from mec.catalog.graph_tools.readers.graph import AmbiguityError
from mec.catalog.graph_tools.readers.sources import read_pasted, read_text

from readings import NAME_POOLS, found, of_networkx, random_dags

pools = pytest.mark.parametrize("names", NAME_POOLS.values(), ids=NAME_POOLS)


def saved(write, *arguments, **options):
    out = io.BytesIO()
    write(*(out if each is ... else each for each in arguments), **options)
    return out.getvalue()


def writings(graph):
    edges, matrix = nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph)
    for write in (
        *(nx.write_edgelist, nx.write_adjlist, nx.write_multiline_adjlist),
        *(nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek),
    ):
        yield saved(write, graph, ...)
    for convert in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_lists):
        yield json.dumps(convert(graph), indent=1)
        yield repr(convert(graph))
    yield nx.nx_pydot.to_pydot(nx.relabel_nodes(graph, lambda name: f'"{name}"')).to_string()
    yield from (repr(graph.edges), str(graph.edges(data=True)), repr(np.array(graph.edges)))
    for frame in (edges, edges.assign(weight=0.5), matrix, matrix.replace(0, np.nan)):
        yield from (frame, frame.to_csv(), frame.to_csv(sep=";", decimal=",", index=False))
        yield from (frame.to_string(line_width=40), frame.to_json(orient="split"))
    yield from (pd.DataFrame(graph.edges).to_csv(), edges.to_json(orient="records"))


@pools
def test_networkx_and_pandas(names):
    for graph in random_dags(names, 6):
        for source in writings(graph):
            assert found(source) == of_networkx(graph), source


def test_numpy():
    for graph in random_dags(NAME_POOLS["from 0"], 10):
        array = nx.to_numpy_array(graph) * -1.23456789
        for source in (
            *(str(array), repr(array), repr(array != 0)),
            *(saved(np.save, ..., array), saved(np.savetxt, ..., array)),
        ):
            assert found(source) == of_networkx(graph), source


def nauty(program, *options, given=""):
    command = [shutil.which(f"nauty-{program}") or program, *options]
    return subprocess.run(command, input=given, capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("options", [(), ("-l8",), ("-e",), ("-a",), ("-A",)])
def test_showg(options):
    lines = nauty("geng", "-q", "5")
    shown = read_text(nauty("showg", *options, given=lines))
    expected = [of_networkx(nx.from_graph6_bytes(line.encode())) for line in lines.split()]
    assert list(map(found, shown)) == expected


def test_digraph6():
    arcs = nauty("directg", "-qoT", given="Cr\n").splitlines()
    for graph, line in zip(read_text(nauty("directg", "-qo", given="Cr\n")), arcs, strict=True):
        numbers = list(map(int, line.split()[2:]))
        assert set(graph.directed) == set(zip(numbers[::2], numbers[1::2], strict=True))


@pools
def test_lists_with_no_header_are_right_or_called_ambiguous(names):
    for graph in random_dags(names, 30):
        for lines in (
            nx.generate_adjlist(graph),
            nx.generate_edgelist(graph, data=False),
            (f"{a} {b} {len(graph[a])}" for a, b in graph.edges),
            (f"{i},{a},{b}" for i, (a, b) in enumerate(graph.edges)),
        ):
            text = "\n".join(lines)
            try:
                assert found(text) == of_networkx(graph), text
            except AmbiguityError:
                assert isinstance(names[0], int), text


_LIST_ITEMS = ("- {}", "* {}", "• {}", "{i}. {}", "{i}) {}", "[{i}] {}")
_WRAPPINGS = [
    *("({})", "[{}]", "{{{}}}", "<{}>", '"{}"', "'{}',", "{};", "{}."),
    *(*_LIST_ITEMS, "{i}: {}", "{i} {}"),
    *("{} yes", "{} (weak)", "{}: 0.{i}", "{} [w=2]", "edge {}"),
]


@pools
@pytest.mark.parametrize("joint", [" ", ",", "\t", " -> "])
def test_a_list_is_read_and_any_other_wrapping_is_right_or_doubted_or_refused(names, joint):
    def skeleton(read):
        return read[0], {frozenset(edge[:2]) for edge in read[1]}

    read_in_silence = set()
    for graph in random_dags(names, 4):
        lines = [f"{a}{joint}{b}" for a, b in graph.edges]
        for wrapping in _WRAPPINGS:
            text = "\n".join(wrapping.format(line, i=i) for i, line in enumerate(lines, 1))
            try:
                read = read_pasted(text)
            except InputError:
                continue
            if not read.warnings:
                assert skeleton(found(read)) == skeleton(of_networkx(graph)), text
                read_in_silence.add(wrapping)
    assert read_in_silence >= set(_LIST_ITEMS)
