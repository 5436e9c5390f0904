"""One level on one thread, stage by stage. Prints each stage's seconds and peak MB as JSON."""

import json
import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

from mec.catalog import populate
from mec.catalog.filling.planning import plan
from mec.catalog.filling.request import Request
from mec.catalog.filling.writer import Writer
from mec.catalog.store.connection import writing
from mec.enumerator.levels import shards
from mec.enumerator.levels.orderly import representatives


class Stopwatch:
    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}
        self.peaks: Counter[str] = Counter()
        self._stage = ""
        threading.Thread(target=self._keep_sampling, daemon=True).start()

    def _sample(self) -> None:
        megabytes = psutil.Process().memory_info().rss // 10**6
        self.peaks[self._stage] = max(self.peaks[self._stage], megabytes)

    def _keep_sampling(self) -> None:
        while True:
            self._sample()
            time.sleep(0.01)

    @contextmanager
    def __call__(self, stage: str) -> Iterator[None]:
        self._stage, start = stage, time.perf_counter()
        yield
        self.seconds[stage] = self.seconds.get(stage, 0) + time.perf_counter() - start
        self._sample()


def main(n: int, path: Path) -> None:
    populate(n - 1, path)
    stage, request = Stopwatch(), Request(n)
    with writing(path) as connection:
        tasks, writer = plan(connection, request).tasks, Writer(connection, request)
        with stage("tables"):
            shards.prepare([task.shard for task in tasks])
        for task in tasks:
            with stage("generate"):
                graphs = representatives(n, task.shard.edge_counts, task.shard.buckets)
            with stage("recurrence"):
                histograms = shards.count_classes(task.shard, graphs.codes)
            with stage("columns and roll-ups"):
                result = shards.summarise(task.shard, graphs, histograms)
            with stage("write"):
                writer.store(task, result)
        with stage("write"):
            writer.finish()
            connection.execute("CHECKPOINT")
    print(json.dumps({name: (round(s, 2), stage.peaks[name]) for name, s in stage.seconds.items()}))


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]))
