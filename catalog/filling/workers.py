"""Where shards are computed: in this process, or on a cluster."""

import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass

import psutil

from mec.catalog.filling.request import Request
from mec.enumerator.levels import shards
from mec.enumerator.levels.shards import Shard, ShardResult


@dataclass(frozen=True)
class Workers:
    """Where shards run. Each of `in_flight` threads waits for one result and then stores it."""

    run: Callable[[Shard], ShardResult]
    in_flight: int
    cores: int
    is_local: bool


def _local_cores() -> int:
    process = psutil.Process()
    return len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else os.cpu_count() or 1


@contextmanager
def _local_workers(request: Request) -> Iterator[Workers]:
    threads = request.workers or _local_cores()
    try:
        yield Workers(shards.run_shard, threads, min(threads, _local_cores()), is_local=True)
    finally:
        shards.release()


@contextmanager
def _cluster_workers(request: Request, address: str) -> Iterator[Workers]:
    from mec.catalog.filling.cluster import connect

    with connect(address) as cluster:
        in_flight = request.workers or cluster.default_in_flight
        yield Workers(cluster.run, in_flight, min(in_flight, cluster.threads), is_local=False)


def workers_for(request: Request) -> AbstractContextManager[Workers]:
    if request.scheduler is None:
        return _local_workers(request)
    return _cluster_workers(request, request.scheduler)
