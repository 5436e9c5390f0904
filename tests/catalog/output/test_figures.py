"""The figures, as the charts that the browser gets and as the files of `mec plot`."""

import re
from math import exp, pi, sqrt
from pathlib import Path

import pytest
from typer.testing import CliRunner

from mec.catalog import MecError, extend, formula_by_edges
from mec.catalog.cli import app
from mec.catalog.output import figures
from mec.catalog.querying.queries import fetch, querying

from support import change, rows


def layers(path, figure):
    """Each layer's encoding and data."""
    with querying(path) as connection:
        spec = figure.draw(fetch(connection, figure.sql)).to_dict()
    return [
        (layer["encoding"], spec["datasets"][layer.get("data", spec.get("data"))["name"]])
        for layer in spec.get("layer", [spec])
    ]


def legend(path, figure):
    return layers(path, figure)[0][0]["color"]["scale"]["domain"]


def plot(path, arguments):
    command = ["plot", *arguments.split(), "figure.svg", "--db", str(path)]
    said = CliRunner().invoke(app, command, catch_exceptions=False).stderr
    return said + "\n".join(re.findall(r">([^<>]+)</t", Path("figure.svg").read_text("utf-8")))


def test_the_legend_of_figure_1_lists_only_what_is_drawn(seven):
    assert len(legend(seven, figures.ratio(1, 11))) == 6
    assert legend(seven, figures.ratio(1, 2)) == ["Enumerated", "Asymptotic law", "Proven limit"]


def test_the_gaussian_is_a_curve_with_the_levels_moments(seven):
    (_, curve), _ = layers(seven, figures.by_edges([6], False))
    [fit] = rows(seven, "SELECT mean, variance FROM edges_fit WHERE n = 6")
    mean, variance = fit.values()
    for point in curve:
        density = exp(-((point["edges"] - mean) ** 2) / 2 / variance) / sqrt(2 * pi * variance)
        assert point["share"] == pytest.approx(density)
    assert max(curve, key=lambda point: point["share"])["edges"] == pytest.approx(mean, abs=0.05)


def test_tooltips_have_every_digit_in_short_lines(seven):
    _, (encoding, points) = layers(seven, figures.by_edges([20], False))
    fields = [tip["field"] for tip in encoding["tooltip"] if tip["field"].startswith("Classes")]
    lines = [[point[field] for field in fields] for point in points]
    assert ["".join(each) for each in lines] == [f"{r.classes:,}" for r in formula_by_edges(20)]
    assert max(len(line) for each in lines for line in each) <= 36


def test_figure_3_shows_every_size_if_asked(seven):
    [(encoding, points)] = layers(seven, figures.by_size([7], False, largest=None))
    sizes = rows(seven, "SELECT class_size FROM by_size WHERE n = 7")
    assert [point["class_size"] for point in points] == [row["class_size"] for row in sizes]
    assert encoding["y"]["scale"]["type"] == "log"


def test_each_size_is_a_whole_distribution_in_figure_4b(seven):
    _, points = layers(seven, figures.edges_within_sizes(7, False))[0]
    for series in legend(seven, figures.edges_within_sizes(7, False)):
        own = [point for point in points if point["series"] == series]
        assert [point["edges"] for point in own] == list(range(22))
        assert sum(point["share"] for point in own) == pytest.approx(1)


def test_figure_5_has_the_catalogs_mean_sizes(seven):
    counted = rows(seven, "SELECT dags / classes AS mean FROM by_edges WHERE n = 7 AND edges <= 12")
    figure = figures.mean_size([7])
    [points] = figure.draw(figure.compute()).to_dict()["datasets"].values()
    assert [p["mean_class_size"] for p in points] == pytest.approx([r["mean"] for r in counted])
    assert [p["edges_per_vertex"] for p in points] == [edges / 7 for edges in range(13)]


SOME_OF_EACH = [
    figures.ratio(1, 9),
    figures.by_edges([7, 9], False),
    figures.by_size([7, 6], False, limit=True),
    figures.by_size([7, 6, 30], False, None, limit=True),
    figures.by_edges_and_size(7, False),
    figures.edges_within_sizes(7, False),
    figures.mean_size([5, 7]),
]


