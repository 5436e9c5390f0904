"""Progress for work that is usually over at once: nothing is shown, or imported, until it drags."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain, islice
from math import inf
from typing import TYPE_CHECKING, TextIO, TypeVar

if TYPE_CHECKING:
    from mec.catalog.running.progress_bar import ProgressBar

_QUIET_SECONDS = 2.0
_Row = TypeVar("_Row")


class LateProgress(ExitStack):
    """Call it with the name of a stage and the share of it that is done."""

    def __init__(self) -> None:
        super().__init__()
        self._due = time.monotonic() + _QUIET_SECONDS
        self._bar: ProgressBar | None = None
        self._stage, self._done = "", 0.0

    def making_way(self, rows: Iterator[_Row], held: int, out: TextIO) -> Iterator[_Row]:
        """On a terminal, end the bar once `held` rows are ready, since they show the progress."""
        if not out.isatty():
            return rows
        first = list(islice(rows, held))
        self.close()
        self._due = inf
        return chain(first, rows)

    def __call__(self, stage: str, done: float) -> None:
        if time.monotonic() < self._due:
            return
        if self._bar is None:
            from mec.catalog.running.progress_bar import ProgressBar

            self._bar = self.enter_context(ProgressBar(enabled=True))
        if stage != self._stage:
            self._bar.prepare(stage, 1, done)
            self._bar.start()
            if not sys.stderr.isatty():  # A log gets no bar, and its next line is some way off.
                self._bar.say(f"{stage}: {done:.0%}")
            self._stage, self._done = stage, done
        elif done > self._done:
            self._bar.add(done - self._done)
            self._done = done
