"""Running the query in the URL, and showing its rows and downloads."""

from dataclasses import dataclass

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app import data
from mec.app.display import markup
from mec.app.display.downloads import offer, offer_command
from mec.app.display.headings import menu_line
from mec.app.display.paging import Pager
from mec.app.display.tables import grid
from mec.app.display.text import formatted, message
from mec.app.jobs import waiting
from mec.app.sql_page.cells import exactly, graph_columns, with_links
from mec.app.sql_page.chart import offer_chart
from mec.catalog import InputError
from mec.catalog.browsing import console
from mec.catalog.browsing.reader import Reader
from mec.catalog.browsing.workers import JobFailedError, JobLimitError
from mec.catalog.platforms import can_be_typed
from mec.catalog.querying.table import Table
from mec.catalog.wording import counted

_PAGER = Pager("page", per_page=100, most_pages=console.MAX_ROWS // 100)


@dataclass
class _LastRun:
    """The session's last query, kept so that paging and charting do not run it again."""

    catalog: Reader
    sql: str
    outcome: console.Answer | JobLimitError
    is_final: bool = False  # Whether a result that was cut has been tried for a download.


def _run(sql: str) -> _LastRun:
    catalog = data.catalog()
    last: _LastRun | None = st.session_state.get("answer")
    if not last or (last.catalog, last.sql) != (catalog, sql):
        with waiting("Running") as tick:
            try:
                last = _LastRun(catalog, sql, console.answer(catalog.path, sql, tick))
            except JobLimitError as error:
                last = _LastRun(catalog, sql, error)
            st.session_state["answer"] = last
    return last


def _offer_all(run: _LastRun, answer: console.Answer) -> None:
    """Offer the files of the run that is shown. A longer run for their sake takes its place."""
    catalog, sql = run.catalog, run.sql
    if answer.is_cut and not run.is_final:
        with waiting("Fetching the rest for a download") as tick:
            longer = console.longer_answer(catalog.path, sql, tick)
            run.outcome, run.is_final = longer or answer, True
        if longer:
            st.rerun()
    if answer.files:
        offer(answer.file, sql, "result", list(answer.files))
    else:
        typed = sql if can_be_typed(sql) else "YOUR_QUERY_ON_ONE_LINE"
        command = catalog.command("export", "--sql", typed, "result.csv")
        offer_command("rows", console.MAX_DOWNLOAD_ROWS, command, sql, "result")


def _show_rows(answer: console.Answer, line: DeltaGenerator) -> None:
    names, rows = answer.table.columns, list(answer.table.rows)
    if answer.is_cut:
        line.warning(f"The page shows only the first {len(rows):,} rows.")
    else:
        line.caption(counted(len(rows), "row"))
    graphs = graph_columns(names, rows)
    with st.container():
        offer_chart(names, rows, graphs, answer.is_cut)
    start = _PAGER.start(len(rows))
    page = Table(names, with_links(rows[start : start + _PAGER.per_page], rows, graphs))
    grid(page, "result", title_of=formatted, text_of=exactly, pans=True)
    _PAGER.show_links(start, len(rows), keeps_scroll=False)


def show_result(sql: str) -> None:
    try:
        run = _run(sql)
        if isinstance(answer := run.outcome, JobLimitError):
            raise answer.with_traceback(None)
        if answer.plan is not None:
            st.code(answer.plan, None)
            return
        for notice in answer.notices:
            st.warning(message(notice))
        line = menu_line()
        _show_rows(answer, line)
        with line:
            _offer_all(run, answer)
    except JobLimitError as error:
        st.error(message(f"{error} Narrow it, or run it with `mec sql`, which has no such limit."))
    except JobFailedError as error:
        st.error(message(str(error)))
    except InputError as error:
        from_duckdb, _, ours = str(error).rpartition("\n")
        st.error(message(f"The query failed. {ours}"))
        markup.show(markup.tag("pre", from_duckdb))
