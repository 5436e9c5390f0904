import json
import shutil
import warnings

import pytest
from typer.testing import CliRunner

from mec.catalog import CoverageWarning, formula, open_catalog
from mec.catalog.cli import app
from mec.catalog.querying import reach
from mec.catalog.querying.notices import notices
from mec.catalog.querying.queries import querying
from mec.sql import VIEWS

from released import RELEASES, restore
from support import SAMPLES, change

SUMMARY, PARTIAL, SOME = "n = 7 is a summary", "n = 7 is partial", "n = 7 has only part"


def check(path, sql, expected):
    with querying(path, only_for=sql) as connection:
        found = notices(connection, sql)
    assert len(found) == bool(expected) and all(expected in note for note in found), found


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("SELECT count(*) FROM skeletons", SUMMARY),
        ('FROM main."Skeletons" WHERE n = 7; -- none', SUMMARY),
        ("SELECT max(n) FROM stored_records", SUMMARY),
        ("FROM class_sizes WHERE n < 7 OR classes > 500", SUMMARY),
        ("FROM skeletons WHERE n % 2 = 1", SUMMARY),
        ("FROM skeletons WHERE coalesce(classes, n) > 100", SUMMARY),
        ("FROM totals WHERE classes > (SELECT max(classes) FROM skeletons) AND n = 3", SUMMARY),
        ("FROM skeletons QUALIFY rank() OVER (ORDER BY classes DESC) = 1 AND n = 6", SUMMARY),
        ("FROM (SELECT edges AS n FROM skeletons) WHERE n % 2 = 0", SUMMARY),
        ("FROM (SELECT edges AS n FROM skeletons) WHERE n = 3", SUMMARY),
        ("FROM (SELECT edges FROM skeletons) t(n) WHERE n % 2 = 0", SUMMARY),
        ("FROM (SELECT edges n FROM skeletons) WHERE n % 2 = 0", SUMMARY),
        ("WITH t(n) AS (SELECT edges FROM skeletons) FROM t WHERE n % 2 = 0", SUMMARY),
        ("PIVOT skeletons ON n USING count(*) GROUP BY edges", SUMMARY),
        ("FROM query_table('skele' || 'tons')", SUMMARY),
        ("SUMMARIZE skeletons", SUMMARY),
        ("FROM totals JOIN maxima USING (n)", None),
        ("FROM skeletons WHERE n < 7", None),
        ("FROM mec.skeletons WHERE n < 7", None),
        ("FROM skeletons s WHERE s.n IN (1, 2, 3, 4, 5, 6) AND graph6 LIKE 'E%?'", None),
        ("FROM skeletons WHERE n % 2 = 0", None),
        ("FROM skeletons WHERE (n = 5 AND is_chordal) OR (n = 6 AND classes > 9)", None),
        ("WITH s AS (FROM skeletons) FROM s a, s b WHERE a.n = 3 AND b.n = 4", None),
        ("FROM skeletons JOIN totals t USING (n) WHERE t.n = 5 ORDER BY code LIMIT 2", None),
        ("WITH skeletons AS (SELECT 7 AS n) FROM skeletons", None),
        ("SELECT skeletons, 'class_sizes' FROM totals -- skeletons", None),
        ("PIVOT (FROM skeletons WHERE n = 5) ON edges USING count(*) GROUP BY n", None),
        ("DESCRIBE skeletons", None),
        ("EXPLAIN FROM skeletons", None),
    ],
)
def test_a_summary(mixed, sql, expected):
    check(mixed, sql, expected)


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("SELECT sum(classes) FROM by_edges", PARTIAL),
        ("FROM by_edges WHERE n = 7 AND edges BETWEEN 5 AND 10", PARTIAL),
        ("FROM small_sizes", PARTIAL),
        ("SELECT sum(classes * labelings) FROM skeletons WHERE n = 7", SOME),
        ("FROM skeletons WHERE edges = n - 3", "with 5 to 9 edges. So this result may not be"),
        ("FROM skeletons WHERE edges = n - 1", None),
        ("FROM by_edges WHERE n = 7 AND edges BETWEEN 5 AND 9", None),
        ("FROM coverage", None),
        ("FROM known_by_edges", None),
    ],
)
def test_a_slice(partial, sql, expected):
    check(partial, sql, expected)


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("FROM skeletons", None),
        ("FROM totals WHERE n > 3", None),
        ("FROM skeletons WHERE n = 9", "n = 9 is not in this catalog. `mec populate 9` adds it."),
        ("FROM totals WHERE n <= 10", "n = 8 to 10 are not in this catalog"),
        ("FROM totals WHERE n = 5000", "See `mec formula`"),
        ("FROM totals WHERE n >= 8", "`mec populate N` adds those up to N, which is at most 11"),
        ("FROM maxima WHERE n >= 12", "`mec extend`"),
        ("FROM known_maxima", None),
        ("FROM known_maxima WHERE n = 12", "`mec extend 12` adds it"),
        ("FROM known_totals", None),
        ("FROM known_totals WHERE n = 41", "See `mec formula`"),
        ("FROM formula_by_edges WHERE n = 15", "See `mec formula`"),
        ("SELECT sum(classes) FROM known_totals", "NULL at n = 15 to 40. classes_digits has it"),
        ("SELECT sum(classes) FROM known_totals WHERE n < 15", None),
        ("FROM known_by_size", "n = 8 to 40 the table is cut at class size 24"),
        ("FROM known_by_size WHERE n = 9", "`mec extend 9`"),
        ("FROM known_by_size WHERE n = 7", None),
        ("FROM known_by_size WHERE class_size <= 24", None),
        ("SELECT sum(classes) FROM known_by_size WHERE cut_at_size IS NULL", None),
        ("FROM known_by_size WHERE cut_at_size IS NULL AND n = 9", "`mec extend 9`"),
        ("FROM known_by_size WHERE cut_at_size IS NULL OR share > 0", "is cut"),
        ("FROM size_limits", None),
        ("FROM size_limits WHERE class_size = 30", "cut at class size 24"),
        ("SELECT sum(share) FROM size_limits", "cut at class size 24"),
        ("SELECT sum(share) FROM size_limits WHERE class_size < 5", None),
        ("FROM known_edges_fit", None),
        ("FROM known_by_size WHERE n = 13", "`mec extend 13 --all-sizes` adds every size"),
        ("FROM known_by_edges_size WHERE n = 12", "`mec extend 12` adds it"),
        ("FROM known_by_undirected WHERE n = 13", "`mec extend 13 --all-sizes` adds it"),
        ("FROM known_independence WHERE n IN (12, 13)", "Level 13 needs --all-sizes"),
        ("FROM first_sizes WHERE class_size IN (11, 120)", None),
        ("FROM first_sizes WHERE n <= 7", None),
        ("FROM first_sizes WHERE class_size = 49", "on at most 7 vertices. `mec extend 12`"),
        ("SELECT sum(classes) FROM connected_totals", "NULL at n = 15 to 40"),
        ("SELECT t.dags, f.dags FROM totals t JOIN formula_totals f USING (n)", None),
        ("SELECT f.dags FROM totals RIGHT JOIN formula_totals f USING (n)", "dags is NULL"),
        ("SELECT f.dags FROM totals t JOIN formula_totals f ON f.n = t.n + 10", "dags is NULL"),
        (
            "SELECT f.dags FROM (SELECT n + 10 FROM totals) t(n) JOIN formula_totals f USING (n)",
            "dags is NULL",
        ),
        ("FROM known_maxima WHERE n = 15", "multipartite_bounds has lower bounds"),
        ("FROM known_by_edges WHERE n = 17 ORDER BY edges LIMIT 3", None),
        ("SELECT sum(classes), max(classes_digits) FROM known_by_edges", "NULL at n = 15 to 20"),
        ("SELECT edges FROM known_by_edges WHERE n = 17 AND classes > 5", "NULL at n = 17"),
        ("FROM known_totals ORDER BY 3 DESC LIMIT 1", "classes is NULL at n = 15 to 40"),
        ("SELECT dags AS d, dags_digits FROM known_totals ORDER BY d", "dags is NULL"),
        ("SELECT *, rank() OVER (ORDER BY dags) FROM formula_totals", "dags is NULL"),
        ("SELECT sum(skeletons) FROM known_totals", "skeletons is NULL at n = 15 to 40"),
    ],
)
def test_levels_beyond_the_enumeration(seven, sql, expected):
    check(seven, sql, expected)


