"""Notices of what the catalog lacks."""

from collections.abc import Collection, Iterable
from contextlib import suppress

import streamlit as st

from mec.app import address, data
from mec.app.display import markup
from mec.catalog.browsing.holdings import Gap, gap_in_records
from mec.catalog.browsing.reader import Level
from mec.catalog.errors import InputError

SOURCES = (
    "**Source:** *enumerated* is counted skeleton by skeleton, *formula* is exact without listing "
    "skeletons, and *search* is a maximum that is proven without listing them all."
)


def mark_partial(levels: Iterable[Level]) -> None:
    """Warn of each of these levels that is only partly counted."""
    for level in levels:
        if level.missing_counts:
            st.warning(level.missing_counts)


def offer_absent_level(levels: Collection[int]) -> None:
    """If the URL asks for a level that the catalog lacks, show the command that fills it."""
    with suppress(InputError):  # The control for n warns of a bad one.
        if (n := address.whole_number("n")) and n not in levels:
            show_gap(gap_in_records(data.catalog(), n, st.query_params.get("edges", "")))


def show_gap(gap: Gap | None) -> None:
    """Say what the catalog lacks, if anything, and show the command that adds it."""
    if gap:
        command = markup.tag("code", gap.command)
        markup.show(f"{gap.sentence} This command says what it will cost, and adds it: ", command)
