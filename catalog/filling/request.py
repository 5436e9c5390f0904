"""What `populate` is asked to do, checked before anything is loaded or written."""

from dataclasses import dataclass

from mec.catalog.errors import InputError
from mec.catalog.running.options import Resources, check_level, edge_counts

ENGINES = ("recurrence", "orientations")


@dataclass(frozen=True)
class Request(Resources):
    n: int
    engine: str = "recurrence"
    edges: tuple[int, int] | None = None
    summary: bool = False

    def __post_init__(self) -> None:
        check_level(self.n, self.edges)
        if self.engine not in ENGINES:
            raise InputError(f"Unknown engine {self.engine!r}. Use {' or '.join(ENGINES)}.")
        super().__post_init__()

    def edge_counts(self, level: int) -> range:
        """The numbers of edges to compute on a level. --edges restricts the top level only."""
        return edge_counts(level, self.edges if level == self.n else None)

    @property
    def command(self) -> str:
        """The command for the list of runs. It has no address or path: catalogs get shared."""
        edges = f" --edges {self.edges[0]}-{self.edges[1]}" if self.edges else ""
        summary = " --summary" if self.summary else ""
        return f"mec populate {self.n}{edges}{summary}"