def chart(path, figure, **added):
    with querying(path) as connection:
        found = figure.compute() if figure.compute else fetch(connection, figure.sql)
    return figure.draw([row | added for row in found]).to_dict()


@pytest.mark.parametrize("figure", SOME_OF_EACH, ids=lambda figure: figure.title)
def test_rows_with_a_url_become_links(seven, figure):
    assert "href" not in str(chart(seven, figure))
    spec = chart(seven, figure, url="/there")
    linked = [layer for layer in spec.get("layer", [spec]) if "href" in layer["encoding"]]
    kinds = [marks["mark"]["type"] for marks in linked]
    assert kinds in (["circle"], ["bar"], ["rect"], ["bar", "tick"])  # A tick can cover its bar.
    for marks in linked:
        points = spec["datasets"][marks.get("data", spec.get("data"))["name"]]
        assert any(point.get(marks["encoding"]["href"]["field"]) == "/there" for point in points)


def test_the_sizes_of_dots_have_no_scale_that_a_browser_could_merge_into_the_legend(seven):
    _, (encoding, points) = layers(seven, figures.by_size([6, 7], False, None, limit=True))
    assert encoding["size"]["scale"] is None
    assert list(dict.fromkeys((p["n"], p["area"]) for p in points)) == [(7, 34), (6, 16)]


@pytest.mark.parametrize(
    ("arguments", "present", "absent"),
    [
        ("3", ["(n = 7)", "n = 7 (enumerated)", "Limit as n grows"], "cut at"),
        ("3 --n 30 --no-limit", ["n = 30 (formula)", "cut at size 24 for n = 30"], "Limit"),
        ("3 --max-size all --compare 12", ["1k", "cut at size 24 for n = 12."], "up to"),
        ("2 --n 17 --compare 1 --log", ["n = 17 (formula)", "n = 1 (enumerated)"], "…"),
        ("5 --n 12 --compare 1", ["(n = 1, 12)", "n = 12 (formula)", "1.5", "rises again"], "e+"),
        ("4b --n 3", ["All sizes", "Size 6"], "Size 4"),
    ],
)
def test_plot(seven, arguments, present, absent):
    text = plot(seven, arguments)
    assert all(part in text for part in present) and absent not in text


def test_the_figures_of_the_census(scratch, nine):
    extend(9, scratch)
    for figure in figures.by_edges_and_size(9, False), figures.edges_within_sizes(9, False):
        by_census, counted = (
            {(p["class_size"], p["edges"]): p["classes"] for p in layers(path, figure)[0][1]}
            for path in (scratch, nine)
        )
        assert by_census == counted and len(counted) > 250
    assert "Size 24" in plot(scratch, "4b --n 9")
    assert "n = 9 (" in plot(scratch, "6 --compare 9 --log")
    _, points = layers(scratch, figures.by_undirected([4], False))[0]
    assert [point["classes"] for point in points] == ["59", "48", "39", "20", "12", "6", "1"]


def test_a_missing_limit_is_reported(scratch):
    change(scratch, "DELETE FROM stored_formula_size_limits")
    text = plot(scratch, "3")
    assert "lacks the limit" in text and "Limit as" not in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("2 --n 21", "ends at n = 20"),
        ("3 --compare 41", "ends at n = 40"),
        ("4b --n 8", "not complete.*`mec extend 8` adds it"),
        ("4 --n 13", "mec extend 13 --all-sizes"),
        ("6", "is empty. `mec extend 7` adds it"),
        ("5 --n 41", "from 1 to 40"),
        ("4 --compare 6", "Leave out --compare"),
        ("2 --max-size 50", "for Figure 3"),
        ("3 --max-size 0", "1 or more"),
        ("3" + "".join(f" --compare {n}" for n in range(8, 17)), "9 levels"),
    ],
)
def test_refusals(seven, arguments, message):
    with pytest.raises(MecError, match=message):
        plot(seven, arguments)