def test_no_whole_view_of_a_whole_catalog_has_a_note(seven):
    with querying(seven) as connection:
        noted = [view for view in VIEWS if notices(connection, f"FROM {view}")]
    assert set(noted) == {
        "known_by_size",
        "first_sizes",
        "known_by_undirected",
    }  # These need extend.


def test_an_older_catalog(tmp_path):
    path = tmp_path / "old.duckdb"
    change(path, (SAMPLES / "format_1.sql").read_text())
    check(path, "FROM size_limits", "`mec extend`")
    check(path, "FROM known_by_size WHERE n = 9", "`mec extend 9`")
    change(path, "CREATE TABLE known_maxima AS SELECT 1 AS mine")
    check(path, "FROM known_maxima", None)


def test_the_users_own_views_and_macros_are_followed(mixed, tmp_path):
    path = shutil.copy(mixed, tmp_path / "mine.duckdb")
    change(
        path,
        """
        CREATE VIEW "my trees" AS FROM skeletons WHERE is_connected AND edges = n - 1;
        CREATE VIEW small AS FROM "my trees" WHERE n < 7;
        CREATE MACRO level(k) AS TABLE FROM skeletons WHERE n = k;
        CREATE MACRO twice(x) AS 2 * x;
        """,
    )
    check(path, 'FROM "my trees"', SUMMARY)
    check(path, "FROM level(7)", SUMMARY)
    for whole in ("FROM small", "FROM level(6)", "SELECT twice(classes) FROM small"):
        check(path, whole, None)


