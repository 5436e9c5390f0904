"""Taking the census on several cores, for a caller that keeps no pieces of its own."""

import os
from collections.abc import Callable
from functools import partial

from mec.enumerator.threads import Threads
from mec.enumerator.totals.census.pieces import (
    count_piece,
    cpu_seconds,
    merged,
    piece_count,
    prepare,
)
from mec.enumerator.totals.census.profiles import ByProfile

_MOST_THREADS = 8  # Each needs memory, and by then Python's part of the work sets the pace.


def censuses_up_to(n: int, progress: Callable[[float], object]) -> list[ByProfile]:
    """Take the census of 1, 2 ... n vertices. `progress` is told the fraction that is done."""
    levels = range(1, n + 1)
    total, done, censuses = sum(map(cpu_seconds, levels)), 0.0, []
    with Threads(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        for b in levels:
            prepare(b, pool.map)
            pieces = []
            for piece in pool.map(partial(count_piece, b), range(piece_count(b))):
                pieces.append(piece)
                done += cpu_seconds(b) / piece_count(b)
                progress(min(done / total, 1))
            censuses.append(merged(pieces))
    return censuses
