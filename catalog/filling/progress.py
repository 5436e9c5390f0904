"""Telling the person at the terminal how a run is going. Everything here goes to stderr."""

import time
from types import TracebackType
from typing import Self

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

from mec.catalog.filling.planning import Plan, Task
from mec.catalog.output.units import duration, file_size

_SECONDS_BETWEEN_LOG_LINES = 30


class Reporter:
    """A live bar on a terminal, and a line now and then in a log."""

    def __init__(self, enabled: bool) -> None:
        self._console = Console(stderr=True, quiet=not enabled, markup=False, highlight=False)
        self._bar = Progress(
            TextColumn("{task.description}"),
            BarColumn(bar_width=20),
            TaskProgressColumn(),
            TextColumn("{task.fields[status]}"),
            console=self._console,
            disable=not (enabled and self._console.is_terminal),
            transient=True,
        )
        self._row = self._bar.add_task("", status="")

    def __enter__(self) -> Self:
        self._bar.start()
        return self

    def __exit__(self, *error: type[BaseException] | BaseException | TracebackType | None) -> None:
        self._bar.live.stop()

    def say(self, message: str) -> None:
        self._console.print(message, soft_wrap=True)

    def forecast(self, plan: Plan, cores: int, free_bytes: int) -> None:
        skeletons = round(sum(task.skeletons for task in plan.tasks))
        self.say(
            f"About {skeletons:,} skeletons to compute. Expect about "
            f"{duration(plan.seconds / cores)} on {cores} core{'s' * (cores > 1)}, and "
            f"{file_size(plan.disk_bytes)} of disk ({file_size(free_bytes)} free)."
        )

    def prepare_level(self, tasks: list[Task]) -> None:
        self._label = f"n = {tasks[0].shard.n}"
        self._total = sum(task.seconds for task in tasks)
        self._done, self._skeletons = 0.0, 0
        self._prepared_from = time.monotonic()
        self._bar.reset(self._row, total=self._total, description=self._label, status="preparing")

    def start_level(self) -> None:
        self._started = self._last_logged = time.monotonic()

    def advance(self, task: Task, skeletons: int) -> None:
        self._done += task.seconds
        self._skeletons += skeletons
        now = time.monotonic()
        elapsed = max(now - self._started, 1e-6)
        left = duration(elapsed * (self._total - self._done) / self._done)
        status = f"{self._skeletons / elapsed:,.0f} skeletons/s, {left} left"
        self._bar.update(self._row, completed=self._done, status=status)
        if self._bar.disable and now - self._last_logged > _SECONDS_BETWEEN_LOG_LINES:
            self._last_logged = now
            self.say(f"{self._label}: {self._done / self._total:.0%}, {status}")

    def finish_level(self) -> None:
        seconds = time.monotonic() - self._prepared_from
        if self._total >= 1:  # A smaller level's time is mostly that of loading the kernels.
            self.say(f"{self._label}: {self._skeletons:,} skeletons in {duration(seconds)}")
