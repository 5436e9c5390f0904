"""Notices of what the catalog lacks, and of work under way."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import streamlit as st

from mec.app import data
from mec.catalog.browsing.holdings import Gap
from mec.catalog.browsing.reader import Level
from mec.catalog.browsing.workers import Tick

SOURCES = (
    "**Source:** *enumerated* is counted skeleton by skeleton, *formula* is exact without listing "
    "skeletons, and *search* is a maximum that is proven without listing them all."
)
_SECONDS_BEFORE_SAYING_SO = 0.7


def mark_partial(levels: Iterable[Level]) -> None:
    for level in levels:
        if level.missing_counts:
            st.warning(level.missing_counts)


def show_gap(gap: Gap | None) -> None:
    if gap:
        st.caption(f"{gap.sentence} This command says what it will cost, and adds it:")
        st.code(gap.command, "bash", wrap_lines=True)


@contextmanager
def waiting(doing: str) -> Iterator[Tick]:
    """The tick for a job. If the visitor has moved on, Streamlit raises in it and the job ends."""
    data.catalog().close()
    notice = st.empty()

    def tick(seconds: float) -> None:
        if seconds > _SECONDS_BEFORE_SAYING_SO:
            notice.caption(f":material/hourglass_top: {doing}: {seconds:.0f} s so far.")

    try:
        yield tick
    finally:
        notice.empty()
