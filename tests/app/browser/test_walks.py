"""A page is a function of its URL, whatever clicks led there.

Each walk uses a page's controls in a random order. After each step, the page must equal a fresh
load of its URL, and give the library's answer. MEC_WALKS=20 takes twenty walks on each page.
"""

import os
from itertools import islice
from math import comb
from random import Random

import networkx as nx
import pytest

from mec.catalog import class_of, classes, random_classes
from mec.catalog.graph_tools.readers.sources import to_graph

from support import column, rows
from visiting import Visitor, comes_right, no_console_errors

# All that the page says. An edge of Graphviz's is its ends, its kind and its colour.
_SEEN = """() => {
    const all = (query, within = document.querySelector('.stMain')) =>
        [...within.querySelectorAll(query)];
    const edgesOf = drawing => all('.edge', drawing).map(edge => {
        const names = Object.fromEntries(all('.node', drawing).map(node =>
            ['title', 'text'].map(part => node.querySelector(part).textContent)));
        const [a, b] = edge.querySelector('title').textContent.split('->').map(v => names[v]);
        const line = edge.querySelector('path'), tip = edge.querySelector('polygon')?.points[0];
        const [toA, toB] = [0, line.getTotalLength()].map(length => line.getPointAtLength(length))
            .map(end => tip && Math.hypot(end.x - tip.x, end.y - tip.y));
        const arrow = toA < toB ? [b, a] : [a, b];
        const ends = tip ? arrow.join(' -> ') : [a, b].sort().join(' -- ');
        return [ends, line.getAttribute('stroke')];
    }).sort();
    return {
        fields: all('input:not([type=file]), textarea').map(x => [x.ariaLabel, x.value, x.checked]),
        chosen: all('.stMultiSelect').map(x => x.textContent),
        words: all('h1, h3, p, .mec').map(x => x.textContent),
        links: all('.mec a').map(x => x.getAttribute('href')),
        images: all('.mec img').map(x => x.src),
        drawings: all('.stGraphVizChart').map(edgesOf),
        charts: all('.stVegaLiteChart').map(chart => all('.role-mark > path', chart)
            .map(mark => `${mark.ariaLabel} ${mark.__data__.href}`).sort()),
    };
}"""
_ASIA = to_graph("Asia")

# A step acts on the page. It returns False if the URL may be as it was.


def choose(label):
    def step(visitor, random):
        if not visitor.tab.get_by_role("combobox", name=label).count():
            return False
        visitor.choose(label, random.choice)
        visitor.tab.keyboard.press("Escape")
        return None

    return step


def click(*texts):
    """Click one of the links, buttons or switches with these texts, if any is there."""

    def step(visitor, random):
        controls = visitor.tab.locator(".stMain :is(a, button:enabled, label)").filter(visible=True)
        there = [x for text in texts if (x := controls.filter(has_text=text)).count()]
        return bool(there) and random.choice(there).first.click()

    return step


def fill(label, texts, then=None):
    """Type a new text. Then press Enter, or take another step without doing so."""

    def step(visitor, random):
        field = visitor.field(label)
        field.fill(random.choice([text for text in texts if text != field.input_value()]))
        if not then or then(visitor, random) is False:
            field.press("Enter")

    return step


def edit(menu, *buttons):
    def step(visitor, random):
        choose(menu)(visitor, random)
        visitor.settle()
        return click(*buttons)(visitor, random) is False and click("Remove")(visitor, random)

    return step


def back(visitor, _):
    if visitor.tab.evaluate("navigation.canGoBack"):
        visitor.tab.go_back()
    return False


def edges(arrows, lines=()):
    return sorted([*map(" -> ".join, arrows), *(" -- ".join(sorted(line)) for line in lines)])


def drawn(seen):
    return [sorted(ends for ends, _ in drawing) for drawing in seen["drawings"]]


def numbers(visitor, table, title):
    return [int(text.replace(",", "")) for text in visitor.cells(table, title).all_text_contents()]


def named(text, separator):
    return [_ASIA.names[int(vertex)] for vertex in text.split(separator) if vertex]


def edited_asia(url):
    dag = nx.relabel_nodes(nx.DiGraph(_ASIA.directed), dict(enumerate(_ASIA.names)))
    for change in filter(None, url.get("edits", "").split(",")):
        a, b = named(change, "off" if "off" in change else "to")
        dag.remove_edges_from([(a, b), (b, a)])
        dag.add_edges_from([(a, b)] if "to" in change else [])
    return dag


def check_dag(visitor, url, seen, _):
    dag = edited_asia(url)
    assert drawn(seen)[0] == edges(dag.edges)
    if not nx.is_directed_acyclic_graph(dag):
        assert "No class was found" in seen["words"]
        return
    known = {
        "require": [tuple(named(x, "to")) for x in url.get("known", "").split(",") if x],
        "interventions": [[name] for name in named(url.get("intervene", ""), ",")],
    }
    try:
        found = class_of(dag, **known)
    except ValueError:
        found = class_of(dag)
        assert any("What you know is ignored" in text for text in seen["words"])
    assert edges(found.directed, found.undirected) in drawn(seen)[:2]
    assert visitor.tab.locator("h3").first.inner_text().startswith(f"{found.size} ")
    members = [edges(member.directed) for member in found.members()]
    assert all(card in members for card in drawn(seen)[2:])


