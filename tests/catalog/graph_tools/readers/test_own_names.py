"""Vertices have the names that a file gives them, and no edge is lost or made a name in silence."""

import pytest

from mec.catalog import class_of

from readings import found, read, refusal, written

COLUMN = '"x"\n"kiln --> glaze"\n"clay --> glaze"\n"mud --- clay"\n'


@pytest.mark.parametrize(
    "text",
    [
        'Graph Nodes:\n"a";"b, c";"d"\n\nGraph Edges:\n1. "a" --> "b, c" dd nl\n2. "d" --- "a"',
        'Graph Nodes:\na, "b, c", d\nGraph Edges:\n1. "a" --> "b, c"\n2. d --- a',
        'Graph Edges:\n1. "a" --> "b, c"\n2. \'d\' --- "a"',
        '<graph><variables><variable>"a"</variable><variable>"b, c"</variable><variable>d'
        '</variable></variables><edges><edge>"a" --> "b, c"</edge><edge>d --- a</edge></edges>'
        "</graph>",
        "*Vertices 3\n1 'a'\n2 'b, c' 0.1 0.2\n3 \"d\"\n*Arcs\n1 2\n*Edges\n1 3",
    ],
)
def test_quotes_are_no_part_of_a_name(text):
    assert (found(text), read(text).warnings) == (written("a -> b, c / a -- d"), ())


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ('["a"]["b c"]["d"|"a":"b c"]', "a -> d / b c -> d"),
        ("[a][b][c|a,b]", "a -> c / b -> c"),
        ("[2|0, 1][0][1]", "0 -> 2 / 1 -> 2"),
        ("[a][b][a,b][c|a,b]", "a / b / a,b -> c"),
    ],
)
def test_model_strings_with_quotes_or_commas(text, graph):
    assert found(text) == written(graph)


@pytest.mark.parametrize(
    "text",
    [
        "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    0    0    1\n[3,]    0    0    0",
        "> m\n     [,1] [,2]\n[1,] 0 1\n[2,] 0 0\n[3,] 0 0\n     [,3]\n[1,] 0\n[2,] 1\n[3,] 0",
        "[1,] FALSE TRUE FALSE\n[2,] FALSE FALSE TRUE\n[3,] FALSE FALSE FALSE",
        "\t[,1]\t[,2]\t[,3]\n[1,]\t0\t1\t0\n[2,]\t0\t0\t1\n[3,]\t0\t0\t0",
        "1. 0 1 0\n2. 0 0 1\n3. 0 0 0",
    ],
)
@pytest.mark.parametrize("input_format", ["auto", "matrix"])
def test_a_matrix_keeps_the_numbers_that_it_shows(text, input_format):
    assert found(text, input_format) == written("1 -> 2 / 2 -> 3")


@pytest.mark.parametrize("title", ["", '[1] "the matrix"\n', "> m[1,]\n", "3. The first run\n"])
def test_a_matrix_that_shows_no_numbers_counts_from_zero(title):
    assert found(f"{title}0 1 0\n0 0 1\n0 0 0") == written("0 -> 1 / 1 -> 2")


@pytest.mark.parametrize(
    ("text", "input_format"),
    [
        *((COLUMN, name) for name in ("edges", "arrows", "adjlist", "undirected-edges")),
        ('"x"\n"1" "kiln --> glaze"\n"2" "clay --> glaze"', "auto"),
        ('from,to\na,b\n"kiln -> glaze"', "auto"),
        ('a -> b\n"kiln -> glaze"', "auto"),
        ('"x"\n"kiln - glaze"', "arrows"),
        ("kiln -> glaze\nfrom,to\na,b", "auto"),
        ("kiln -> glaze\n0 1\n0 0", "auto"),
        ("kiln -> glaze\n[a][b|a]", "bnlearn"),
        ("Graphs with kiln -> glaze\nCr", "graph6"),
        ("kiln --> glaze\nGraph Nodes:\na;b\nGraph Edges:\n1. a --> b", "auto"),
        ("Graph Nodes:\na;b\nkiln --> glaze\nGraph Edges:\n1. a --> b", "auto"),
        ("y ~ kiln -> glaze", "formula"),
    ],
)
def test_an_edge_that_is_not_read_has_a_warning(text, input_format):
    assert any("kiln -" in warning for warning in read(text, input_format).warnings)


@pytest.mark.parametrize(
    "text",
    [
        '"a -> b" -> c',
        'from,to\n"a -> b",c',
        "Results - first run\nfrom,to\na,b",
        [("a -> b", "c")],
    ],
)
def test_a_mark_in_a_name_or_a_dash_in_a_title_has_none(text):
    assert read(text).warnings == ()


def test_a_column_of_edges_in_quotes_is_read_without_its_heading():
    assert "Remove any heading" in refusal(COLUMN)
    assert found(COLUMN[4:]) == written("kiln -> glaze / clay -> glaze / mud -- clay")


@pytest.mark.parametrize(
    "text",
    [
        "a,b,c,note\n0,1,0,root\n0,0,1,\n0,0,0,leaf",
        "Run one\n,a,b,c\na,0,1,0,root\nb,0,0,1\nc,0,0,0",
        "0 1 0 root of all\n0 0 1 middle\n0 0 0",
    ],
)
@pytest.mark.parametrize("input_format", ["auto", "pcalg"])
def test_remarks_beside_a_matrix_are_named(text, input_format):
    message = refusal(text, input_format)
    assert "column of remarks" in message and "'root'" in message


def test_a_column_too_many_is_no_remark():
    assert "not square" in refusal("  a b c d\nb . 1 . .\nc . . 1 .\nd 1 . . .")


@pytest.mark.parametrize(
    "name",
    ["star(5)", "W6", "grid(3,3)", "Spider (3, 2)", "T_{3,2}", "binary tree(2,3)", "2K2", "cube"],
)
def test_an_unknown_family_gets_the_known_names(name):
    assert "K5, K(3,3), C8, P10, Petersen and Asia" in refusal(name)


@pytest.mark.parametrize(
    ("text", "input_format"), [("Heawood", "graph6"), ("D[_", "graph6"), ("X(1),X(2)", "edges")]
)
def test_what_only_looks_like_a_name_is_read(text, input_format):
    assert read(text).format == input_format


def test_columns_can_be_whole_floats():
    table = "p,q,r\na,b,c"
    assert class_of(table, header=True, columns=(3.0, 1.0)).not_compelled == (("c", "a"),)
    assert "whole number" in refusal(table, columns=(1.5, 2))