def test_python_warns_at_the_line_that_asked(mixed):
    catalog = open_catalog(mixed)
    with pytest.warns(CoverageWarning, match=SUMMARY) as caught:
        assert catalog.view("skeletons", n=7).is_empty()
        catalog.sql("FROM skeletons")
        catalog.export("skeletons", "out.g6")
        catalog.export_sql("FROM skeletons", "out.g6")
    assert [warning.filename for warning in caught] == [__file__] * 4
    with warnings.catch_warnings(action="error"):
        assert catalog.view("skeletons", where="n = 6").height == 156


@pytest.mark.parametrize(
    "arguments",
    [
        ["show", "skeletons"],
        ["sql", "FROM skeletons"],
        ["export", "skeletons", "out.csv"],
        ["export", "--sql", "FROM skeletons", "out.csv"],
    ],
)
def test_commands_say_it_on_stderr(mixed, arguments):
    run = CliRunner().invoke(app, [*arguments, "--db", str(mixed)])
    assert run.exit_code == 0 and f"Note: {SUMMARY}" in run.stderr and "Note" not in run.stdout


def test_an_extended_catalog(scratch):
    def printed(*arguments):
        run = CliRunner().invoke(app, [*arguments, "--db", str(scratch), "--format", "json"])
        return json.loads(run.stdout)

    assert "extended" not in printed("status")[-1]
    printed("extend", "8")
    last = printed("status")[-1]
    assert (last["n"], last["state"], last["extended"]) == (8, "extended", "all sizes, maximum")
    check(scratch, "FROM known_by_size JOIN known_maxima USING (n) WHERE n = 8", None)
    sizes = printed("show", "known_by_size", "--n", "8")
    assert sum(row["classes"] for row in sizes) == formula(8)[-1].classes
    assert printed("show", "known_totals")[-1]["dags_digits"] == str(formula(40)[-1].dags)


def test_a_dropped_view_does_not_stop_a_query(scratch):
    change(scratch, "DROP VIEW coverage")
    check(scratch, "FROM skeletons", "`mec verify`")


