"""Waiting for a job, which is work on a graph or a query that is done outside the server."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import streamlit as st

from mec.app import data
from mec.app.display import markup
from mec.catalog.browsing import workers
from mec.catalog.browsing.workers import Result, Tick

_SECONDS_BEFORE_SAYING_SO = 0.7
_BUSY = "The app is busy with other queries and counts. This page is waiting for its turn."


@contextmanager
def waiting(doing: str) -> Iterator[Tick]:
    """Let go of the catalog, and give a function that shows how long a job has run.

    If the visitor has moved on, Streamlit raises an exception in that function, which ends the job.
    """
    data.catalog().close()
    notice = st.empty()

    def tick(seconds: float | None) -> None:
        if seconds is None or seconds > _SECONDS_BEFORE_SAYING_SO:
            words = _BUSY if seconds is None else f"{doing}: {seconds:.0f} s so far."
            with notice:
                markup.show(markup.tag("span", words, class_="progress"))

    try:
        yield tick
    finally:
        notice.empty()


def awaited(doing: str, job: Callable[..., Result], *arguments: object) -> Result:
    """Run a job and return its result. Meanwhile the page says that it is `doing` so."""
    with waiting(doing) as tick:
        return workers.run(job, *arguments, tick=tick)


@lru_cache(maxsize=200)
def _slot(*job: Hashable) -> list[Any]:
    """Return the list that holds this job's result. It is empty until the job has been run."""
    return []


def remembered(doing: str, job: Callable[..., Result], *arguments: Hashable) -> Result:
    """The result of a job, which is run only if it is not among the most recent.

    Streamlit's cache would replay the notice, and make visitors wait on each other's lock.
    """
    slot = _slot(job, *arguments)
    if slot:
        st.empty()  # In the notice's place. An open menu below would be drawn twice if it moved.
    else:
        slot.append(awaited(doing, job, *arguments))
    result: Result = slot[0]
    return result