def check_skeleton(visitor, url, seen, _):
    skeleton = edited_asia(url).to_undirected()
    start, size = 12 * (int(url.get("page", 1)) - 1), int(url.get("size", 0)) or None
    page = islice(classes(skeleton, size=size), start, start + 12)
    assert drawn(seen) == [
        edges([], skeleton.edges),
        *(edges(c.directed, c.undirected) for c in page),
    ]


def check_sparse(visitor, url, *_):
    if visitor.cells("random_classes", "Size").count():
        n, count, seed = (int(url.get(name, 1)) for name in ("n", "count", "seed"))
        sizes = [c.size for c in random_classes(n, int(url["edges"]), count=count, seed=seed)]
        start = 10 * (int(url.get("page", 1)) - 1)
        assert numbers(visitor, "random_classes", "Size") == sizes[start : start + 10]


def check_search(visitor, url, seen, path):
    low, high = url["edges"].split("-")
    chordal = {"yes": "is_chordal", "no": "NOT is_chordal"}.get(url.get("chordal"), "true")
    sort, start = url.get("sort", "classes"), 50 * (int(url.get("page", 1)) - 1)
    found = column(
        path,
        f"""SELECT dags FROM skeletons WHERE n = 7 AND edges BETWEEN {low} AND {high} AND {chordal}
        ORDER BY {sort} {url.get("order", "desc")}, code""",
    )
    assert any(text.startswith(f"{len(found)} skeletons match") for text in seen["words"])
    listed = [] if "show" in url else found[start : start + 50]
    assert numbers(visitor, "skeletons", "DAGs") == listed


def check_maxima(visitor, url, _, path):
    measure = url.get("measure", "classes")
    sql = f"""SELECT classes FROM skeletons WHERE n = 6 AND edges = {url.get("edges", "edges")}
        ORDER BY {measure} DESC, code LIMIT 10"""
    assert numbers(visitor, "top_skeletons", "Classes") == column(path, sql)


def check_distributions(visitor, url, seen, _):
    levels = {int(n) for n in f"{url['n']},{url.get('compare', '')}".split(",") if n}
    points = [mark for mark in seen["charts"][0] if "edges" in mark.rpartition(" ")[2]]
    assert len(points) == sum(comb(n, 2) + 1 for n in levels)


def check_console(visitor, url, _, path):
    assert numbers(visitor, "result", "dags") == [row["dags"] for row in rows(path, url["sql"])]


_QUERIES = [f"SELECT n, classes, dags FROM totals WHERE n <= {n} ORDER BY n" for n in (3, 5, 8)]
_PAGING = click("Next", "Previous")
# For each page: where the walk starts, the check of its answer, and its steps.
_WALKS = {
    "dag": (
        {"graph": "Asia"},
        check_dag,
        [edit("Edge", "Reverse"), edit("To", "Add arrow"), choose("Known arrows"), click("Undo")],
    ),
    "skeleton": (
        {"graph": "Asia"},
        check_skeleton,
        [_PAGING, choose("Class size"), edit("Edge", "Remove")],
    ),
    "sparse": (
        {"n": 12, "edges": 14, "count": 25},
        check_sparse,
        [
            fill("Vertices", ["10", "12", "15"], click("Draw again")),
            fill("Edges", ["9", "14", "20"], _PAGING),
            back,
        ],
    ),
    "skeletons": (
        {"n": 7, "edges": "7-12"},
        check_search,
        [
            fill("Edges", ["7-12", "8-14", "6-11"], click("DAGs", "Next")),
            choose("Chordal"),
            click("Plot"),
        ],
    ),
    "maxima": ({"n": 6}, check_maxima, [choose("Edges"), choose("With the most")]),
    "distributions": ({"n": 5}, check_distributions, [choose("Compare with"), click("Log scale")]),
    "sql": (
        {"sql": _QUERIES[0], "chart": "line"},
        check_console,
        [fill("Query", _QUERIES, click("Run")), choose("Up"), back],
    ),
}


def agreed_page(visitor, fresh):
    """Wait until the visitor's page equals a fresh load of its URL, and return what it says."""
    seen = {}

    def differences():
        visitor.settle()
        if fresh.tab.url != (url := visitor.tab.evaluate("location.href")):
            fresh.open(url)
        seen.update(visitor.tab.evaluate(_SEEN))
        wanted = fresh.tab.evaluate(_SEEN)
        if not all(wanted["drawings"] + wanted["charts"]):
            return "A drawing or a chart is empty."
        return {
            part: (url, seen[part], wanted[part]) for part in seen if seen[part] != wanted[part]
        }

    comes_right(differences)
    return seen


@pytest.mark.parametrize("seed", range(int(os.environ.get("MEC_WALKS", 1))))
@pytest.mark.parametrize("screen", _WALKS)
def test_a_page_is_a_function_of_its_url(visitor, served, screen, seed):
    start, check, steps = _WALKS[screen]
    random = Random(f"{screen} {seed}")
    visitor.load(screen, **start)
    with visitor.tab.context.new_page() as tab, no_console_errors(tab):
        fresh = Visitor(tab, visitor.url)
        for step in random.sample(steps, len(steps)):
            before = visitor.tab.evaluate("location.href")
            if step(visitor, random) is not False:
                visitor.tab.wait_for_function("before => location.href != before", arg=before)
            seen = agreed_page(visitor, fresh)
            check(visitor, visitor.parameters, seen, served)