SELF_JOIN = (
    "FROM skeletons a JOIN skeletons b "
    "ON b.code = canonical_code(graph6_of(a.n, list_append(edge_list(a.graph6), [0, 1])))"
)
ONE_MORE_VERTEX = "skeleton(graph6_of(a.n + 1, edge_list(a.graph6)))"
RELABEL = (
    "'Ch' is not in the catalog's labelling, so no stored graph6 equals it. FROM skeleton('Ch')"
)


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("FROM skeletons WHERE graph6 = 'Ch'", RELABEL),
        ("FROM class_sizes s WHERE 'Ch' = s.GRAPH6", RELABEL),
        ("FROM skeletons WHERE graph6 IN ('Cr', 'Ch')", RELABEL),
        ("FROM skeletons WHERE graph6 = graph6_of(4, [[0, 1], [1, 2], [2, 3]])", RELABEL),
        ("FROM skeletons JOIN (VALUES ('Ch')) mine (graph6) USING (graph6)", RELABEL),
        ("FROM skeletons, (VALUES ('Ch', 'path')) mine (g, name) WHERE graph6 = g", RELABEL),
        ("FROM skeletons WHERE graph6 IN (SELECT 'Ch')", RELABEL),
        ("FROM skeletons WHERE graph6 IN ['Cr', 'Ch']", RELABEL),
        ("FROM skeletons WHERE graph6 = '>>graph6<<Cr'", "not in the catalog's labelling"),
        ("FROM skeletons WHERE graph6 = 'it''s'", "'it''s' is not valid graph6"),
        ("FROM skeletons WHERE graph6 IN ('Cr', '@', 'F~~~w')", None),
        ("FROM skeletons WHERE graph6 = (SELECT max(graph6) FROM skeletons)", None),
        ("SELECT graph6, 'Ch' FROM skeletons", None),
        ("FROM (SELECT 'Ch' AS graph6) WHERE graph6 = 'Ch'", None),
        ("FROM skeletons WHERE graph6 = 'G?????'", "no record of a graph on 8 vertices"),
        ("FROM skeleton('Ch')", None),
        ("SELECT canonical_code('IheA@GUAo')", None),
        ("FROM skeleton('?')", "no record of a graph on 0 vertices"),
        ("FROM skeleton('IheA@GUAo')", "no record of a graph on 10 vertices. `mec skeleton`"),
        ("FROM Skeleton(complete_multipartite([4, 4]))", "on 8 vertices"),
        ("FROM skeletons WHERE code = canonical_code('IheA@GUAo')", "on 10 vertices"),
        ("FROM (VALUES ('IheA@GUAo')) mine (g), skeleton(g)", "on more than 7 vertices"),
        ("FROM skeletons WHERE n = 9 AND is_bipartite(graph6)", "n = 9 is not in this catalog"),
        ("FROM skeleton('K(5,4)')", "no record of a graph on 9 vertices"),
        ("FROM skeletons WHERE graph6 = 'C4'", "FROM skeleton('C4') finds"),
        ("FROM skeletons, (VALUES ('Cr', 'C4')) mine (g, name) WHERE graph6 = g", None),
        (f"{SELF_JOIN} AND b.n = a.n WHERE a.n = 5", None),
        (f"{SELF_JOIN} AND b.n = a.n", None),
        (f"{SELF_JOIN} AND b.n = a.n WHERE a.n = 9", "n = 9 is not in this catalog"),
        ("SELECT canonical_code(graph6) FROM skeletons", None),
        ("FROM skeletons a, skeleton(complement(a.graph6))", None),
        ("FROM skeleton('Cl') a, skeleton(complement(a.graph6))", None),
        ("FROM (SELECT complement(graph6) AS g FROM record_holders), skeleton(g)", None),
        (f"FROM skeletons a, {ONE_MORE_VERTEX} WHERE a.n = 6", None),
        (f"FROM skeletons a, {ONE_MORE_VERTEX} WHERE a.n = 7", "of a graph on 8 vertices"),
        ("FROM skeletons a, range(9) t(n), skeleton(graph6_of(t.n, []))", "more than 7"),
        ("FROM (SELECT 'IheA@GUAo' AS graph6 FROM skeletons) a, skeleton(a.graph6)", "more than 7"),
        ("FROM known_maxima, skeleton(classes_graph6)", "more than 7"),
    ],
)
def test_looking_for_a_graph(seven, sql, expected):
    check(seven, sql, expected)


def test_looking_for_a_graph_beside_a_summary(mixed):
    check(mixed, "FROM skeleton('F~~~w')", SUMMARY)
    check(mixed, "FROM skeleton('Ch')", None)
    check(mixed, "FROM record_holders a, skeleton(complement(a.graph6))", SUMMARY)
    check(mixed, "FROM record_holders a, skeleton(complement(a.graph6)) WHERE a.n = 6", None)
    check(mixed, f"{SELF_JOIN} AND b.n = a.n WHERE a.n = 5", None)


@pytest.mark.parametrize("release", RELEASES[:2], ids=lambda file: file.stem)  # Without macros.
def test_an_earlier_releases_catalog_has_the_macros_and_keeps_the_users(release, tmp_path):
    path = restore(release, tmp_path / "old.duckdb")
    change(path, "CREATE MACRO complement(x) AS -x; CREATE TABLE edge_list AS SELECT 'Ch' AS g")
    catalog = open_catalog(path)
    assert catalog.sql("SELECT complement(3), len(edge_list(g)) FROM edge_list").row(0) == (-3, 3)
    assert catalog.view("skeletons", where="code = canonical_code('Ch')")["dags"][0] == 8
    check(path, "FROM skeleton('Dhc')", "on 5 vertices")
    check(path, "FROM skeletons WHERE graph6 = 'Ch'", RELABEL)
    check(path, "FROM connected_totals", "`mec extend`")


@pytest.mark.parametrize(
    "reworded",
    [
        lambda text: text.replace('"Table"', '"Relation"'),
        lambda text: text.replace('"Filters"', '"Predicates"'),
        lambda text: text.replace('"children"', '"inputs"'),
        lambda text: '["a drawing"]',
    ],
    ids=["tables", "filters", "steps", "no tree"],
)
def test_a_plan_of_an_unknown_form_gives_the_cautious_notices(mixed, monkeypatch, reworded):
    plan = reach._plan
    monkeypatch.setattr(reach, "_plan", lambda *of: json.loads(reworded(json.dumps(plan(*of)))))
    monkeypatch.setattr(reach, "plans_are_understood", reach.plans_are_understood.__wrapped__)
    monkeypatch.setattr(
        "mec.catalog.querying.notices.plans_are_understood", reach.plans_are_understood
    )
    with querying(mixed) as connection:
        cautious, summary = notices(connection, "FROM skeletons WHERE n = 9")
    assert "may lack some that you asked for" in cautious and SUMMARY in summary
