"""`plot`, and figures without a title."""

from pathlib import Path

import pytest

from mec.catalog import InputError, open_catalog, plot

from support import mec_here


def saved(path, arguments):
    said = mec_here("plot", *arguments.split(), "saved.svg", "--db", path).stderr
    return Path("saved.svg").read_text("utf-8"), said


def test_the_chart_is_the_one_that_the_command_saves(seven):
    options = {"n": 6.0, "compare": 5, "log": True, "max_size": "all", "limit": False}
    plot(3, open_catalog(seven), **options).save("chart.svg")
    drawing, _ = saved(seven, "3 --n 6 --compare 5 --log --max-size all --no-limit")
    assert Path("chart.svg").read_text("utf-8") == drawing and "Figure 3." in drawing


@pytest.mark.parametrize("figure", [1, 2, "sizes", 4, "4b", 5])
def test_no_title_leaves_out_the_title_and_nothing_else(seven, figure):
    options = {} if figure == 1 else {"n": 5}
    titled, bare = (plot(figure, seven, title=each, **options).to_dict() for each in (True, False))
    assert titled.pop("title")["text"] and titled == bare


def test_without_a_title_the_caption_of_figure_5_becomes_a_note():
    drawing, said = saved("missing.duckdb", "5 --n 6 --no-title")
    assert "Figure" not in drawing and "role-title" not in drawing
    assert " ".join(plot(5, n=6).to_dict()["title"]["subtitle"]) in said


@pytest.mark.parametrize(
    ("figure", "options", "message"),
    [
        (7, {}, "no figure '7'"),
        (2, {"n": 4.5}, "n must be a whole number"),
        (2, {"compare": [3, None]}, "compare must be a whole number"),
        (3, {"max_size": 0}, "1 or more"),
    ],
)
def test_refusals(seven, figure, options, message):
    with pytest.raises(InputError, match=message):
        plot(figure, seven, **options)
