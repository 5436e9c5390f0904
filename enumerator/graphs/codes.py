"""A graph's code: the upper triangle of its adjacency matrix, read as one integer.

The most significant bit is the pair (0,1), then come (0,2) ... (0,n-1), (1,2) and so on.
"""

from mec.enumerator.compiled.jit import Array, inline, integers


@inline
def pair_count(n: int) -> int:
    return n * (n - 1) // 2


@inline
def decode(code: int, adjacency: Array) -> None:
    """Fill `adjacency`, whose length gives n."""
    n = len(adjacency)
    for vertex in range(n - 1, -1, -1):
        later_neighbours = 0
        for other in range(n - 1, vertex, -1):
            joined = code & 1
            code >>= 1
            later_neighbours |= joined << other
            adjacency[other] |= joined << vertex
        adjacency[vertex] = later_neighbours


def adjacency_of(n: int, code: int) -> tuple[int, ...]:
    """`decode` for calls from Python."""
    adjacency = integers(n)
    decode(code, adjacency)
    return tuple(adjacency.tolist())
