"""The cost of `mec read` on large generated graphs, with the start of the program."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from measuring import MEC, measure

_TREE = [(f"v{child // 2}", f"v{child}") for child in range(1, 20_000)]


def _bif(variables: int) -> str:
    table = "  (yes) 0.25, 0.75;\n" * 200
    blocks = ["network tree { }", "probability ( v0 ) { table 0.5, 0.5; }"]
    blocks += [f"variable v{i} {{ type discrete [ 2 ] {{ no, yes }}; }}" for i in range(variables)]
    blocks += [f"probability ( {b} | {a} ) {{\n{table}}}" for a, b in _TREE[: variables - 1]]
    return "\n".join(blocks)


def reading_costs() -> Iterator[tuple[object, ...]]:
    texts = {
        "CSV, 20,000 vertices": "from,to\n" + "\n".join(map(",".join, _TREE)),
        "arrows, 20,000 vertices": "\n".join(map(" -> ".join, _TREE)),
        "DOT, 20,000 vertices": "digraph {\n" + "\n".join(map(" -> ".join, _TREE)) + "}",
        "BIF, 1,000 vertices in 4 MB": _bif(1000),
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for name, text in texts.items():
            path.write_text(text)
            yield f"read, {name}", *measure(MEC, "read", path, "--format", "json")
