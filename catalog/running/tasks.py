"""Shards to compute, with what they are expected to cost."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import numpy as np

from mec.enumerator.levels.shards import Shard


@dataclass(frozen=True)
class Task:
    """One shard to compute, with what it is expected to cost."""

    shard: Shard
    skeletons: float  # Expected: buckets are only about equal.
    seconds: float


def cut(buckets: range, pieces: float) -> list[range]:
    """Cut a range of buckets into about so many equal pieces, of one bucket or more."""
    ends = np.linspace(buckets.start, buckets.stop, min(len(buckets), ceil(pieces)) + 1)
    return [range(*pair) for pair in pairwise(ends.round().astype(int).tolist())]
